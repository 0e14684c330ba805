package org.assimilab.reservoir;

import java.util.function.IntBinaryOperator;

/**
 * The readout of one of several equal reservoirs, whose states lie end to end; with its derivatives
 * (Penny et al. 2022, eq. 2).
 *
 * @param places where a patch's output of a given number lies in the physical state
 */
record PatchReadout(Features features, Readout readout, int patch, IntBinaryOperator places) {
  /** That of a single reservoir. */
  PatchReadout(Features features, Readout readout) {
    this(features, readout, 0, (patch, output) -> output);
  }

  void apply(double[] state, double[] physical) {
    multiply(state, null, physical);
  }

  void tangent(double[] state, double[] change, double[] physical) {
    multiply(state, change, physical);
  }

  /** W_out times the features, or times their change if that is not null. */
  private void multiply(double[] state, double[] change, double[] physical) {
    double[][] rows = readout.rows;
    int nodes = readout.features();
    int from = patch * nodes;
    double[] linear = change == null ? state : change;
    boolean squared = features.squares(1);
    double factor = change == null ? 1 : 2;
    // Two rows, and even and odd nodes apart: four sums at a time hide the delay of each addition.
    for (int r = 0; r < rows.length; r += 2) {
      int next = Math.min(r + 1, rows.length - 1);
      double[] first = rows[r];
      double[] second = rows[next];
      double firstEven = nodes % 2 == 0 ? 0 : first[nodes - 1] * linear[from + nodes - 1];
      double secondEven = nodes % 2 == 0 ? 0 : second[nodes - 1] * linear[from + nodes - 1];
      double firstOdd = 0;
      double secondOdd = 0;
      for (int n = 1; n < nodes; n += 2) {
        double even = linear[from + n - 1];
        double odd = squared ? factor * state[from + n] * linear[from + n] : linear[from + n];
        firstEven += first[n - 1] * even;
        secondEven += second[n - 1] * even;
        firstOdd += first[n] * odd;
        secondOdd += second[n] * odd;
      }
      physical[places.applyAsInt(patch, r)] = firstEven + firstOdd;
      physical[places.applyAsInt(patch, next)] = secondEven + secondOdd;
    }
  }

  void addAdjoint(double[] state, double[] physical, double[] sensitivity) {
    int from = patch * readout.features();
    boolean squared = features.squares(1);
    for (int r = 0; r < readout.outputs(); r++) {
      double[] row = readout.rows[r];
      double factor = physical[places.applyAsInt(patch, r)];
      for (int n = 0; n < row.length; n++) {
        sensitivity[from + n] +=
            factor * (squared && n % 2 == 1 ? 2 * state[from + n] * row[n] : row[n]);
      }
    }
  }
}
