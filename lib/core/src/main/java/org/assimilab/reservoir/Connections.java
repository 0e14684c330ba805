package org.assimilab.reservoir;

import org.assimilab.diff.internal.RowBlocks;
import org.assimilab.internal.Checks;
import org.assimilab.internal.code.Digested;

/**
 * A sparse matrix by rows. For a reservoir of N nodes and M inputs it is [A | W_in | b], N by N + M
 * + 1, and acts on the state, the input and the number 1.
 */
final class Connections extends Digested {
  /** Row n has the entries {@code starts[n]} to {@code starts[n + 1] - 1}. */
  final int[] starts;

  final int[] columns;
  final double[] weights;

  // For products with one vector, and made when first needed. Threads may race, to no harm.
  private transient InterleavedRows interleaved;
  private transient InterleavedRows transposed;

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
  }

  @Override
  protected Object[] contents() {
    return new Object[] {starts, columns, weights};
  }

  int rows() {
    return starts.length - 1;
  }

  /** Writes this matrix times x. */
  void multiply(double[] x, double[] product) {
    InterleavedRows rows = interleaved;
    if (rows == null) {
      rows = new InterleavedRows(starts, columns, weights);
      interleaved = rows;
    }
    rows.multiply(x, product);
  }

  /** Writes the transpose of this matrix times y. The product has a value for every column. */
  void multiplyTransposed(double[] y, double[] product) {
    InterleavedRows rows = transposed;
    if (rows == null) {
      rows = transpose(product.length);
      transposed = rows;
    }
    rows.multiply(y, product);
  }

  private InterleavedRows transpose(int width) {
    int[] next = new int[width + 1];
    for (int column : columns) {
      next[column + 1]++;
    }
    for (int c = 0; c < width; c++) {
      next[c + 1] += next[c];
    }
    int[] firsts = next.clone();
    int[] rows = new int[columns.length];
    double[] moved = new double[columns.length];
    for (int n = 0; n < rows(); n++) {
      for (int k = starts[n]; k < starts[n + 1]; k++) {
        rows[next[columns[k]]] = n;
        moved[next[columns[k]]++] = weights[k];
      }
    }
    return new InterleavedRows(firsts, rows, moved);
  }

  /** Writes some rows of this matrix times X, as {@link RowBlocks#multiply} says. */
  void multiplyRows(int first, int end, double[] x, int width, double[] product) {
    RowBlocks.multiply(starts, columns, weights, first, end, x, width, product);
  }
}
