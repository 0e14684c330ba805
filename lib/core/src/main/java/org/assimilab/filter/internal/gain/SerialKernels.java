package org.assimilab.filter.internal.gain;

import org.assimilab.internal.Kernels;

/**
 * The hot loop of the serial update. The vectorised one rounds alike: see {@link Kernels}.
 *
 * <p>It applies the observations of a {@link Group} in turn, yet reads the anomalies only twice.
 * Each observation's covariance with a column is taken before any of them, and then corrected for
 * those before it.
 */
class SerialKernels {
  static final SerialKernels BEST =
      Kernels.vectorised(
          "org.assimilab.filter.internal.gain.SimdSerialKernels", new SerialKernels());

  static final int GROUP = 4;

  /** A few consecutive observations. Of member n and observation j, the entry is n × GROUP + j. */
  static final class Group {
    /** The predicted anomalies, as the earlier observations have left them. */
    final double[] observed;

    /** What a gain of 1 adds to the anomalies. */
    final double[] pushes;

    /** At j × GROUP + i: the dot product of j's anomalies with the pushes of an earlier i. */
    final double[] overlaps = new double[GROUP * GROUP];

    final double[] innovations = new double[GROUP];

    Group(int members) {
      observed = new double[members * GROUP];
      pushes = new double[members * GROUP];
    }
  }

  /**
   * Updates the columns from {@code from} to {@code to - 1}, and perhaps some beside them unless
   * that is one column. The gain of observation j in a column is {@code factors[j]} times their
   * anomalies' dot product. Used factors become 0, so a column that is met twice is updated once.
   */
  void regress(
      Group group, double[][] factors, double[][] anomalies, double[] mean, int from, int to) {
    for (int i = from; i < to; i++) {
      double g0 = 0;
      double g1 = 0;
      double g2 = 0;
      double g3 = 0;
      for (int n = 0; n < anomalies.length; n++) {
        double x = anomalies[n][i];
        g0 = Math.fma(group.observed[n * GROUP], x, g0);
        g1 = Math.fma(group.observed[n * GROUP + 1], x, g1);
        g2 = Math.fma(group.observed[n * GROUP + 2], x, g2);
        g3 = Math.fma(group.observed[n * GROUP + 3], x, g3);
      }
      double[] overlaps = group.overlaps;
      g0 *= factors[0][i];
      g1 = Math.fma(overlaps[GROUP], g0, g1) * factors[1][i];
      g2 = Math.fma(overlaps[2 * GROUP], g0, g2);
      g2 = Math.fma(overlaps[2 * GROUP + 1], g1, g2) * factors[2][i];
      g3 = Math.fma(overlaps[3 * GROUP + 1], g1, Math.fma(overlaps[3 * GROUP], g0, g3));
      g3 = Math.fma(overlaps[3 * GROUP + 2], g2, g3) * factors[3][i];
      for (int n = 0; n < anomalies.length; n++) {
        anomalies[n][i] = add(anomalies[n][i], group.pushes, n * GROUP, g0, g1, g2, g3);
      }
      mean[i] = add(mean[i], group.innovations, 0, g0, g1, g2, g3);
      for (double[] row : factors) {
        row[i] = 0;
      }
    }
  }

  private static double add(
      double x, double[] steps, int at, double g0, double g1, double g2, double g3) {
    double half = Math.fma(steps[at + 1], g1, Math.fma(steps[at], g0, x));
    return Math.fma(steps[at + 3], g3, Math.fma(steps[at + 2], g2, half));
  }
}
