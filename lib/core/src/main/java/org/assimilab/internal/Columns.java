package org.assimilab.internal;

import java.util.Arrays;

/**
 * Loops down the columns of an ensemble, which has one member a row. Each works on the columns from
 * {@code first} on. The vectorised ones round alike.
 */
public class Columns {
  /** The fastest implementation that this Java can run. */
  public static final Columns BEST =
      Kernels.vectorised("org.assimilab.internal.SimdColumns", new Columns());

  Columns() {}

  /** Writes each column's mean. */
  public void mean(double[][] rows, double[] mean, int first) {
    Arrays.fill(mean, first, mean.length, 0);
    for (double[] row : rows) {
      for (int i = first; i < mean.length; i++) {
        mean[i] += row[i];
      }
    }
    for (int i = first; i < mean.length; i++) {
      mean[i] /= rows.length;
    }
  }

  /** Writes each column's sum of squares about its mean, times a weight. */
  public void squares(double[][] rows, double[] mean, double weight, double[] sums, int first) {
    Arrays.fill(sums, first, mean.length, 0);
    for (double[] row : rows) {
      for (int i = first; i < mean.length; i++) {
        double deviation = row[i] - mean[i];
        sums[i] += weight * deviation * deviation;
      }
    }
  }

  /** Writes kept × mean + factor × (value - mean), which may replace the value. */
  public void stretch(
      double[][] rows, double[] mean, double kept, double factor, double[][] into, int first) {
    for (int n = 0; n < rows.length; n++) {
      double[] row = rows[n];
      double[] result = into[n];
      for (int i = first; i < mean.length; i++) {
        result[i] = kept * mean[i] + factor * (row[i] - mean[i]);
      }
    }
  }

  /** As {@link #stretch}, in place and with a factor for each column. */
  public void stretchEach(
      double[][] rows, double[] mean, double kept, double[] factors, int first) {
    for (double[] row : rows) {
      for (int i = first; i < factors.length; i++) {
        row[i] = kept * mean[i] + factors[i] * (row[i] - mean[i]);
      }
    }
  }

  /** Counts in each column the values below a limit, and those above it. */
  public void compare(double[][] rows, double[] limits, double[] below, double[] above, int first) {
    for (int i = first; i < limits.length; i++) {
      int less = 0;
      int more = 0;
      for (double[] row : rows) {
        // Sign bits, since a branch here is mispredicted half of the time.
        less += (int) (Double.doubleToRawLongBits(row[i] - limits[i] + 0.0) >>> 63);
        more += (int) (Double.doubleToRawLongBits(limits[i] - row[i] + 0.0) >>> 63);
      }
      below[i] = less;
      above[i] = more;
    }
  }
}
