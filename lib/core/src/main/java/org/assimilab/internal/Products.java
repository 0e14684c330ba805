package org.assimilab.internal;

/**
 * Products of small matrices, by fused multiply-adds in the order of the inner index. The
 * vectorised ones round alike. A built-in model's step uses {@link Kernels#multiplyAdd} instead,
 * whose rounding a seed's truth depends on.
 */
public class Products {
  /** The fastest implementation that this Java can run. */
  public static final Products BEST =
      Kernels.vectorised("org.assimilab.internal.SimdProducts", new Products());

  Products() {}

  /**
   * C = S + A B, in the leading {@code rows} by {@code columns} block, where {@code inner} columns
   * of A meet as many rows of B. C shares no row with A or B.
   *
   * @param start S, which may be C itself, or null for zeros
   */
  public void multiply(
      double[][] a,
      double[][] b,
      double[][] start,
      double[][] c,
      int rows,
      int inner,
      int columns) {
    for (int r = 0; r < rows; r++) {
      double[] sums = c[r];
      for (int j = 0; j < columns; j++) {
        sums[j] = start == null ? 0 : start[r][j];
      }
      for (int k = 0; k < inner; k++) {
        double weight = a[r][k];
        double[] row = b[k];
        for (int j = 0; j < columns; j++) {
          sums[j] = Math.fma(weight, row[j], sums[j]);
        }
      }
    }
  }

  /** Writes the sum of four matrices of one shape, each times its factor. */
  public void combineFour(double[][][] terms, double[] factors, double[][] sum) {
    for (int r = 0; r < sum.length; r++) {
      for (int j = 0; j < sum[r].length; j++) {
        double value = factors[0] * terms[0][r][j];
        for (int k = 1; k < 4; k++) {
          value = Math.fma(factors[k], terms[k][r][j], value);
        }
        sum[r][j] = value;
      }
    }
  }
}
