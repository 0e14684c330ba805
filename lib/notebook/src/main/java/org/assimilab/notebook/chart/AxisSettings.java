package org.assimilab.notebook.chart;

import java.util.List;
import org.assimilab.internal.Checks;

/** What the caller asked of an axis or a colour bar. NaN leaves an end to the data. */
final class AxisSettings {
  String label = "";
  boolean log;
  boolean flipped;

  /** The axis counts something, so it has no ticks between whole numbers. */
  boolean whole;

  double low = Double.NaN;
  double high = Double.NaN;
  double[] ticks;

  /** Names at positions 0, 1, 2 and so on; null on an axis of numbers. */
  List<String> categories;

  void range(double from, double to) {
    Checks.require(
        !(from >= to) && !(Math.abs(from) >= Scene.HUGE) && !(Math.abs(to) >= Scene.HUGE),
        "The range is %s to %s: give finite ends, the lower first; Double.NaN leaves one free.",
        from,
        to);
    requirePositive(log, from, to);
    low = from;
    high = to;
  }

  void logarithmic() {
    requirePositive(true, low, high);
    log = true;
  }

  private static void requirePositive(boolean log, double from, double to) {
    Checks.require(
        !log || !(from <= 0 || to <= 0),
        "The range of a log scale is %s to %s: give ends above 0.",
        from,
        to);
  }

  boolean isLog() {
    return log && categories == null;
  }
}
