package org.assimilab.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernels} on the Vector API. Only ever loaded by reflection. */
final class SimdKernels extends Kernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;

  @Override
  public void multiplyAdd(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int columns) {
    int whole = WIDE.loopBound(columns);
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      for (int j = 0; j < whole; j += WIDE.length()) {
        fourRows(a, b, c, r, inner, j);
      }
    }
    for (; r < rows; r++) {
      for (int j = 0; j < whole; j += WIDE.length()) {
        oneRow(a[r], b, c[r], inner, j);
      }
    }
    for (int j = whole; j < columns; j++) {
      oneColumn(a, b, c, rows, inner, j);
    }
  }

  private static void fourRows(double[][] a, double[][] b, double[][] c, int r, int inner, int j) {
    double[] a0 = a[r];
    double[] a1 = a[r + 1];
    double[] a2 = a[r + 2];
    double[] a3 = a[r + 3];
    DoubleVector s0 = DoubleVector.fromArray(WIDE, c[r], j);
    DoubleVector s1 = DoubleVector.fromArray(WIDE, c[r + 1], j);
    DoubleVector s2 = DoubleVector.fromArray(WIDE, c[r + 2], j);
    DoubleVector s3 = DoubleVector.fromArray(WIDE, c[r + 3], j);
    for (int k = 0; k < inner; k++) {
      DoubleVector row = DoubleVector.fromArray(WIDE, b[k], j);
      s0 = s0.add(row.mul(a0[k]));
      s1 = s1.add(row.mul(a1[k]));
      s2 = s2.add(row.mul(a2[k]));
      s3 = s3.add(row.mul(a3[k]));
    }
    s0.intoArray(c[r], j);
    s1.intoArray(c[r + 1], j);
    s2.intoArray(c[r + 2], j);
    s3.intoArray(c[r + 3], j);
  }

  private static void oneRow(double[] weights, double[][] b, double[] sums, int inner, int j) {
    DoubleVector sum = DoubleVector.fromArray(WIDE, sums, j);
    for (int k = 0; k < inner; k++) {
      sum = sum.add(DoubleVector.fromArray(WIDE, b[k], j).mul(weights[k]));
    }
    sum.intoArray(sums, j);
  }

  private static void oneColumn(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int j) {
    for (int r = 0; r < rows; r++) {
      double[] weights = a[r];
      double sum = c[r][j];
      for (int k = 0; k < inner; k++) {
        sum += weights[k] * b[k][j];
      }
      c[r][j] = sum;
    }
  }
}
