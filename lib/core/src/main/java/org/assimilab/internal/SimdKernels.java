package org.assimilab.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Kernels} on the Vector API. Only ever loaded by reflection. */
final class SimdKernels extends Kernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();

  @Override
  public void multiplyAdd(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int columns) {
    int j = 0;
    for (; j + 4 * LANES <= columns; j += 4 * LANES) {
      fourVectors(a, b, c, rows, inner, j);
    }
    for (; j + LANES <= columns; j += LANES) {
      oneVector(a, b, c, rows, inner, j);
    }
    for (; j < columns; j++) {
      oneColumn(a, b, c, rows, inner, j);
    }
  }

  /** A block that would pass the last row repeats it, here and in {@link #oneVector}. */
  private static void fourVectors(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int j) {
    for (int r0 = 0; r0 < rows; r0 += 2) {
      int r1 = Math.min(r0 + 1, rows - 1);
      double[] a0 = a[r0];
      double[] a1 = a[r1];
      DoubleVector s00 = DoubleVector.fromArray(WIDE, c[r0], j);
      DoubleVector s01 = DoubleVector.fromArray(WIDE, c[r0], j + LANES);
      DoubleVector s02 = DoubleVector.fromArray(WIDE, c[r0], j + 2 * LANES);
      DoubleVector s03 = DoubleVector.fromArray(WIDE, c[r0], j + 3 * LANES);
      DoubleVector s10 = DoubleVector.fromArray(WIDE, c[r1], j);
      DoubleVector s11 = DoubleVector.fromArray(WIDE, c[r1], j + LANES);
      DoubleVector s12 = DoubleVector.fromArray(WIDE, c[r1], j + 2 * LANES);
      DoubleVector s13 = DoubleVector.fromArray(WIDE, c[r1], j + 3 * LANES);
      for (int k = 0; k < inner; k++) {
        DoubleVector w0 = DoubleVector.broadcast(WIDE, a0[k]);
        DoubleVector w1 = DoubleVector.broadcast(WIDE, a1[k]);
        DoubleVector part = DoubleVector.fromArray(WIDE, b[k], j);
        s00 = s00.add(part.mul(w0));
        s10 = s10.add(part.mul(w1));
        part = DoubleVector.fromArray(WIDE, b[k], j + LANES);
        s01 = s01.add(part.mul(w0));
        s11 = s11.add(part.mul(w1));
        part = DoubleVector.fromArray(WIDE, b[k], j + 2 * LANES);
        s02 = s02.add(part.mul(w0));
        s12 = s12.add(part.mul(w1));
        part = DoubleVector.fromArray(WIDE, b[k], j + 3 * LANES);
        s03 = s03.add(part.mul(w0));
        s13 = s13.add(part.mul(w1));
      }
      s00.intoArray(c[r0], j);
      s01.intoArray(c[r0], j + LANES);
      s02.intoArray(c[r0], j + 2 * LANES);
      s03.intoArray(c[r0], j + 3 * LANES);
      s10.intoArray(c[r1], j);
      s11.intoArray(c[r1], j + LANES);
      s12.intoArray(c[r1], j + 2 * LANES);
      s13.intoArray(c[r1], j + 3 * LANES);
    }
  }

  private static void oneVector(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int j) {
    for (int r0 = 0; r0 < rows; r0 += 4) {
      int r1 = Math.min(r0 + 1, rows - 1);
      int r2 = Math.min(r0 + 2, rows - 1);
      int r3 = Math.min(r0 + 3, rows - 1);
      double[] a0 = a[r0];
      double[] a1 = a[r1];
      double[] a2 = a[r2];
      double[] a3 = a[r3];
      DoubleVector s0 = DoubleVector.fromArray(WIDE, c[r0], j);
      DoubleVector s1 = DoubleVector.fromArray(WIDE, c[r1], j);
      DoubleVector s2 = DoubleVector.fromArray(WIDE, c[r2], j);
      DoubleVector s3 = DoubleVector.fromArray(WIDE, c[r3], j);
      for (int k = 0; k < inner; k++) {
        DoubleVector row = DoubleVector.fromArray(WIDE, b[k], j);
        s0 = s0.add(row.mul(a0[k]));
        s1 = s1.add(row.mul(a1[k]));
        s2 = s2.add(row.mul(a2[k]));
        s3 = s3.add(row.mul(a3[k]));
      }
      s0.intoArray(c[r0], j);
      s1.intoArray(c[r1], j);
      s2.intoArray(c[r2], j);
      s3.intoArray(c[r3], j);
    }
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
}
