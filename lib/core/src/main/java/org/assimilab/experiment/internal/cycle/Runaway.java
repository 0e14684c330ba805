package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/**
 * Notices that a run has left its problem's own scale, long before a number overflows. That scale
 * is the largest root mean square among the first members, the true states, the observations and
 * the model's noise. So it follows the units, and a truth that grows.
 *
 * <p>Without a truth, a variable that nobody observes may honestly be large, as a position is
 * beside its speed. So the mean must also have grown by {@link #FACTOR} in the latter half of the
 * time, and cycles after the last observation are not judged.
 */
public final class Runaway {
  /** A filter that has merely lost the truth stays within a few times the scale. */
  public static final double FACTOR = 1000;

  private final ObservationSeries observations;
  private final Truth truth;
  private final boolean hasTruth;
  private final int burnIn;
  private final double[] firstState;

  /** Without a truth, the largest distance up to each cycle. */
  private final double[] largest;

  private double scale;
  private double observedScale;
  private int lastObserved = -1;
  private boolean probed;

  /** The first of the latest cycles that were all beyond the limit; -1 if the last was within. */
  private int since = -1;

  /** The truth may be null. */
  Runaway(Model model, ObservationSeries observations, Truth truth, Ensemble first, int burnIn) {
    this.observations = observations;
    this.burnIn = burnIn;
    this.truth = truth;
    hasTruth = truth != null;
    largest = new double[observations.cycles()];
    firstState = new double[model.outputSize()];
    for (double[] member : first.states()) {
      model.output(member, firstState);
      include(Vectors.rms(firstState));
    }
    double longestInterval = 0;
    for (int cycle = 0; cycle < observations.cycles(); cycle++) {
      if (!observations.isOnDemand()) {
        includeObservation(cycle);
      }
      longestInterval = Math.max(longestInterval, observations.interval(cycle));
    }
    include(observedScale);
    include(hasTruth && truth.kept() != null ? scaleOf(truth.kept()) : 0);
    include(model.modelNoise().map(Runaway::deviation).orElse(0.0) * Math.sqrt(longestInterval));
  }

  /** The largest root mean square of any state. */
  public static double scaleOf(Trajectory states) {
    return Arrays.stream(SharedStates.of(states))
        .mapToDouble(Vectors::rms)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** One draw tells the order of magnitude, however large the matrix. */
  private static double deviation(Covariance noise) {
    return Vectors.rms(noise.sample(Seeds.stream(0, "size of the noise")));
  }

  private void includeObservation(int cycle) {
    Observation measured = observations.at(cycle).asMeasured();
    double squares = 0;
    for (int j = 0; j < measured.size(); j++) {
      squares += measured.value(j) * measured.value(j) + measured.variance(j);
    }
    if (measured.size() > 0) {
      observedScale = Math.max(observedScale, Math.sqrt(squares / measured.size()));
      lastObserved = cycle;
    }
  }

  /** Takes in what of this cycle could not be seen at the start. */
  void meet(int cycle) {
    if (observations.isOnDemand()) {
      includeObservation(cycle);
      include(observedScale);
    }
    if (hasTruth && truth.kept() == null) {
      include(Vectors.rms(truth.state(cycle)));
    }
  }

  void keep(Memento memento) {
    memento.numbers(largest);
    scale = memento.number(scale);
    observedScale = memento.number(observedScale);
    lastObserved = memento.count(lastObserved);
    probed = memento.count(probed ? 1 : 0) == 1;
    since = memento.count(since);
  }

  /** Widens the scale to this size, such as the spread that a Kalman filter starts with. */
  void include(double size) {
    if (Double.isFinite(size)) {
      scale = Math.max(scale, size);
    }
  }

  /**
   * Throws if this cycle is beyond the limit. A run may still come back within its burn-in.
   *
   * @param distance the larger {@link Recorder#distance} of the forecast and the analysis
   */
  void judge(int cycle, double distance) {
    largest[cycle] = Math.max(distance, cycle == 0 ? 0 : largest[cycle - 1]);
    if (!probed && isBeyond(cycle, distance)) {
      probed = true;
      include(scaleBehindObservations(cycle));
    }
    if (!isBeyond(cycle, distance)) {
      since = -1;
      return;
    }
    since = since < 0 ? cycle : since;
    if (cycle >= burnIn) {
      throw new DivergedException(
          Text.format(
              "Its %s reached %s, over %s times the size of anything in the problem (%s).",
              hasTruth ? "error" : "mean",
              Text.number(distance),
              Text.number(FACTOR),
              Text.number(scale)));
    }
  }

  /** Where the trouble began, for a run that ended at this cycle. */
  int beginning(int cycle) {
    return since < 0 ? cycle : since;
  }

  private boolean isBeyond(int cycle, double distance) {
    return scale > 0
        && distance > FACTOR * scale
        && (hasTruth || cycle <= lastObserved && distance > FACTOR * largest[halfWayTo(cycle)]);
  }

  private int halfWayTo(int cycle) {
    int low = 0;
    int high = cycle;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (observations.time(middle) <= observations.time(cycle) / 2) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The size of state that the readings imply, since instruments may have units of their own. */
  private double scaleBehindObservations(int cycle) {
    int observed = Math.min(cycle, lastObserved);
    while (observed >= 0 && observations.at(observed).size() == 0) {
      observed--;
    }
    if (observed < 0) {
      return 0;
    }
    Observation measured = observations.at(observed).asMeasured();
    RandomGenerator random = Seeds.stream(0, "response of the instruments");
    double[] moved = new double[firstState.length];
    Arrays.setAll(moved, i -> firstState[i] + scale * random.nextDouble(1, 2));
    double[] response =
        Vectors.plus(measured.innovation(moved), -1, measured.innovation(firstState));
    return observedScale * scale / Vectors.rms(response);
  }
}
