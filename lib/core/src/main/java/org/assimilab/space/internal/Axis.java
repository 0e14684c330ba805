package org.assimilab.space.internal;

import java.util.Arrays;
import java.util.Objects;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/**
 * The coordinates of a grid's rows or columns, ascending or descending.
 *
 * @param given the coordinates; null if they are 0, step, 2 step and so on
 * @param step the mean difference from one to the next
 * @param period the length after which they repeat; 0 if the ends are closed
 */
public record Axis(int count, double[] given, double step, double period) {
  /** Files keep coordinates as floats, so a place this many steps beyond an end is at that end. */
  private static final double SLACK = 1e-4;

  /** Coordinates 0, 1, 2 and so on, with closed ends. */
  public static Axis counting(String name, int count) {
    return new Axis(Checks.atLeast("The number of " + name, count, 1), null, 1, 0);
  }

  /** These coordinates, with closed ends. */
  public static Axis of(String name, double[] values) {
    int count = Checks.atLeast("The number of " + name, values.length, 1);
    Checks.finite(name, values);
    for (int i = 1; i < count; i++) {
      if (!((values[i] - values[i - 1]) * (values[1] - values[0]) > 0)) {
        throw new IllegalArgumentException(
            Text.format(
                "%s[%d] is %s after %s: give %s that only rise or only fall.",
                name, i, values[i], values[i - 1], name));
      }
    }
    double step = count == 1 ? 1 : (values[count - 1] - values[0]) / (count - 1);
    return new Axis(count, values.clone(), step, 0);
  }

  /** Longitudes, which may jump at the date line or at 0. They wrap if they circle the globe. */
  public static Axis longitudes(double[] degrees) {
    double[] unbroken = Checks.finite("longitudes", degrees).clone();
    for (int i = 1; i < unbroken.length; i++) {
      unbroken[i] -= 360 * Math.rint((unbroken[i] - unbroken[i - 1]) / 360);
    }
    Axis axis = of("longitudes", unbroken);
    double gap = 360 - Math.abs(axis.step) * (axis.count - 1);
    boolean closes = gap > SLACK * Math.abs(axis.step) && gap < 1.5 * Math.abs(axis.step);
    return closes && axis.count > 2 ? new Axis(axis.count, axis.given, axis.step, 360) : axis;
  }

  /** This axis with its last point one mean step before its first. */
  public Axis periodic() {
    return new Axis(count, given, step, count * Math.abs(step));
  }

  /** This axis with its points this far apart, from 0 on. */
  public Axis spaced(double spacing) {
    Checks.positive("The spacing", spacing);
    return new Axis(count, null, spacing, period == 0 ? 0 : count * spacing);
  }

  /** The coordinate of a point. */
  public double at(int index) {
    return given == null ? index * step : given[index];
  }

  /** The coordinate at an index that may lie between two, or beyond the last towards the first. */
  public double at(double index) {
    int below = (int) Math.min(Math.floor(index), count - 1);
    return index == below ? at(below) : at(below) + (index - below) * gapAfter(below);
  }

  private double gapAfter(int index) {
    if (index + 1 < count) {
      return at(index + 1) - at(index);
    }
    return period == 0 ? step : at(0) + Math.copySign(period, step) - at(index);
  }

  /** The coordinate midway between a point and the one before. The index may equal the count. */
  public double edge(int index) {
    if (period == 0 && count > 1 && (index == 0 || index == count)) {
      return index == 0 ? at(0) - gapAfter(0) / 2 : at(count - 1) + gapAfter(count - 2) / 2;
    }
    return index == 0 ? at(0) - gapAfter(count - 1) / 2 : at(index - 0.5);
  }

  /** Whether the points are evenly spaced. */
  public boolean isEven() {
    for (int i = 1; given != null && i < count; i++) {
      if (Math.abs(given[i] - given[0] - i * step) > 100 * SLACK * Math.abs(step)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The inverse of {@link #at(double)}; NaN beyond a closed end.
   *
   * @param turn coordinates this far apart are the same, even with closed ends; 0 if none are
   */
  public double indexOf(double coordinate, double turn) {
    double repeat = period > 0 ? period : turn;
    double slack = period > 0 ? 0 : SLACK * Math.abs(step);
    double ahead = (coordinate - at(0)) * Math.signum(step);
    if (repeat > 0 && (ahead < -slack || ahead >= repeat)) {
      ahead -= repeat * Math.floor((ahead + slack) / repeat);
    }
    double length = Math.abs(at(count - 1) - at(0));
    if (ahead < -slack || period == 0 && ahead > length + slack) {
      return Double.NaN;
    }
    if (period == 0 && (ahead <= 0 || ahead >= length)) {
      return ahead <= 0 ? 0 : count - 1;
    }
    if (given == null) {
      return ahead / step;
    }
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (Math.abs(given[middle] - given[0]) <= ahead) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low + (ahead - Math.abs(given[low] - given[0])) / Math.abs(gapAfter(low));
  }

  /** All coordinates. */
  public double[] values() {
    double[] values = new double[count];
    Arrays.setAll(values, this::at);
    return values;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Axis that
        && period > 0 == that.period > 0
        && (given == null && that.given == null
            ? count == that.count && step == that.step
            : Arrays.equals(values(), that.values()));
  }

  @Override
  public int hashCode() {
    return Objects.hash(count, period > 0, at(count - 1));
  }
}
