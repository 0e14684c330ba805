package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Sparse rows laid out for a fast product with one vector. Rows of random lengths defeat the branch
 * predictor, so they are sorted by length and summed eight at a time. Columns with which every row
 * ends, as dense inputs do, need no indices. Each row's own terms keep their order, and with it
 * their rounding.
 */
final class InterleavedRows {
  private static final int GROUP = 8;

  private final int[] rows;
  private final int[] ends;
  private final int[] columns;
  private final double[] weights;
  private final int[] denseColumns;
  private final double[][] denseWeights;

  InterleavedRows(int[] starts, int[] rowColumns, double[] rowWeights) {
    int dense = sharedEnding(starts, rowColumns);
    denseColumns = Arrays.copyOfRange(rowColumns, starts[1] - dense, starts[1]);
    denseWeights = new double[dense][starts.length - 1];
    for (int d = 0; d < dense; d++) {
      int back = dense - d;
      Arrays.setAll(denseWeights[d], n -> rowWeights[starts[n + 1] - back]);
    }
    int[] longestFirst =
        IntStream.range(0, starts.length - 1)
            .boxed()
            .sorted(Comparator.comparingInt(n -> starts[n] - starts[n + 1]))
            .mapToInt(n -> n)
            .toArray();
    ends = new int[(longestFirst.length + GROUP - 1) / GROUP];
    rows = new int[GROUP * ends.length];
    int longest = starts[longestFirst[0] + 1] - starts[longestFirst[0]];
    // Zeros pad the shorter rows of a group, and the last row fills up the last group.
    columns = new int[rowColumns.length - dense * longestFirst.length + GROUP * longest];
    weights = new double[columns.length];
    int from = 0;
    for (int r = 0; r < rows.length; r++) {
      int row = longestFirst[Math.min(r, longestFirst.length - 1)];
      int length = starts[row + 1] - starts[row] - dense;
      rows[r] = row;
      if (r % GROUP == 0) {
        from = r == 0 ? 0 : ends[r / GROUP - 1];
        ends[r / GROUP] = from + GROUP * length;
      }
      for (int k = 0; k < length; k++) {
        columns[from + GROUP * k + r % GROUP] = rowColumns[starts[row] + k];
        weights[from + GROUP * k + r % GROUP] = rowWeights[starts[row] + k];
      }
    }
  }

  /** How many last entries have the same columns in every row. */
  private static int sharedEnding(int[] starts, int[] columns) {
    int shared = starts[1];
    for (int n = 2; n < starts.length; n++) {
      int most = Math.min(shared, starts[n] - starts[n - 1]);
      shared = 0;
      while (shared < most && columns[starts[n] - 1 - shared] == columns[starts[1] - 1 - shared]) {
        shared++;
      }
    }
    return shared;
  }

  void multiply(double[] x, double[] product) {
    multiplySparse(x, product);
    int d = 0;
    for (; d + 3 <= denseColumns.length; d += 3) {
      addThreeColumns(d, x, product);
    }
    for (; d < denseColumns.length; d++) {
      double[] column = denseWeights[d];
      double value = x[denseColumns[d]];
      for (int n = 0; n < column.length; n++) {
        product[n] = Math.fma(column[n], value, product[n]);
      }
    }
  }

  private void addThreeColumns(int d, double[] x, double[] product) {
    double[] w0 = denseWeights[d];
    double[] w1 = denseWeights[d + 1];
    double[] w2 = denseWeights[d + 2];
    double x0 = x[denseColumns[d]];
    double x1 = x[denseColumns[d + 1]];
    double x2 = x[denseColumns[d + 2]];
    for (int n = 0; n < w0.length; n++) {
      product[n] = Math.fma(w2[n], x2, Math.fma(w1[n], x1, Math.fma(w0[n], x0, product[n])));
    }
  }

  private void multiplySparse(double[] x, double[] product) {
    int k = 0;
    for (int g = 0; g < ends.length; g++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int end = ends[g]; k < end; k += GROUP) {
        s0 = Math.fma(weights[k], x[columns[k]], s0);
        s1 = Math.fma(weights[k + 1], x[columns[k + 1]], s1);
        s2 = Math.fma(weights[k + 2], x[columns[k + 2]], s2);
        s3 = Math.fma(weights[k + 3], x[columns[k + 3]], s3);
        s4 = Math.fma(weights[k + 4], x[columns[k + 4]], s4);
        s5 = Math.fma(weights[k + 5], x[columns[k + 5]], s5);
        s6 = Math.fma(weights[k + 6], x[columns[k + 6]], s6);
        s7 = Math.fma(weights[k + 7], x[columns[k + 7]], s7);
      }
      product[rows[GROUP * g]] = s0;
      product[rows[GROUP * g + 1]] = s1;
      product[rows[GROUP * g + 2]] = s2;
      product[rows[GROUP * g + 3]] = s3;
      product[rows[GROUP * g + 4]] = s4;
      product[rows[GROUP * g + 5]] = s5;
      product[rows[GROUP * g + 6]] = s6;
      product[rows[GROUP * g + 7]] = s7;
    }
  }
}
