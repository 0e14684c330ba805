package org.assimilab.filter.internal;

import java.util.Arrays;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Columns;
import org.assimilab.internal.Products;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;

/** A forecast ensemble as the Kalman filters need it: centred, in state and observation space. */
public final class Anomalies {
  /** The forecast mean: n values. */
  public double[] mean = {};

  /** Members less their mean: N rows of n. */
  public double[][] state = {};

  /** Observed members less their mean, over the error's deviation: N rows of m. */
  public double[][] observed = {};

  /** Observations less the mean observed member, over the error's deviation: m values. */
  public double[] innovation = {};

  private double[] precisionRoot = {};

  /** Returns a number of members that is 2 or more. */
  public static int checkMembers(int members) {
    Checks.require(
        members >= 2,
        "The number of members is %d, but a covariance needs at least two: give 2 or more.",
        members);
    return members;
  }

  /** Throws unless the ensemble has the members that the method is set to, without weights. */
  public static void checkMembers(Method filter, Ensemble ensemble) {
    if (ensemble.members() != filter.members()) {
      throw new IllegalArgumentException(
          Text.format(
              "The ensemble has %d members, but %s is set to %d: make the two numbers the same.",
              ensemble.members(), filter.name(), filter.members()));
    }
    if (ensemble.isWeighted()) {
      throw new IllegalArgumentException(
          "The ensemble has weights, which " + filter.name() + " cannot use: resample it first.");
    }
  }

  /** Fills the fields from a forecast and its observation. */
  public void measure(Ensemble ensemble, Observation observation) {
    resize(ensemble.members(), ensemble.size(), observation.size());
    ensemble.anomalies(mean, state);
    if (observation.operator() instanceof WindowOperator window) {
      for (int n = 0; n < state.length; n++) {
        window.copyPrediction(n, observed[n]);
      }
    } else {
      observation.operator().applyAll(ensemble.states(), observed);
    }
    Columns.BEST.mean(observed, innovation, 0);
    if (DivergedException.hasDiverged(innovation)) {
      throw new DivergedException("A member's predicted observation is not finite.");
    }
    double variance = Double.NaN;
    double root = 0;
    for (int j = 0; j < innovation.length; j++) {
      // Roots are slow, and most neighbours have the same variance.
      if (observation.variance(j) != variance) {
        variance = observation.variance(j);
        root = 1 / Math.sqrt(variance);
      }
      precisionRoot[j] = root;
    }
    Columns.BEST.stretchEach(observed, innovation, 0, precisionRoot, 0);
    for (int j = 0; j < innovation.length; j++) {
      innovation[j] = (observation.value(j) - innovation[j]) * precisionRoot[j];
    }
  }

  /** Makes member n the measured mean plus the sum over k of weights[n][k] times anomaly k. */
  public void recombine(double[][] weights, Ensemble into) {
    recombine(mean, weights, state, into, mean.length);
  }

  /** Makes the first values of member n the mean plus the sum of weights[n][k] times anomaly k. */
  public static void recombine(
      double[] mean, double[][] weights, double[][] anomalies, Ensemble into, int values) {
    int members = into.members();
    double[][] means = new double[members][];
    Arrays.fill(means, mean);
    Products.BEST.multiply(weights, anomalies, means, into.states(), members, members, values);
  }

  private void resize(int members, int size, int count) {
    if (state.length != members || mean.length != size) {
      mean = new double[size];
      state = Blocks.scratch(checkMembers(members), size);
    }
    if (observed.length != members || innovation.length != count) {
      observed = Blocks.scratch(members, count);
      innovation = new double[count];
      precisionRoot = new double[count];
    }
  }
}
