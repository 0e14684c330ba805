package org.assimilab.score;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import smile.math.special.Erf;

/** Scores of one estimate against the truth, in the state's units. */
public final class Scores {
  private Scores() {}

  /** The root of the mean squared difference over all variables. */
  public static double rmse(double[] estimate, double[] truth) {
    Checks.atLeast("The truth's size", truth.length, 1);
    Checks.length("The estimate", estimate, truth.length);
    double sum = 0;
    for (int i = 0; i < truth.length; i++) {
      double error = estimate[i] - truth[i];
      sum += error * error;
    }
    return Math.sqrt(sum / truth.length);
  }

  /**
   * The root of the summed squared error over the root of the summed squared truth, through all
   * times and in the variables whose index passes the test. It has no unit, and no climate mean is
   * subtracted (Wikner et al. 2021, eq. 17).
   */
  public static double relativeError(
      Trajectory estimate, Trajectory truth, IntPredicate variables) {
    Checks.require(
        estimate.length() == truth.length(),
        "The estimate has %d states and the truth %d: give as many of each.",
        estimate.length(),
        truth.length());
    Checks.length("Each estimate", estimate.last(), truth.size());
    int[] chosen = IntStream.range(0, truth.size()).filter(variables).toArray();
    double errors = 0;
    double sizes = 0;
    for (int k = 0; k < truth.length(); k++) {
      double[] estimated = Checks.finite("estimate", SharedStates.of(estimate)[k]);
      double[] state = Checks.finite("truth", SharedStates.of(truth)[k]);
      for (int i : chosen) {
        errors += (estimated[i] - state[i]) * (estimated[i] - state[i]);
        sizes += state[i] * state[i];
      }
    }
    Checks.require(
        sizes > 0, "The truth is 0 in all %d chosen variables: choose others.", chosen.length);
    return Math.sqrt(errors / sizes);
  }

  /** The root of the mean of these variances: what the RMSE should be, on average. */
  public static double spread(double[] variances) {
    Checks.atLeast("The number of variances", variances.length, 1);
    double sum = 0;
    for (double variance : variances) {
      sum += Checks.nonNegative("A variance", variance);
    }
    return Math.sqrt(sum / variances.length);
  }

  /**
   * The continuous ranked probability score of a Gaussian forecast (Gneiting and Raftery 2007), in
   * the value's units. Lower is better. With a deviation of 0 it is the absolute error.
   */
  public static double crps(double mean, double deviation, double truth) {
    double error = Checks.finite("The error", truth - mean);
    if (Checks.nonNegative("The standard deviation", deviation) == 0) {
      return Math.abs(error);
    }
    double z = error / deviation;
    return error * Erf.erf(z / Math.sqrt(2))
        + deviation * (Math.sqrt(2) * Math.exp(-z * z / 2) - 1) / Math.sqrt(Math.PI);
  }

  /**
   * The score of each variable of an ensemble: E|X - y| - E|X - X'| / 2, over its members as they
   * are weighted (Hersbach 2000).
   */
  public static double[] crps(Ensemble ensemble, double[] truth) {
    Checks.finite("truth", Checks.length("The truth", truth, ensemble.size()));
    double[] scores = new double[truth.length];
    double[] values = new double[ensemble.members()];
    double[] weights = new double[values.length];
    for (int i = 0; i < truth.length; i++) {
      sortMembers(ensemble, i, values, weights);
      double below = 0;
      for (int n = 0; n < values.length; n++) {
        double error = values[n] - truth[i];
        scores[i] += weights[n] * (Math.abs(error) - error * (2 * below + weights[n] - 1));
        below += weights[n];
      }
    }
    return scores;
  }

  private static void sortMembers(
      Ensemble ensemble, int variable, double[] values, double[] weights) {
    double[][] members = ensemble.states();
    for (int n = 0; n < values.length; n++) {
      values[n] = members[n][variable] + 0.0;
    }
    Arrays.sort(values);
    Arrays.fill(weights, ensemble.isWeighted() ? 0 : 1.0 / values.length);
    for (int n = 0; ensemble.isWeighted() && n < values.length; n++) {
      // Equal members may pool their weights.
      weights[Arrays.binarySearch(values, members[n][variable] + 0.0)] += ensemble.weight(n);
    }
  }

  /**
   * Smooths a series of scores by a centred mean over {@code window} values, fewer at the ends. NaN
   * is a gap: it is left out of its neighbours' means and stays a gap.
   */
  public static double[] runningMean(double[] series, int window) {
    Checks.atLeast("The window", window, 1);
    double[] sums = new double[series.length + 1];
    int[] counts = new int[series.length + 1];
    for (int k = 0; k < series.length; k++) {
      boolean gap = Double.isNaN(series[k]);
      sums[k + 1] = sums[k] + (gap ? 0 : Checks.finite("A score", series[k]));
      counts[k + 1] = counts[k] + (gap ? 0 : 1);
    }
    double[] means = series.clone();
    for (int k = 0; k < series.length; k++) {
      int from = Math.max(0, k - window / 2);
      int to = (int) Math.min(series.length, (long) k - window / 2 + window);
      if (!Double.isNaN(series[k])) {
        means[k] = (sums[to] - sums[from]) / (counts[to] - counts[from]);
      }
    }
    return means;
  }
}
