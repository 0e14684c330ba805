package org.assimilab.nongaussian;

import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observation;

/** An ensemble and its predicted observations, with the N values of each quantity side by side. */
final class Marginals {
  /** One row for each value of the state. */
  double[][] state = {};

  /** One row for each observation, and perhaps more that are unused. */
  double[][] predicted = {};

  private double[][] ofMembers = {};

  void read(Ensemble ensemble, Observation observation) {
    int members = ensemble.members();
    int count = observation.size();
    if (state.length != ensemble.size() || ofMembers.length != members) {
      state = scratch(ensemble.size(), members);
      predicted = new double[0][];
    }
    if (predicted.length < count) {
      predicted = scratch(count, members);
    }
    if (ofMembers.length != members || ofMembers[0].length != count) {
      ofMembers = scratch(members, count);
    }
    predict(observation, ensemble.states(), ofMembers);
    transpose(ensemble.states(), state);
    transpose(ofMembers, predicted);
  }

  void write(Ensemble ensemble) {
    transpose(state, ensemble.states());
  }

  /** Writes the log-density of observation j for each member. The result may be the input. */
  static void logLikelihoods(Observation observation, int j, double[] exact, double[] result) {
    double value = observation.value(j);
    if (observation.isGaussian()) {
      double scale = -0.5 / observation.variance(j);
      for (int n = 0; n < exact.length; n++) {
        result[n] = scale * (value - exact[n]) * (value - exact[n]);
      }
      return;
    }
    ErrorModel error = observation.error(j);
    for (int n = 0; n < exact.length; n++) {
      result[n] = error.logDensity(value, exact[n]);
    }
  }

  /** Takes the largest from each of these, since the likelihoods themselves may all round to 0. */
  static void lessTheLargest(double[] logs, Observation observation, int j) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    if (!Double.isFinite(largest)) {
      throw new DivergedException(
          Text.format(
              "No member could have given the observations near number %d, which reads %s: use more members or inflation, or errors with wider tails.",
              j, Text.number(observation.value(j))));
    }
    for (int n = 0; n < logs.length; n++) {
      logs[n] -= largest;
    }
  }

  static void predict(Observation observation, double[][] states, double[][] predicted) {
    observation.operator().applyAll(states, predicted);
    for (double[] row : predicted) {
      if (DivergedException.hasDiverged(row)) {
        throw new DivergedException("A member's predicted observation is not finite.");
      }
    }
  }

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / values.length;
  }

  /** The sum of the squared distances from a centre. */
  static double squares(double[] values, double centre) {
    double sum = 0;
    for (double value : values) {
      sum += (value - centre) * (value - centre);
    }
    return sum;
  }

  static double[][] scratch(int rows, int columns) {
    return Memory.matrix(
        "The filter's work space", rows, columns, "use fewer members or observations");
  }

  private static void transpose(double[][] from, double[][] to) {
    for (int r = 0; r < from.length; r++) {
      double[] row = from[r];
      for (int c = 0; c < row.length; c++) {
        to[c][r] = row[c];
      }
    }
  }
}
