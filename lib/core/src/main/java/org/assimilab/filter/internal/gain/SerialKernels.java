package org.assimilab.filter.internal.gain;

import java.util.Arrays;
import org.assimilab.internal.Kernels;

/** The hot loops of the serial update. The vectorised ones round alike: see {@link Kernels}. */
class SerialKernels {
  static final SerialKernels BEST =
      Kernels.vectorised(
          "org.assimilab.filter.internal.gain.SimdSerialKernels", new SerialKernels());

  /**
   * For each column i from {@code from} to {@code to - 1}, multiplies {@code gain[i]} by the sum of
   * {@code observed[n] * anomalies[n][i]}, then takes {@code shrink[n] * gain[i]} off that anomaly.
   */
  void regress(
      double[][] anomalies,
      double[] observed,
      double[] shrink,
      double[] gain,
      double[] scratch,
      int from,
      int to) {
    Arrays.fill(scratch, from, to, 0);
    for (int n = 0; n < anomalies.length; n++) {
      double[] row = anomalies[n];
      double weight = observed[n];
      for (int i = from; i < to; i++) {
        scratch[i] += row[i] * weight;
      }
    }
    for (int i = from; i < to; i++) {
      gain[i] *= scratch[i];
    }
    for (int n = 0; n < anomalies.length; n++) {
      double[] row = anomalies[n];
      double weight = shrink[n];
      for (int i = from; i < to; i++) {
        row[i] -= gain[i] * weight;
      }
    }
  }
}
