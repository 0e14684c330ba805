package org.assimilab.math.internal;

import java.util.Arrays;

/** The median, and a measure of scatter that a few wild values do not move. */
public final class Medians {
  /** Turns the median absolute deviation of Gaussian values into their standard deviation. */
  private static final double TO_DEVIATION = 1.4826;

  private Medians() {}

  /** The median of the leading values, which it sorts. */
  public static double of(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return values[(count - 1) / 2] / 2 + values[count / 2] / 2;
  }

  /** The standard deviation that the leading absolute departures imply. It sorts them. */
  public static double deviation(double[] departures, int count) {
    return TO_DEVIATION * of(departures, count);
  }
}
