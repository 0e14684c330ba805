package org.assimilab.filter.internal.estimators;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Enks;
import org.assimilab.filter.SmoothingEstimator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.transform.EnsembleTransform;
import org.assimilab.filter.internal.wrappers.Rotation;
import org.assimilab.internal.Memory;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Progress;

/** One run of the {@link Enks}. */
public final class LaggedEstimator implements SmoothingEstimator {
  private final Enks settings;
  private final Forecasts forecasts;
  private final Anomalies anomalies = new Anomalies();
  private final EnsembleTransform transform;
  private final Recombination recombination;

  /** Null if the members are not rotated. */
  private final Rotation rotation;

  /** A ring: cycle k is at k modulo the length. */
  private final Ensemble[] kept;

  /** Starts from these members, which it changes. */
  public LaggedEstimator(
      Enks settings,
      Model model,
      ObservationSeries observations,
      Ensemble first,
      RandomGenerator random) {
    this.settings = settings;
    int members = settings.members();
    int times = Math.min(settings.lag(), observations.cycles() - 1) + 1;
    Memory.requireRoom(
        "The smoother's past", (long) times * members, model.size(), "use a shorter lag");
    forecasts = new Forecasts(model, observations, random);
    transform = new EnsembleTransform(members);
    recombination = new Recombination(model, members);
    rotation = Rotation.ifWanted(settings.rotation(), model, members, random);
    Memory.requireFree(
        "The smoother's past",
        Memory.bytes((times - 1L) * members, model.size()),
        "use a shorter lag");
    kept = new Ensemble[times];
    Arrays.setAll(kept, k -> k == 0 ? first : first.copy());
  }

  @Override
  public Ensemble forecast(int cycle) {
    if (cycle > 0) {
      Blocks.copy(smoothed(cycle - 1).states(), smoothed(cycle).states());
    }
    return forecasts.advance(smoothed(cycle), cycle);
  }

  @Override
  public Ensemble analyse(int cycle) {
    Ensemble present = smoothed(cycle);
    Observation observation = forecasts.observation(cycle);
    if (observation.size() == 0) {
      return present;
    }
    anomalies.measure(present, observation);
    double[][] weights =
        transform.compute(anomalies.observed, anomalies.innovation, observation.size());
    if (rotation != null) {
      rotation.draw();
    }
    for (int k = Math.max(0, cycle - lag()); k <= cycle; k++) {
      recombination.apply(weights, smoothed(k));
      if (rotation != null) {
        rotation.apply(smoothed(k));
      }
      Progress.checkStop();
    }
    recombination.inflate(settings.inflation(), present);
    return present;
  }

  @Override
  public int lag() {
    return settings.lag();
  }

  @Override
  public Ensemble smoothed(int cycle) {
    return kept[cycle % kept.length];
  }
}
