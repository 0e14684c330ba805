package org.assimilab.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Columns} on the Vector API, two vectors of columns at a time. Java vectorises the plain
 * loops too, but spends most of a short row on getting started. Only ever loaded by reflection.
 */
final class SimdColumns extends Columns {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();

  /** More values than this are beyond the cache, and are read faster row by row. */
  private static final int MOST_VALUES = 1 << 17;

  /** The column up to which vectors serve. An odd last vector is done twice in its pair. */
  private static int whole(double[][] rows, int first, int end) {
    return (long) rows.length * end > MOST_VALUES ? first : first + WIDE.loopBound(end - first);
  }

  @Override
  public void mean(double[][] rows, double[] mean, int first) {
    int whole = whole(rows, first, mean.length);
    for (int i = first; i < whole; i += 2 * LANES) {
      int j = Math.min(i + LANES, whole - LANES);
      DoubleVector left = DoubleVector.zero(WIDE);
      DoubleVector right = left;
      for (double[] row : rows) {
        left = left.add(fromArray(WIDE, row, i));
        right = right.add(fromArray(WIDE, row, j));
      }
      DoubleVector count = broadcast(WIDE, (double) rows.length);
      left.div(count).intoArray(mean, i);
      right.div(count).intoArray(mean, j);
    }
    if (whole < mean.length) {
      super.mean(rows, mean, whole);
    }
  }

  @Override
  public void squares(double[][] rows, double[] mean, double weight, double[] sums, int first) {
    int whole = whole(rows, first, mean.length);
    for (int i = first; i < whole; i += 2 * LANES) {
      int j = Math.min(i + LANES, whole - LANES);
      DoubleVector times = broadcast(WIDE, weight);
      DoubleVector leftMean = fromArray(WIDE, mean, i);
      DoubleVector rightMean = fromArray(WIDE, mean, j);
      DoubleVector left = DoubleVector.zero(WIDE);
      DoubleVector right = left;
      for (double[] row : rows) {
        DoubleVector a = fromArray(WIDE, row, i).sub(leftMean);
        DoubleVector b = fromArray(WIDE, row, j).sub(rightMean);
        left = left.add(times.mul(a).mul(a));
        right = right.add(times.mul(b).mul(b));
      }
      left.intoArray(sums, i);
      right.intoArray(sums, j);
    }
    if (whole < mean.length) {
      super.squares(rows, mean, weight, sums, whole);
    }
  }

  @Override
  public void stretch(
      double[][] rows, double[] mean, double kept, double factor, double[][] into, int first) {
    int whole = whole(rows, first, mean.length);
    for (int i = first; i < whole; i += 2 * LANES) {
      int j = Math.min(i + LANES, whole - LANES);
      DoubleVector times = broadcast(WIDE, factor);
      DoubleVector leftMean = fromArray(WIDE, mean, i);
      DoubleVector rightMean = fromArray(WIDE, mean, j);
      DoubleVector leftKept = leftMean.mul(broadcast(WIDE, kept));
      DoubleVector rightKept = rightMean.mul(broadcast(WIDE, kept));
      for (int n = 0; n < rows.length; n++) {
        DoubleVector a = fromArray(WIDE, rows[n], i).sub(leftMean);
        DoubleVector b = fromArray(WIDE, rows[n], j).sub(rightMean);
        leftKept.add(times.mul(a)).intoArray(into[n], i);
        rightKept.add(times.mul(b)).intoArray(into[n], j);
      }
    }
    if (whole < mean.length) {
      super.stretch(rows, mean, kept, factor, into, whole);
    }
  }

  @Override
  public void stretchEach(
      double[][] rows, double[] mean, double kept, double[] factors, int first) {
    int whole = whole(rows, first, factors.length);
    for (int i = first; i < whole; i += 2 * LANES) {
      int j = Math.min(i + LANES, whole - LANES);
      DoubleVector leftFactor = fromArray(WIDE, factors, i);
      DoubleVector rightFactor = fromArray(WIDE, factors, j);
      DoubleVector leftMean = fromArray(WIDE, mean, i);
      DoubleVector rightMean = fromArray(WIDE, mean, j);
      DoubleVector leftKept = leftMean.mul(broadcast(WIDE, kept));
      DoubleVector rightKept = rightMean.mul(broadcast(WIDE, kept));
      for (double[] row : rows) {
        DoubleVector a = fromArray(WIDE, row, i).sub(leftMean);
        DoubleVector b = fromArray(WIDE, row, j).sub(rightMean);
        leftKept.add(leftFactor.mul(a)).intoArray(row, i);
        rightKept.add(rightFactor.mul(b)).intoArray(row, j);
      }
    }
    if (whole < factors.length) {
      super.stretchEach(rows, mean, kept, factors, whole);
    }
  }

  @Override
  public void compare(double[][] rows, double[] limits, double[] below, double[] above, int first) {
    int whole = first + WIDE.loopBound(limits.length - first);
    for (int i = first; i < whole; i += LANES) {
      DoubleVector limit = fromArray(WIDE, limits, i);
      DoubleVector zero = DoubleVector.zero(WIDE);
      DoubleVector one = broadcast(WIDE, 1.0);
      DoubleVector less = zero;
      DoubleVector more = zero;
      for (double[] row : rows) {
        DoubleVector value = fromArray(WIDE, row, i);
        less = less.add(zero.blend(one, limit.compare(VectorOperators.GT, value)));
        more = more.add(zero.blend(one, value.compare(VectorOperators.GT, limit)));
      }
      less.intoArray(below, i);
      more.intoArray(above, i);
    }
    super.compare(rows, limits, below, above, whole);
  }
}
