package org.assimilab.notebook.internal.chart;

import java.util.List;
import org.assimilab.internal.Checks;

/** What the caller asked of an axis or a colour bar. NaN leaves an end to the data. */
public final class AxisSettings implements Cloneable {
  public String label = "";
  public boolean log;
  public boolean flipped;

  /** The axis counts something, so it has no ticks between whole numbers. */
  public boolean whole;

  double low = Double.NaN;
  double high = Double.NaN;
  public double[] ticks;

  /** Names at positions 0, 1, 2 and so on; null on an axis of numbers. */
  public List<String> categories;

  /** On a map of the globe, the letters for negative and positive degrees; otherwise null. */
  public String hemispheres;

  AxisSettings copy() {
    try {
      return (AxisSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Sets the label, unless the caller gave one. */
  public void labelIfEmpty(String text) {
    label = label.isEmpty() ? text : label;
  }

  /** Fixes the ends; NaN leaves one free. */
  public void range(double from, double to) {
    Checks.require(
        !(from >= to) && !(Math.abs(from) >= Scene.HUGE) && !(Math.abs(to) >= Scene.HUGE),
        "The range is %s to %s: give finite ends, the lower first; Double.NaN leaves one free.",
        from,
        to);
    requirePositive(log, from, to);
    low = from;
    high = to;
  }

  /** An axis that started at 0, as that of a run's errors does, now starts where its data do. */
  public void logarithmic() {
    double from = low == 0 ? Double.NaN : low;
    requirePositive(true, from, high);
    low = from;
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
