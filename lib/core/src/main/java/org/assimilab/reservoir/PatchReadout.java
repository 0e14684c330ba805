package org.assimilab.reservoir;

import java.util.function.IntBinaryOperator;

/**
 * The readout of one of several equal reservoirs, whose states lie end to end; with its derivatives
 * (Penny et al. 2022, eq. 2).
 *
 * @param places where a patch's output of a given number lies in the physical state
 */
record PatchReadout(Features features, Readout readout, int patch, IntBinaryOperator places) {
  /** Threads share a model, so each has its own room for outputs and for features. */
  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[2][0]);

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
    int nodes = readout.features();
    int from = patch * nodes;
    double[] linear = change == null ? state : change;
    double[] outputs = room(0, readout.outputs());
    if (features.squares(1)) {
      double[] seen = room(1, nodes);
      double factor = change == null ? 1 : 2;
      System.arraycopy(linear, from, seen, 0, nodes);
      for (int n = 1; n < nodes; n += 2) {
        seen[n] *= factor * state[from + n];
      }
      readout.apply(seen, 0, outputs);
    } else {
      readout.apply(linear, from, outputs);
    }
    for (int r = 0; r < readout.outputs(); r++) {
      physical[places.applyAsInt(patch, r)] = outputs[r];
    }
  }

  private static double[] room(int purpose, int size) {
    double[][] arrays = SCRATCH.get();
    arrays[purpose] = arrays[purpose].length < size ? new double[size] : arrays[purpose];
    return arrays[purpose];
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
