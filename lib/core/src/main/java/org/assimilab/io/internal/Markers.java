package org.assimilab.io.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers that stand for "no value", such as -99.99. */
public final class Markers {
  private static final Pattern USUAL =
      Pattern.compile(
          "-9|-?9[9.]*9|-?99+[08]|-999+0+|-?3276[678]|65535|-?214748364[78]|-999\\.25|-[67]999"
              + "|-10{8,}"
              // One digit over and over, as in -888888, 7777.7 and -88.8.
              + "|(?=-\\d{4}|[78]\\d{3}|-[78]\\d\\.?\\d)-?(\\d)(?:\\.?\\1)+");
  private static final double ENORMOUS = 9.9e19;

  private Markers() {}

  /** Whether a value is one of these numbers, which a file may hold in single precision. */
  public static boolean isAmong(double value, double[] numbers) {
    for (double number : numbers) {
      if (value == number || value == (float) number && Double.isFinite(value)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Without the rounding that unpacking leaves: -9999 times a scale of 0.01 is not quite -99.99.
   */
  private static double tidied(double value) {
    double tidy = Math.rint(100 * value) / 100;
    return Math.abs(value) < 1e6 && Math.abs(tidy - value) <= 2 * Math.ulp((float) value)
        ? tidy
        : value;
  }

  /** Turns the declared markers into NaN. */
  public static void blank(double[] values, double[] declared) {
    for (int k = 0; declared.length > 0 && k < values.length; k++) {
      boolean marker = isAmong(values[k], declared) || isAmong(tidied(values[k]), declared);
      values[k] = marker ? Double.NaN : values[k];
    }
  }

  /** Whether a blanked number lay between two that remain, as 99 does among wind directions. */
  public static boolean blankedAmongValues(double[] before, double[] after) {
    DoubleSummaryStatistics rest =
        Arrays.stream(after).filter(Double::isFinite).summaryStatistics();
    return IntStream.range(0, after.length)
        .anyMatch(
            k -> Double.isNaN(after[k]) && before[k] > rest.getMin() && before[k] < rest.getMax());
  }

  /** Refuses the first infinite value, and says where it is. */
  public static void refuseInfinite(double[] values, String name, IntFunction<String> place) {
    for (int k = 0; k < values.length; k++) {
      if (Double.isInfinite(values[k])) {
        throw Names.refusal(
            "%s is infinite at %s: mend it, or make it a gap with missing(Double.%s_INFINITY).",
            Names.quote(name), place.apply(k), values[k] > 0 ? "POSITIVE" : "NEGATIVE");
      }
    }
  }

  /**
   * Refuses a usual marker that stands apart: further from the other values than a share of their
   * range, or below 0 when none of them is.
   */
  public static void refuseUndeclared(
      double[] values, String name, double[] genuine, IntFunction<String> place) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    Map<Double, Integer> suspects = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      if (values[k] < low || values[k] > high) {
        double value = tidied(values[k]);
        if (isUsual(value) && !isAmong(value, genuine) && suspects.size() < 20) {
          suspects.putIfAbsent(value, k);
        } else {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    int first = values.length;
    for (Map.Entry<Double, Integer> suspect : suspects.entrySet()) {
      first =
          standsApart(suspect.getKey(), low, high) ? Math.min(first, suspect.getValue()) : first;
    }
    if (first < values.length) {
      double value = tidied(values[first]);
      throw Names.refusal(
          "%s is %s at %s (%d in all), %s. If that marks a gap, use missing(%2$s); if it is a"
              + " value, use genuine(%2$s).",
          Names.quote(name),
          NumberText.brief(value),
          place.apply(first),
          Arrays.stream(values).filter(other -> tidied(other) == value).count(),
          low > high
              ? "and has no ordinary value"
              : "far from its other values, "
                  + NumberText.brief(low)
                  + " to "
                  + NumberText.brief(high));
    }
  }

  private static boolean standsApart(double value, double low, double high) {
    if (low > high) {
      return value <= -99 || value >= 999;
    }
    double distance = Math.max(low - value, value - high);
    // Small numbers such as 9.9 are common as values, and a short series has a narrow range.
    double ranges = value <= -99 || value >= 999 ? 0.5 : value >= 99 ? 1 : 3;
    return distance > ranges * (high - low) && distance > Math.abs(value) / 4
        || value < 0 && low >= 0;
  }

  private static boolean isUsual(double value) {
    double size = Math.abs(value);
    if (size >= ENORMOUS) {
      // Powers of ten, and the fill values of NetCDF and of single precision.
      return Float.toString((float) size).matches("(?:1\\.0|9\\.9\\d*|3\\.40\\d*)E\\d+|Infinity");
    }
    return size >= 9 && USUAL.matcher(NumberText.brief(value)).matches();
  }
}
