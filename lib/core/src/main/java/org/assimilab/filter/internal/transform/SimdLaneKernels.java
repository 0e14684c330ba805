package org.assimilab.filter.internal.transform;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link LaneKernels} on the Vector API. Only ever loaded by reflection. */
final class SimdLaneKernels extends LaneKernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();
  private static final double[] ZEROS = new double[8 + LANES];

  SimdLaneKernels() {
    super(LANES);
  }

  @Override
  void gramBlock(
      double[] observed,
      int width,
      int[] picks,
      double[] weights,
      int count,
      double[] gram,
      int row,
      int column) {
    // Sums that all start from one vector would be moved about in the loop.
    DoubleVector s00 = fromArray(WIDE, ZEROS, 0);
    DoubleVector s10 = fromArray(WIDE, ZEROS, 1);
    DoubleVector s20 = fromArray(WIDE, ZEROS, 2);
    DoubleVector s30 = fromArray(WIDE, ZEROS, 3);
    DoubleVector s01 = fromArray(WIDE, ZEROS, 4);
    DoubleVector s11 = fromArray(WIDE, ZEROS, 5);
    DoubleVector s21 = fromArray(WIDE, ZEROS, 6);
    DoubleVector s31 = fromArray(WIDE, ZEROS, 7);
    for (int k = 0; k < count; k++) {
      int at = picks[k] * width;
      DoubleVector weight = fromArray(WIDE, weights, k * LANES);
      DoubleVector b0 = weight.mul(broadcast(WIDE, observed[at + column]));
      DoubleVector b1 = weight.mul(broadcast(WIDE, observed[at + column + 1]));
      DoubleVector a = broadcast(WIDE, observed[at + row]);
      s00 = a.fma(b0, s00);
      s01 = a.fma(b1, s01);
      a = broadcast(WIDE, observed[at + row + 1]);
      s10 = a.fma(b0, s10);
      s11 = a.fma(b1, s11);
      a = broadcast(WIDE, observed[at + row + 2]);
      s20 = a.fma(b0, s20);
      s21 = a.fma(b1, s21);
      a = broadcast(WIDE, observed[at + row + 3]);
      s30 = a.fma(b0, s30);
      s31 = a.fma(b1, s31);
    }
    int to = (column * width + row) * LANES;
    s00.intoArray(gram, to);
    s10.intoArray(gram, to + LANES);
    s20.intoArray(gram, to + 2 * LANES);
    s30.intoArray(gram, to + 3 * LANES);
    to += width * LANES;
    s01.intoArray(gram, to);
    s11.intoArray(gram, to + LANES);
    s21.intoArray(gram, to + 2 * LANES);
    s31.intoArray(gram, to + 3 * LANES);
  }

  @Override
  void squaredNorms(double[] gram, int order, double[] squares) {
    int stride = width(order) * LANES;
    DoubleVector sum = DoubleVector.zero(WIDE);
    for (int column = 0; column < order; column++) {
      int top = column * (stride + LANES);
      DoubleVector below = DoubleVector.zero(WIDE);
      for (int at = top + LANES; at < column * stride + order * LANES; at += LANES) {
        DoubleVector entry = fromArray(WIDE, gram, at);
        below = entry.fma(entry, below);
      }
      DoubleVector diagonal = fromArray(WIDE, gram, top);
      sum = sum.add(diagonal.fma(diagonal, below.add(below)));
    }
    sum.intoArray(squares, 0);
  }

  @Override
  void scale(double[] gram, int order, double[] factors, double[] matrix) {
    int stride = width(order) * LANES;
    DoubleVector factor = fromArray(WIDE, factors, 0);
    DoubleVector two = broadcast(WIDE, 2.0);
    for (int column = 0; column < order; column++) {
      int top = column * (stride + LANES);
      factor.mul(fromArray(WIDE, gram, top)).sub(two).intoArray(matrix, top);
      for (int down = 1; down < order - column; down++) {
        DoubleVector entry = factor.mul(fromArray(WIDE, gram, top + down * LANES));
        entry.intoArray(matrix, top + down * LANES);
        entry.intoArray(matrix, top + down * stride);
      }
    }
  }

  @Override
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
    if (columns == COLUMNS) {
      threeColumns(matrix, order, coefficients, terms, x, even, odd, first);
    } else {
      twoColumns(matrix, order, coefficients, terms, x, even, odd, first);
    }
  }

  private static void threeColumns(
      double[] matrix,
      int order,
      double[] coefficients,
      int terms,
      double[] x,
      double[] even,
      double[] odd,
      int first) {
    int stride = width(order) * LANES;
    for (int k = terms - 1; k >= 0; k--) {
      double[] next = k % 2 == 0 ? even : odd;
      double[] last = k % 2 == 0 ? odd : even;
      int end = k == terms - 1 ? first : first + order * COLUMNS * LANES;
      for (int row = 0; row < order; row += 3) {
        int at = first + row * COLUMNS * LANES;
        DoubleVector c = fromArray(WIDE, coefficients, k * LANES);
        DoubleVector s00 = c.mul(fromArray(WIDE, x, at)).sub(fromArray(WIDE, next, at));
        DoubleVector s01 =
            c.mul(fromArray(WIDE, x, at + LANES)).sub(fromArray(WIDE, next, at + LANES));
        DoubleVector s02 =
            c.mul(fromArray(WIDE, x, at + 2 * LANES)).sub(fromArray(WIDE, next, at + 2 * LANES));
        DoubleVector s10 =
            c.mul(fromArray(WIDE, x, at + 3 * LANES)).sub(fromArray(WIDE, next, at + 3 * LANES));
        DoubleVector s11 =
            c.mul(fromArray(WIDE, x, at + 4 * LANES)).sub(fromArray(WIDE, next, at + 4 * LANES));
        DoubleVector s12 =
            c.mul(fromArray(WIDE, x, at + 5 * LANES)).sub(fromArray(WIDE, next, at + 5 * LANES));
        DoubleVector s20 =
            c.mul(fromArray(WIDE, x, at + 6 * LANES)).sub(fromArray(WIDE, next, at + 6 * LANES));
        DoubleVector s21 =
            c.mul(fromArray(WIDE, x, at + 7 * LANES)).sub(fromArray(WIDE, next, at + 7 * LANES));
        DoubleVector s22 =
            c.mul(fromArray(WIDE, x, at + 8 * LANES)).sub(fromArray(WIDE, next, at + 8 * LANES));
        int entry = row * LANES;
        for (int from = first; from < end; from += COLUMNS * LANES) {
          DoubleVector b0 = fromArray(WIDE, last, from);
          DoubleVector b1 = fromArray(WIDE, last, from + LANES);
          DoubleVector b2 = fromArray(WIDE, last, from + 2 * LANES);
          DoubleVector m = fromArray(WIDE, matrix, entry);
          s00 = m.fma(b0, s00);
          s01 = m.fma(b1, s01);
          s02 = m.fma(b2, s02);
          m = fromArray(WIDE, matrix, entry + LANES);
          s10 = m.fma(b0, s10);
          s11 = m.fma(b1, s11);
          s12 = m.fma(b2, s12);
          m = fromArray(WIDE, matrix, entry + 2 * LANES);
          s20 = m.fma(b0, s20);
          s21 = m.fma(b1, s21);
          s22 = m.fma(b2, s22);
          entry += stride;
        }
        s00.intoArray(next, at);
        s01.intoArray(next, at + LANES);
        s02.intoArray(next, at + 2 * LANES);
        s10.intoArray(next, at + 3 * LANES);
        s11.intoArray(next, at + 4 * LANES);
        s12.intoArray(next, at + 5 * LANES);
        s20.intoArray(next, at + 6 * LANES);
        s21.intoArray(next, at + 7 * LANES);
        s22.intoArray(next, at + 8 * LANES);
      }
    }
  }

  private static void twoColumns(
      double[] matrix,
      int order,
      double[] coefficients,
      int terms,
      double[] x,
      double[] even,
      double[] odd,
      int first) {
    int stride = width(order) * LANES;
    for (int k = terms - 1; k >= 0; k--) {
      double[] next = k % 2 == 0 ? even : odd;
      double[] last = k % 2 == 0 ? odd : even;
      int end = k == terms - 1 ? first : first + order * COLUMNS * LANES;
      for (int row = 0; row < order; row += 4) {
        int at = first + row * COLUMNS * LANES;
        DoubleVector c = fromArray(WIDE, coefficients, k * LANES);
        DoubleVector s00 = c.mul(fromArray(WIDE, x, at)).sub(fromArray(WIDE, next, at));
        DoubleVector s01 =
            c.mul(fromArray(WIDE, x, at + LANES)).sub(fromArray(WIDE, next, at + LANES));
        DoubleVector s10 =
            c.mul(fromArray(WIDE, x, at + 3 * LANES)).sub(fromArray(WIDE, next, at + 3 * LANES));
        DoubleVector s11 =
            c.mul(fromArray(WIDE, x, at + 4 * LANES)).sub(fromArray(WIDE, next, at + 4 * LANES));
        DoubleVector s20 =
            c.mul(fromArray(WIDE, x, at + 6 * LANES)).sub(fromArray(WIDE, next, at + 6 * LANES));
        DoubleVector s21 =
            c.mul(fromArray(WIDE, x, at + 7 * LANES)).sub(fromArray(WIDE, next, at + 7 * LANES));
        DoubleVector s30 =
            c.mul(fromArray(WIDE, x, at + 9 * LANES)).sub(fromArray(WIDE, next, at + 9 * LANES));
        DoubleVector s31 =
            c.mul(fromArray(WIDE, x, at + 10 * LANES)).sub(fromArray(WIDE, next, at + 10 * LANES));
        int entry = row * LANES;
        for (int from = first; from < end; from += COLUMNS * LANES) {
          DoubleVector b0 = fromArray(WIDE, last, from);
          DoubleVector b1 = fromArray(WIDE, last, from + LANES);
          DoubleVector m = fromArray(WIDE, matrix, entry);
          s00 = m.fma(b0, s00);
          s01 = m.fma(b1, s01);
          m = fromArray(WIDE, matrix, entry + LANES);
          s10 = m.fma(b0, s10);
          s11 = m.fma(b1, s11);
          m = fromArray(WIDE, matrix, entry + 2 * LANES);
          s20 = m.fma(b0, s20);
          s21 = m.fma(b1, s21);
          m = fromArray(WIDE, matrix, entry + 3 * LANES);
          s30 = m.fma(b0, s30);
          s31 = m.fma(b1, s31);
          entry += stride;
        }
        s00.intoArray(next, at);
        s01.intoArray(next, at + LANES);
        s10.intoArray(next, at + 3 * LANES);
        s11.intoArray(next, at + 4 * LANES);
        s20.intoArray(next, at + 6 * LANES);
        s21.intoArray(next, at + 7 * LANES);
        s30.intoArray(next, at + 9 * LANES);
        s31.intoArray(next, at + 10 * LANES);
      }
    }
  }
}
