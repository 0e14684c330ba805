package org.assimilab.filter.internal.transform;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link LaneKernels} on the Vector API. Only ever loaded by reflection. */
final class SimdLaneKernels extends LaneKernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();
  private static final int STEP = ROW * LANES;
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
      int last = column * stride + order * LANES;
      fromArray(WIDE, gram, last).intoArray(matrix, order * stride + column * LANES);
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
      double[] matrix, int order, double[] coefficients, int terms, double[] work, int first) {
    int stride = width(order) * LANES;
    for (int k = 0; k < terms; k++) {
      int next = first + (k & 1) * PAIR * LANES;
      int last = first + (~k & 1) * PAIR * LANES;
      int end = k == 0 ? last : last + order * STEP;
      DoubleVector dot0 = fromArray(WIDE, ZEROS, 0);
      DoubleVector dot1 = fromArray(WIDE, ZEROS, 1);
      for (int row = 0; row < order; row += ROWS) {
        int at = next + row * STEP;
        DoubleVector s00 = fromArray(WIDE, work, at).neg();
        DoubleVector s01 = fromArray(WIDE, work, at + LANES).neg();
        DoubleVector s10 = fromArray(WIDE, work, at + STEP).neg();
        DoubleVector s11 = fromArray(WIDE, work, at + STEP + LANES).neg();
        DoubleVector s20 = fromArray(WIDE, work, at + 2 * STEP).neg();
        DoubleVector s21 = fromArray(WIDE, work, at + 2 * STEP + LANES).neg();
        DoubleVector s30 = fromArray(WIDE, work, at + 3 * STEP).neg();
        DoubleVector s31 = fromArray(WIDE, work, at + 3 * STEP + LANES).neg();
        int entry = row * LANES;
        for (int from = last; from < end; from += STEP) {
          DoubleVector b0 = fromArray(WIDE, work, from);
          DoubleVector b1 = fromArray(WIDE, work, from + LANES);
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
        s00.intoArray(work, at);
        s01.intoArray(work, at + LANES);
        s10.intoArray(work, at + STEP);
        s11.intoArray(work, at + STEP + LANES);
        s20.intoArray(work, at + 2 * STEP);
        s21.intoArray(work, at + 2 * STEP + LANES);
        s30.intoArray(work, at + 3 * STEP);
        s31.intoArray(work, at + 3 * STEP + LANES);
        DoubleVector c = fromArray(WIDE, coefficients, 2 * k * LANES);
        int sum = first + row * STEP + SUMS * LANES;
        c.fma(s00, fromArray(WIDE, work, sum)).intoArray(work, sum);
        c.fma(s01, fromArray(WIDE, work, sum + LANES)).intoArray(work, sum + LANES);
        c.fma(s10, fromArray(WIDE, work, sum + STEP)).intoArray(work, sum + STEP);
        c.fma(s11, fromArray(WIDE, work, sum + STEP + LANES)).intoArray(work, sum + STEP + LANES);
        c.fma(s20, fromArray(WIDE, work, sum + 2 * STEP)).intoArray(work, sum + 2 * STEP);
        c.fma(s21, fromArray(WIDE, work, sum + 2 * STEP + LANES))
            .intoArray(work, sum + 2 * STEP + LANES);
        c.fma(s30, fromArray(WIDE, work, sum + 3 * STEP)).intoArray(work, sum + 3 * STEP);
        c.fma(s31, fromArray(WIDE, work, sum + 3 * STEP + LANES))
            .intoArray(work, sum + 3 * STEP + LANES);
        entry = order * stride + row * LANES;
        DoubleVector p = fromArray(WIDE, matrix, entry);
        dot0 = p.fma(s00, dot0);
        dot1 = p.fma(s01, dot1);
        p = fromArray(WIDE, matrix, entry + LANES);
        dot0 = p.fma(s10, dot0);
        dot1 = p.fma(s11, dot1);
        p = fromArray(WIDE, matrix, entry + 2 * LANES);
        dot0 = p.fma(s20, dot0);
        dot1 = p.fma(s21, dot1);
        p = fromArray(WIDE, matrix, entry + 3 * LANES);
        dot0 = p.fma(s30, dot0);
        dot1 = p.fma(s31, dot1);
      }
      DoubleVector d = fromArray(WIDE, coefficients, (2 * k + 1) * LANES);
      int shift = first + SHIFTS * LANES;
      d.fma(dot0, fromArray(WIDE, work, shift)).intoArray(work, shift);
      d.fma(dot1, fromArray(WIDE, work, shift + LANES)).intoArray(work, shift + LANES);
    }
  }
}
