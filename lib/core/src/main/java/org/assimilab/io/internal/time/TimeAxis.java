package org.assimilab.io.internal.time;

import java.time.temporal.ChronoUnit;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.NumberText;

/**
 * How a series' stored times become the numbers that a user sees. {@code units} is null for plain
 * numbers. One unit of the user's is {@code scale} of the file's, or of {@code units}; {@code
 * chosen} tells whether the user has said so.
 */
public record TimeAxis(String name, TimeUnits units, double scale, boolean chosen) {
  /** Plain numbers if the calendar is null; otherwise days since the first instant. */
  public static TimeAxis of(String name, CalendarKind calendar, double first) {
    return calendar == null
        ? new TimeAxis(name, null, 1, true)
        : new TimeAxis(name, new TimeUnits(calendar, first, CalendarKind.DAY, 0), 1, false);
  }

  /** The same dates, counted in this unit. */
  public TimeAxis in(ChronoUnit unit) {
    Checks.require(
        unit.compareTo(ChronoUnit.MILLENNIA) <= 0, "The unit is %s: give a shorter one.", unit);
    long months = unit.getDuration().getSeconds() / ChronoUnit.MONTHS.getDuration().getSeconds();
    double seconds = months > 0 ? 0 : unit.getDuration().toNanos() / 1e9;
    return new TimeAxis(
        name, new TimeUnits(units.calendar(), units.origin(), seconds, (int) months), 1, true);
  }

  /** With a unit this many times as long. */
  public TimeAxis scaled(double factor) {
    return new TimeAxis(name, units, scale * factor, true);
  }

  /** A stored time in the user's unit. */
  public double shown(double stored) {
    return (units == null ? stored : units.count(stored)) / scale;
  }

  /** The inverse of {@link #shown}. */
  public double stored(double shown) {
    return units == null ? shown * scale : units.instant(shown * scale);
  }

  /** A stored time as text: a number, or a date. */
  public String write(double stored) {
    return units == null ? NumberText.write(stored / scale) : units.calendar().write(stored, false);
  }
}
