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

  /** A series works on two values at a time. */
  static final int PAIR = 2;

  // Each member has a row of entries for a pair: the even terms, the odd terms, and their sums.
  // The first row also holds the shifts of the mean.
  static final int SUMS = 2 * PAIR;
  static final int SHIFTS = 3 * PAIR;
  static final int ROW = 4 * PAIR;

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

  /**
   * From the lower half of G, writes all of M = factor × G - 2 I. The row below G becomes a column
   * p beside M.
   */
  void scale(double[] gram, int order, double[] factors, double[] matrix) {
    int width = width(order);
    for (int column = 0; column < order; column++) {
      System.arraycopy(
          gram, place(order, column, width), matrix, place(column, order, width), lanes);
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
   * Makes the terms u(0) = x and u(k) = M u(k - 1) - u(k - 2) of the pair whose rows start at
   * {@code first}. They hold -x as their even terms, and zeros. Term k has two coefficients: one on
   * u(k) for the sums, and one on p' u(k) for the shifts.
   */
  void sumSeries(
      double[] matrix, int order, double[] coefficients, int terms, double[] work, int first) {
    int width = width(order);
    int step = ROW * lanes;
    for (int top = first; top < first + PAIR * lanes; top++) {
      int lane = (top - first) % lanes;
      for (int k = 0; k < terms; k++) {
        int next = top + (k & 1) * PAIR * lanes;
        int last = top + (~k & 1) * PAIR * lanes;
        double dot = 0;
        for (int row = 0; row < order; row++) {
          double term = -work[next + row * step];
          for (int n = 0; k > 0 && n < order; n++) {
            term = Math.fma(matrix[place(n, row, width) + lane], work[last + n * step], term);
          }
          work[next + row * step] = term;
          int sum = top + row * step + SUMS * lanes;
          work[sum] = Math.fma(coefficients[2 * k * lanes + lane], term, work[sum]);
          dot = Math.fma(matrix[place(row, order, width) + lane], term, dot);
        }
        int shift = top + SHIFTS * lanes;
        work[shift] = Math.fma(coefficients[(2 * k + 1) * lanes + lane], dot, work[shift]);
      }
    }
  }
}
