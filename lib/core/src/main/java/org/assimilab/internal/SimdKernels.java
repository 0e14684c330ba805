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

  @Override
  public void addProducts(double[] a, int i, double[] b, int j, double[] sums, int at, int count) {
    int whole = WIDE.loopBound(count);
    for (int k = 0; k < whole; k += WIDE.length()) {
      DoubleVector.fromArray(WIDE, a, i + k)
          .mul(DoubleVector.fromArray(WIDE, b, j + k))
          .add(DoubleVector.fromArray(WIDE, sums, at + k))
          .intoArray(sums, at + k);
    }
    super.addProducts(a, i + whole, b, j + whole, sums, at + whole, count - whole);
  }

  @Override
  public void combineRows(
      int[] picks, double[] weights, int from, int to, double[][] b, double[] sums, int columns) {
    int lanes = WIDE.length();
    if (columns % lanes != 0) {
      super.combineRows(picks, weights, from, to, b, sums, columns);
      return;
    }
    int j = 0;
    for (; j + 4 * lanes <= columns; j += 4 * lanes) {
      combineFourVectors(picks, weights, from, to, b, sums, j);
    }
    for (; j + 2 * lanes <= columns; j += 2 * lanes) {
      DoubleVector low = DoubleVector.zero(WIDE);
      DoubleVector high = low;
      for (int k = from; k < to; k++) {
        double[] row = b[picks[k]];
        low = low.add(DoubleVector.fromArray(WIDE, row, j).mul(weights[k]));
        high = high.add(DoubleVector.fromArray(WIDE, row, j + lanes).mul(weights[k]));
      }
      low.intoArray(sums, j);
      high.intoArray(sums, j + lanes);
    }
    if (j < columns) {
      DoubleVector sum = DoubleVector.zero(WIDE);
      for (int k = from; k < to; k++) {
        sum = sum.add(DoubleVector.fromArray(WIDE, b[picks[k]], j).mul(weights[k]));
      }
      sum.intoArray(sums, j);
    }
  }

  private static void combineFourVectors(
      int[] picks, double[] weights, int from, int to, double[][] b, double[] sums, int j) {
    int lanes = WIDE.length();
    DoubleVector s0 = DoubleVector.zero(WIDE);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int k = from; k < to; k++) {
      double[] row = b[picks[k]];
      double weight = weights[k];
      s0 = s0.add(DoubleVector.fromArray(WIDE, row, j).mul(weight));
      s1 = s1.add(DoubleVector.fromArray(WIDE, row, j + lanes).mul(weight));
      s2 = s2.add(DoubleVector.fromArray(WIDE, row, j + 2 * lanes).mul(weight));
      s3 = s3.add(DoubleVector.fromArray(WIDE, row, j + 3 * lanes).mul(weight));
    }
    s0.intoArray(sums, j);
    s1.intoArray(sums, j + lanes);
    s2.intoArray(sums, j + 2 * lanes);
    s3.intoArray(sums, j + 3 * lanes);
  }
}
