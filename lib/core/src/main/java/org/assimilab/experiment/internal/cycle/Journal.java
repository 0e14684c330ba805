package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.assimilab.experiment.RunLog;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.code.Reach;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.internal.Spaces;
import org.assimilab.progress.Memento;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/** What a run that has a {@link RunLog} writes: its fields, and its checkpoint. */
final class Journal {
  final CountedDraws draws;

  private final Setup setup;
  private final Space space;
  private final Checkpoint checkpoint;
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final String name;
  private boolean paused;

  Journal(Setup setup, Method method, Ensemble first) {
    this.setup = setup;
    name = method.name();
    Checks.require(
        setup.leads == 0, "A run with hindcasts cannot resume: drop them, or writeTo(...).");
    Reach reach = Reach.forKeys();
    String key = reach.hash(new Object[] {setup, method, first});
    Checks.require(
        reach.obstacles().isEmpty(),
        "A checkpoint could not tell this run from another, since %s. Mend that, or drop writeTo(...).",
        String.join("; ", reach.obstacles()));
    checkpoint = new Checkpoint(setup.log, key);
    draws = new CountedDraws(Seeds.derive(setup.seed, "method", 0));
    space = Spaces.of(setup.model);
  }

  /** Returns the number of cycles that are already done. */
  int resume(Estimator estimator, Consumer<Memento> run) {
    Checks.require(
        !(estimator instanceof SmoothingEstimator),
        "%s is a smoother, which cannot resume: use a filter, or drop writeTo(...).",
        name);
    int done = checkpoint.restore(run.andThen(draws::keep), setup.cycles());
    paused = done > 0;
    return done;
  }

  /** Takes note of the estimate that a recorder has just measured. */
  void note(int cycle, String kind, Recorder recorder, boolean hasSpread) {
    if (setup.log.wants(cycle)) {
      fields.put(kind, space.field(recorder.mean(cycle)));
      if (hasSpread) {
        fields.put(
            kind + "_deviation",
            space.field(Arrays.stream(recorder.variance).map(Math::sqrt).toArray()));
      }
    }
  }

  void afterAnalysis(int cycle, Estimator estimator, Ensemble analysis, Consumer<Memento> run) {
    checkpoint.witness(analysis, cycle);
    if (!fields.isEmpty()) {
      if (setup.truth != null) {
        fields.put("truth", space.field(setup.truth.state(cycle)));
      }
      setup.log.write(cycle, setup.observations.time(cycle), new LinkedHashMap<>(fields));
      fields.clear();
    }
    if (estimator.canPauseAfter(cycle)) {
      paused = true;
      checkpoint.offer(run.andThen(draws::keep), cycle + 1, cycle + 1 == setup.cycles());
    }
  }

  String remark() {
    return paused ? "" : "wrote no checkpoint, since the method cannot pause";
  }
}
