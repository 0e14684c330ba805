package org.assimilab.filter.internal.transform;

import org.assimilab.internal.Kernels;

/**
 * The hot loops of {@link SeriesTransform}. Each entry of a matrix is a run of {@link #lanes}
 * numbers, one for each domain, and no lane affects another. The vectorised loops round alike.
 */
class LaneKernels {
  static final LaneKernels BEST =
      Kernels.vectorised(
          "org.assimilab.filter.internal.transform.SimdLaneKernels", new LaneKernels(4));

  /** The rows in a block of a Gram matrix. */
  static final int ROWS = 4;

  /** The vectors that a series works on are stored in groups of this many, row after row. */
  static final int COLUMNS = 3;

  final int lanes;

  LaneKernels(int lanes) {
    this.lanes = lanes;
  }

  /**
   * The entries in a column of a matrix of this order, with room for one more row. Matrices are
   * stored column by column.
   */
  static int width(int order) {
    return (order + ROWS) / ROWS * ROWS;
  }

  /** Where the lanes of an entry start. */
  final int place(int row, int column, int width) {
    return (column * width + row) * lanes;
  }

  /**
   * Writes four rows and two columns of the sum of {@code weights[k]} y y', where y is the run
   * {@code picks[k]} of {@code width} values in {@code observed}.
   */
  void gramBlock(
      double[] observed,
      int width,
      int[] picks,
      double[] weights,
      int count,
      double[] gram,
      int row,
      int column) {
    for (int entry = 0; entry < 2 * ROWS; entry++) {
      int a = row + entry % ROWS;
      int b = column + entry / ROWS;
      for (int lane = 0; lane < lanes; lane++) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
          int at = picks[k] * width;
          sum = Math.fma(observed[at + a], weights[k * lanes + lane] * observed[at + b], sum);
        }
        gram[place(a, b, width) + lane] = sum;
      }
    }
  }

  /** Writes the sum of squares of a symmetric leading block, of which it reads the lower half. */
  void squaredNorms(double[] gram, int order, double[] squares) {
    int width = width(order);
    for (int lane = 0; lane < lanes; lane++) {
      squares[lane] = 0;
      for (int column = 0; column < order; column++) {
        double below = 0;
        for (int row = column + 1; row < order; row++) {
          double entry = gram[place(row, column, width) + lane];
          below = Math.fma(entry, entry, below);
        }
        double diagonal = gram[place(column, column, width) + lane];
        squares[lane] += Math.fma(diagonal, diagonal, below + below);
      }
    }
  }

  /** Writes the whole of M = factor × G - 2 I, from the lower half of G. */
  void scale(double[] gram, int order, double[] factors, double[] matrix) {
    int width = width(order);
    for (int column = 0; column < order; column++) {
      for (int row = column; row < order; row++) {
        for (int lane = 0; lane < lanes; lane++) {
          double entry = factors[lane] * gram[place(row, column, width) + lane];
          entry = row == column ? entry - 2 : entry;
          matrix[place(row, column, width) + lane] = entry;
          matrix[place(column, row, width) + lane] = entry;
        }
      }
    }
  }

  /**
   * Clenshaw's recurrence b(k) = c(k) x + M b(k + 1) - b(k + 2), for the leading columns of the
   * group that starts at {@code first}. Both {@code even} and {@code odd} start as zeros, and b(0)
   * ends in {@code even}.
   */
  void sumSeries(
      double[] matrix,
      int order,
      double[] coefficients,
      int terms,
      double[] x,
      double[] even,
      double[] odd,
      int first,
      int columns) {
    int width = width(order);
    for (int k = terms - 1; k >= 0; k--) {
      double[] next = k % 2 == 0 ? even : odd;
      double[] last = k % 2 == 0 ? odd : even;
      for (int row = 0; row < order; row++) {
        for (int column = 0; column < columns; column++) {
          int top = first + column * lanes;
          for (int lane = 0; lane < lanes; lane++) {
            int at = top + row * COLUMNS * lanes + lane;
            double sum = coefficients[k * lanes + lane] * x[at] - next[at];
            for (int n = 0; n < order; n++) {
              double m = matrix[place(row, n, width) + lane];
              sum = Math.fma(m, last[top + n * COLUMNS * lanes + lane], sum);
            }
            next[at] = sum;
          }
        }
      }
    }
  }
}
