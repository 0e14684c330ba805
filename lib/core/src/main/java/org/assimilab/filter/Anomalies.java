package org.assimilab.filter;

import org.assimilab.internal.Checks;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;

/** A forecast ensemble as the Kalman filters need it: centred, in state and observation space. */
final class Anomalies {
  /** The forecast mean: n values. */
  double[] mean = {};

  /** Members less their mean: N rows of n. */
  double[][] state = {};

  /** Observed members less their mean, over the error's deviation: N rows of m. */
  double[][] observed = {};

  /** Observations less the mean observed member, over the error's deviation: m values. */
  double[] innovation = {};

  private double[] precisionRoot = {};
  private Ensemble observedEnsemble;

  static int checkMembers(int members) {
    Checks.require(
        members >= 2,
        "The number of members is %d, but a covariance needs at least two: give 2 or more.",
        members);
    return members;
  }

  void measure(Ensemble ensemble, Observation observation) {
    resize(ensemble.members(), ensemble.size(), observation.size());
    ensemble.anomalies(mean, state);
    if (observation.operator() instanceof WindowOperator window) {
      for (int n = 0; n < state.length; n++) {
        window.copyPrediction(n, observed[n]);
      }
    } else {
      observation.operator().applyAll(ensemble.states(), observed);
    }
    observedEnsemble.anomalies(innovation, observed);
    if (DivergedException.hasDiverged(innovation)) {
      throw new DivergedException("A member's predicted observation is not finite.");
    }
    for (int j = 0; j < innovation.length; j++) {
      precisionRoot[j] = 1 / Math.sqrt(observation.variance(j));
      innovation[j] = (observation.value(j) - innovation[j]) * precisionRoot[j];
    }
    for (double[] row : observed) {
      for (int j = 0; j < precisionRoot.length; j++) {
        row[j] *= precisionRoot[j];
      }
    }
  }

  /** Makes member n the measured mean plus the sum over k of weights[n][k] times anomaly k. */
  void recombine(double[][] weights, Ensemble into) {
    Recombination.write(mean, weights, state, into, mean.length);
  }

  private void resize(int members, int size, int count) {
    if (state.length != members || mean.length != size) {
      mean = new double[size];
      state = Blocks.scratch(checkMembers(members), size);
    }
    if (observed.length != members || innovation.length != count) {
      observed = Blocks.scratch(members, count);
      observedEnsemble = Ensemble.wrap(observed);
      innovation = new double[count];
      precisionRoot = new double[count];
    }
  }
}
