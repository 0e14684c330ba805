package org.assimilab.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Products} on the Vector API, in blocks whose sums stay in registers: with more than nine,
 * Java spills some. A block that would pass an edge repeats the last row or overlaps its vectors.
 * Only ever loaded by reflection.
 */
final class SimdProducts extends Products {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();
  private static final double[] ZEROS = new double[3 * LANES];

  @Override
  public void multiply(
      double[][] a,
      double[][] b,
      double[][] start,
      double[][] c,
      int rows,
      int inner,
      int columns) {
    if (columns < LANES) {
      super.multiply(a, b, start, c, rows, inner, columns);
      return;
    }
    int j = 0;
    // Threes for as long as they leave nothing, or what pairs can share out.
    for (int left = columns; left == 3 * LANES || left > 4 * LANES; left -= 3 * LANES) {
      threeVectors(a, b, start, c, rows, inner, j);
      j += 3 * LANES;
    }
    if (columns - j > 2 * LANES) {
      int second = columns - j < 3 * LANES ? j : j + LANES;
      twoVectors(a, b, start, c, rows, inner, j, second);
      j = second + LANES;
    }
    if (j < columns) {
      twoVectors(a, b, start, c, rows, inner, j, columns - LANES);
    }
  }

  private static void threeVectors(
      double[][] a, double[][] b, double[][] start, double[][] c, int rows, int inner, int j) {
    int at = start == null ? 0 : j;
    for (int r0 = 0; r0 < rows; r0 += 3) {
      int r1 = Math.min(r0 + 1, rows - 1);
      int r2 = Math.min(r0 + 2, rows - 1);
      double[] row = start == null ? ZEROS : start[r0];
      DoubleVector s00 = fromArray(WIDE, row, at);
      DoubleVector s01 = fromArray(WIDE, row, at + LANES);
      DoubleVector s02 = fromArray(WIDE, row, at + 2 * LANES);
      row = start == null ? ZEROS : start[r1];
      DoubleVector s10 = fromArray(WIDE, row, at);
      DoubleVector s11 = fromArray(WIDE, row, at + LANES);
      DoubleVector s12 = fromArray(WIDE, row, at + 2 * LANES);
      row = start == null ? ZEROS : start[r2];
      DoubleVector s20 = fromArray(WIDE, row, at);
      DoubleVector s21 = fromArray(WIDE, row, at + LANES);
      DoubleVector s22 = fromArray(WIDE, row, at + 2 * LANES);
      double[] a0 = a[r0];
      double[] a1 = a[r1];
      double[] a2 = a[r2];
      for (int k = 0; k < inner; k++) {
        DoubleVector b0 = fromArray(WIDE, b[k], j);
        DoubleVector b1 = fromArray(WIDE, b[k], j + LANES);
        DoubleVector b2 = fromArray(WIDE, b[k], j + 2 * LANES);
        DoubleVector weight = broadcast(WIDE, a0[k]);
        s00 = weight.fma(b0, s00);
        s01 = weight.fma(b1, s01);
        s02 = weight.fma(b2, s02);
        weight = broadcast(WIDE, a1[k]);
        s10 = weight.fma(b0, s10);
        s11 = weight.fma(b1, s11);
        s12 = weight.fma(b2, s12);
        weight = broadcast(WIDE, a2[k]);
        s20 = weight.fma(b0, s20);
        s21 = weight.fma(b1, s21);
        s22 = weight.fma(b2, s22);
      }
      s00.intoArray(c[r0], j);
      s01.intoArray(c[r0], j + LANES);
      s02.intoArray(c[r0], j + 2 * LANES);
      s10.intoArray(c[r1], j);
      s11.intoArray(c[r1], j + LANES);
      s12.intoArray(c[r1], j + 2 * LANES);
      s20.intoArray(c[r2], j);
      s21.intoArray(c[r2], j + LANES);
      s22.intoArray(c[r2], j + 2 * LANES);
    }
  }

  private static void twoVectors(
      double[][] a,
      double[][] b,
      double[][] start,
      double[][] c,
      int rows,
      int inner,
      int j,
      int last) {
    int at = start == null ? 0 : j;
    for (int r0 = 0; r0 < rows; r0 += 4) {
      int r1 = Math.min(r0 + 1, rows - 1);
      int r2 = Math.min(r0 + 2, rows - 1);
      int r3 = Math.min(r0 + 3, rows - 1);
      double[] row = start == null ? ZEROS : start[r0];
      DoubleVector s00 = fromArray(WIDE, row, at);
      DoubleVector s01 = fromArray(WIDE, row, at + last - j);
      row = start == null ? ZEROS : start[r1];
      DoubleVector s10 = fromArray(WIDE, row, at);
      DoubleVector s11 = fromArray(WIDE, row, at + last - j);
      row = start == null ? ZEROS : start[r2];
      DoubleVector s20 = fromArray(WIDE, row, at);
      DoubleVector s21 = fromArray(WIDE, row, at + last - j);
      row = start == null ? ZEROS : start[r3];
      DoubleVector s30 = fromArray(WIDE, row, at);
      DoubleVector s31 = fromArray(WIDE, row, at + last - j);
      double[] a0 = a[r0];
      double[] a1 = a[r1];
      double[] a2 = a[r2];
      double[] a3 = a[r3];
      for (int k = 0; k < inner; k++) {
        DoubleVector b0 = fromArray(WIDE, b[k], j);
        DoubleVector b1 = fromArray(WIDE, b[k], last);
        DoubleVector weight = broadcast(WIDE, a0[k]);
        s00 = weight.fma(b0, s00);
        s01 = weight.fma(b1, s01);
        weight = broadcast(WIDE, a1[k]);
        s10 = weight.fma(b0, s10);
        s11 = weight.fma(b1, s11);
        weight = broadcast(WIDE, a2[k]);
        s20 = weight.fma(b0, s20);
        s21 = weight.fma(b1, s21);
        weight = broadcast(WIDE, a3[k]);
        s30 = weight.fma(b0, s30);
        s31 = weight.fma(b1, s31);
      }
      s00.intoArray(c[r0], j);
      s01.intoArray(c[r0], last);
      s10.intoArray(c[r1], j);
      s11.intoArray(c[r1], last);
      s20.intoArray(c[r2], j);
      s21.intoArray(c[r2], last);
      s30.intoArray(c[r3], j);
      s31.intoArray(c[r3], last);
    }
  }

  @Override
  public void combineFour(double[][][] terms, double[] factors, double[][] sum) {
    int columns = sum[0].length;
    if (columns % LANES != 0) {
      super.combineFour(terms, factors, sum);
      return;
    }
    DoubleVector f0 = broadcast(WIDE, factors[0]);
    DoubleVector f1 = broadcast(WIDE, factors[1]);
    DoubleVector f2 = broadcast(WIDE, factors[2]);
    DoubleVector f3 = broadcast(WIDE, factors[3]);
    for (int r = 0; r < sum.length; r++) {
      for (int j = 0; j < columns; j += LANES) {
        DoubleVector value = f0.mul(fromArray(WIDE, terms[0][r], j));
        value = f1.fma(fromArray(WIDE, terms[1][r], j), value);
        value = f2.fma(fromArray(WIDE, terms[2][r], j), value);
        f3.fma(fromArray(WIDE, terms[3][r], j), value).intoArray(sum[r], j);
      }
    }
  }
}
