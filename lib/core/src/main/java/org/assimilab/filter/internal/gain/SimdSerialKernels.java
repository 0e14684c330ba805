package org.assimilab.filter.internal.gain;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SerialKernels} on the Vector API. Only ever loaded by reflection. */
final class SimdSerialKernels extends SerialKernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();
  private static final double[] ZEROS = new double[2 * GROUP + LANES];

  @Override
  void regress(
      Group group, double[][] factors, double[][] anomalies, double[] mean, int from, int to) {
    if (mean.length < 2 * LANES || to - from == 1) {
      super.regress(group, factors, anomalies, mean, from, to);
      return;
    }
    for (int next = from; next < to; next += 2 * LANES) {
      int i = Math.min(next, mean.length - 2 * LANES);
      toGains(group, factors, anomalies, i);
      push(group.pushes, factors, anomalies, i);
      finish(group.innovations, factors, mean, i);
    }
  }

  /** Turns the factors of two vectors of columns into their gains. */
  private static void toGains(Group group, double[][] factors, double[][] anomalies, int i) {
    // Sums that all start from one vector would be moved about in the loop.
    DoubleVector a0 = fromArray(WIDE, ZEROS, 0);
    DoubleVector a1 = fromArray(WIDE, ZEROS, 1);
    DoubleVector a2 = fromArray(WIDE, ZEROS, 2);
    DoubleVector a3 = fromArray(WIDE, ZEROS, 3);
    DoubleVector b0 = fromArray(WIDE, ZEROS, 4);
    DoubleVector b1 = fromArray(WIDE, ZEROS, 5);
    DoubleVector b2 = fromArray(WIDE, ZEROS, 6);
    DoubleVector b3 = fromArray(WIDE, ZEROS, 7);
    double[] observed = group.observed;
    for (int n = 0; n < anomalies.length; n++) {
      DoubleVector a = fromArray(WIDE, anomalies[n], i);
      DoubleVector b = fromArray(WIDE, anomalies[n], i + LANES);
      DoubleVector y = broadcast(WIDE, observed[n * GROUP]);
      a0 = y.fma(a, a0);
      b0 = y.fma(b, b0);
      y = broadcast(WIDE, observed[n * GROUP + 1]);
      a1 = y.fma(a, a1);
      b1 = y.fma(b, b1);
      y = broadcast(WIDE, observed[n * GROUP + 2]);
      a2 = y.fma(a, a2);
      b2 = y.fma(b, b2);
      y = broadcast(WIDE, observed[n * GROUP + 3]);
      a3 = y.fma(a, a3);
      b3 = y.fma(b, b3);
    }
    a0 = a0.mul(fromArray(WIDE, factors[0], i));
    b0 = b0.mul(fromArray(WIDE, factors[0], i + LANES));
    DoubleVector c = broadcast(WIDE, group.overlaps[GROUP]);
    a1 = c.fma(a0, a1).mul(fromArray(WIDE, factors[1], i));
    b1 = c.fma(b0, b1).mul(fromArray(WIDE, factors[1], i + LANES));
    c = broadcast(WIDE, group.overlaps[2 * GROUP]);
    DoubleVector d = broadcast(WIDE, group.overlaps[2 * GROUP + 1]);
    a2 = d.fma(a1, c.fma(a0, a2)).mul(fromArray(WIDE, factors[2], i));
    b2 = d.fma(b1, c.fma(b0, b2)).mul(fromArray(WIDE, factors[2], i + LANES));
    c = broadcast(WIDE, group.overlaps[3 * GROUP]);
    d = broadcast(WIDE, group.overlaps[3 * GROUP + 1]);
    DoubleVector e = broadcast(WIDE, group.overlaps[3 * GROUP + 2]);
    a3 = e.fma(a2, d.fma(a1, c.fma(a0, a3))).mul(fromArray(WIDE, factors[3], i));
    b3 = e.fma(b2, d.fma(b1, c.fma(b0, b3))).mul(fromArray(WIDE, factors[3], i + LANES));
    a0.intoArray(factors[0], i);
    b0.intoArray(factors[0], i + LANES);
    a1.intoArray(factors[1], i);
    b1.intoArray(factors[1], i + LANES);
    a2.intoArray(factors[2], i);
    b2.intoArray(factors[2], i + LANES);
    a3.intoArray(factors[3], i);
    b3.intoArray(factors[3], i + LANES);
  }

  private static void push(double[] pushes, double[][] gains, double[][] anomalies, int i) {
    DoubleVector a0 = fromArray(WIDE, gains[0], i);
    DoubleVector a1 = fromArray(WIDE, gains[1], i);
    DoubleVector a2 = fromArray(WIDE, gains[2], i);
    DoubleVector a3 = fromArray(WIDE, gains[3], i);
    DoubleVector b0 = fromArray(WIDE, gains[0], i + LANES);
    DoubleVector b1 = fromArray(WIDE, gains[1], i + LANES);
    DoubleVector b2 = fromArray(WIDE, gains[2], i + LANES);
    DoubleVector b3 = fromArray(WIDE, gains[3], i + LANES);
    for (int n = 0; n < anomalies.length; n++) {
      double[] row = anomalies[n];
      DoubleVector y = broadcast(WIDE, pushes[n * GROUP]);
      DoubleVector a = y.fma(a0, fromArray(WIDE, row, i));
      DoubleVector b = y.fma(b0, fromArray(WIDE, row, i + LANES));
      y = broadcast(WIDE, pushes[n * GROUP + 1]);
      a = y.fma(a1, a);
      b = y.fma(b1, b);
      y = broadcast(WIDE, pushes[n * GROUP + 2]);
      a = y.fma(a2, a);
      b = y.fma(b2, b);
      y = broadcast(WIDE, pushes[n * GROUP + 3]);
      y.fma(a3, a).intoArray(row, i);
      y.fma(b3, b).intoArray(row, i + LANES);
    }
  }

  private static void finish(double[] innovations, double[][] gains, double[] mean, int first) {
    for (int i = first; i < first + 2 * LANES; i += LANES) {
      DoubleVector sum = fromArray(WIDE, mean, i);
      for (int j = 0; j < GROUP; j++) {
        sum = broadcast(WIDE, innovations[j]).fma(fromArray(WIDE, gains[j], i), sum);
        DoubleVector.zero(WIDE).intoArray(gains[j], i);
      }
      sum.intoArray(mean, i);
    }
  }
}
