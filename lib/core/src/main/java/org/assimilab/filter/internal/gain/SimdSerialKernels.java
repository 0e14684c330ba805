package org.assimilab.filter.internal.gain;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SerialKernels} on the Vector API. Only ever loaded by reflection. */
final class SimdSerialKernels extends SerialKernels {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = WIDE.length();

  @Override
  void regress(
      double[][] anomalies,
      double[] observed,
      double[] shrink,
      double[] gain,
      double[] scratch,
      int from,
      int to) {
    int i = from;
    for (; i + 4 * LANES <= to; i += 4 * LANES) {
      fourVectors(anomalies, observed, shrink, gain, i);
    }
    for (; i + LANES <= to; i += LANES) {
      oneVector(anomalies, observed, shrink, gain, i);
    }
    if (i < to) {
      super.regress(anomalies, observed, shrink, gain, scratch, i, to);
    }
  }

  private static void fourVectors(
      double[][] anomalies, double[] observed, double[] shrink, double[] gain, int i) {
    DoubleVector a = DoubleVector.zero(WIDE);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int n = 0; n < anomalies.length; n++) {
      double[] row = anomalies[n];
      DoubleVector weight = DoubleVector.broadcast(WIDE, observed[n]);
      a = a.add(DoubleVector.fromArray(WIDE, row, i).mul(weight));
      b = b.add(DoubleVector.fromArray(WIDE, row, i + LANES).mul(weight));
      c = c.add(DoubleVector.fromArray(WIDE, row, i + 2 * LANES).mul(weight));
      d = d.add(DoubleVector.fromArray(WIDE, row, i + 3 * LANES).mul(weight));
    }
    a.mul(DoubleVector.fromArray(WIDE, gain, i)).intoArray(gain, i);
    b.mul(DoubleVector.fromArray(WIDE, gain, i + LANES)).intoArray(gain, i + LANES);
    c.mul(DoubleVector.fromArray(WIDE, gain, i + 2 * LANES)).intoArray(gain, i + 2 * LANES);
    d.mul(DoubleVector.fromArray(WIDE, gain, i + 3 * LANES)).intoArray(gain, i + 3 * LANES);
    shrinkFour(anomalies, shrink, gain, i);
  }

  private static void shrinkFour(double[][] anomalies, double[] shrink, double[] gain, int i) {
    int j = i + LANES;
    int k = j + LANES;
    int l = k + LANES;
    DoubleVector a = DoubleVector.fromArray(WIDE, gain, i);
    DoubleVector b = DoubleVector.fromArray(WIDE, gain, j);
    DoubleVector c = DoubleVector.fromArray(WIDE, gain, k);
    DoubleVector d = DoubleVector.fromArray(WIDE, gain, l);
    for (int n = 0; n < anomalies.length; n++) {
      double[] row = anomalies[n];
      DoubleVector weight = DoubleVector.broadcast(WIDE, shrink[n]);
      DoubleVector.fromArray(WIDE, row, i).sub(a.mul(weight)).intoArray(row, i);
      DoubleVector.fromArray(WIDE, row, j).sub(b.mul(weight)).intoArray(row, j);
      DoubleVector.fromArray(WIDE, row, k).sub(c.mul(weight)).intoArray(row, k);
      DoubleVector.fromArray(WIDE, row, l).sub(d.mul(weight)).intoArray(row, l);
    }
  }

  private static void oneVector(
      double[][] anomalies, double[] observed, double[] shrink, double[] gain, int i) {
    DoubleVector sum = DoubleVector.zero(WIDE);
    for (int n = 0; n < anomalies.length; n++) {
      sum = sum.add(DoubleVector.fromArray(WIDE, anomalies[n], i).mul(observed[n]));
    }
    DoubleVector scaled = sum.mul(DoubleVector.fromArray(WIDE, gain, i));
    scaled.intoArray(gain, i);
    for (int n = 0; n < anomalies.length; n++) {
      double[] row = anomalies[n];
      DoubleVector.fromArray(WIDE, row, i).sub(scaled.mul(shrink[n])).intoArray(row, i);
    }
  }
}
