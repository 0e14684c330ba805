package org.assimilab.reservoir;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Kernels;

/**
 * A sparse matrix by rows. For a reservoir of N nodes and M inputs it is [A | W_in | b], N by N + M
 * + 1, and acts on the state, the input and the number 1.
 */
final class Connections {
  /** Row n has the entries {@code starts[n]} to {@code starts[n + 1] - 1}. */
  final int[] starts;

  final int[] columns;
  final double[] weights;
  private final InterleavedRows interleaved;

  Connections(int[] starts, int[] columns, double[] weights, long width) {
    Checks.require(
        starts.length >= 2 && starts[0] == 0 && starts[starts.length - 1] == columns.length,
        "The rows' starts must run from 0 to the number of entries, %d: give one more than nodes.",
        columns.length);
    for (int n = 1; n < starts.length; n++) {
      Checks.atLeast("The start of the next row", starts[n], starts[n - 1]);
    }
    Checks.require(width < Integer.MAX_VALUE, "There are %d columns: give fewer inputs.", width);
    for (int column : columns) {
      Checks.index("A connection's column", column, (int) width);
    }
    this.starts = starts;
    this.columns = columns;
    this.weights = Checks.finite("weights", Checks.length("weights", weights, columns.length));
    interleaved = new InterleavedRows(starts, columns, weights);
  }

  int rows() {
    return starts.length - 1;
  }

  /** Writes this matrix times x. */
  void multiply(double[] x, double[] product) {
    interleaved.multiply(x, product);
  }

  /** Adds the transpose of this matrix, times y, to the sums. */
  void addTransposed(double[] y, double[] sums) {
    int k = 0;
    for (int n = 1; n < starts.length; n++) {
      double factor = y[n - 1];
      for (int end = starts[n]; k < end; k++) {
        sums[columns[k]] += weights[k] * factor;
      }
    }
  }

  /** Writes one row of this matrix times X, whose rows have {@code width} values. */
  void multiplyRow(int row, double[][] x, double[] product, int width) {
    Kernels.BEST.combineRows(columns, weights, starts[row], starts[row + 1], x, product, width);
  }
}
