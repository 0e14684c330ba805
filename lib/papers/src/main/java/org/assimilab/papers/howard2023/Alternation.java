package org.assimilab.papers.howard2023;

import java.util.stream.IntStream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.experiment.Watcher;
import org.assimilab.filter.Filter;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observations;

/**
 * The problem of Section 2.4. Even cycles observe all 40 sites; at odd ones the EnKF gets 10 random
 * sites. It starts from the last ensemble of an all-observation run.
 *
 * @deprecated It serves the deprecated trials alone.
 */
@Deprecated
record Alternation(Setting setting, Twin twin) {
  static Alternation of(Setting setting, int cycles, long seed) {
    Twin warmUp = Setting.twin(AllObsTrial.WARM_UP, Seeds.derive(seed, "warm-up", 0));
    Twin twin = Setting.twin(cycles, seed).truthFrom(warmUp.truth().last()).burnIn(0);
    double noise = setting.noise(twin);
    Ensemble first =
        warmUp
            .observe(Observations.all().noise(noise))
            .initialSpread(noise)
            .assimilate(setting.enkf())
            .lastEnsemble();
    Observations plan = Observations.inTurn(Observations.all(), Observations.random(10));
    return new Alternation(setting, twin.observe(plan.noise(noise)).startFrom(first));
  }

  /** Throws if the run diverges. */
  Run run(DenseStep dense, Watcher... watchers) {
    Run run =
        twin.assimilate(Filter.inTurn(dense.filter(setting.enkf()), setting.enkf()), watchers);
    run.rmse();
    return run;
  }

  static double[] errorsAtEnkfSteps(Run run) {
    double[] errors = run.errors();
    return IntStream.range(0, errors.length / 2).mapToDouble(k -> errors[2 * k + 1]).toArray();
  }
}
