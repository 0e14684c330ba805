package org.assimilab.io;

import java.time.temporal.ChronoUnit;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.CalendarKind;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.TimeUnits;

/**
 * How a series' stored times become the numbers that a user sees. {@code units} is null for plain
 * numbers. One unit of the user's is {@code scale} of the file's, or of {@code units}; {@code
 * chosen} tells whether the user has said so.
 */
record TimeAxis(String name, TimeUnits units, double scale, boolean chosen) {
  static TimeAxis of(String name, CalendarKind calendar, double first) {
    return calendar == null
        ? new TimeAxis(name, null, 1, true)
        : new TimeAxis(name, new TimeUnits(calendar, first, CalendarKind.DAY, 0), 1, false);
  }

  TimeAxis in(ChronoUnit unit) {
    Checks.require(
        unit.compareTo(ChronoUnit.MILLENNIA) <= 0, "The unit is %s: give a shorter one.", unit);
    long months = unit.getDuration().getSeconds() / ChronoUnit.MONTHS.getDuration().getSeconds();
    double seconds = months > 0 ? 0 : unit.getDuration().toNanos() / 1e9;
    return new TimeAxis(
        name, new TimeUnits(units.calendar(), units.origin(), seconds, (int) months), 1, true);
  }

  TimeAxis scaled(double factor) {
    return new TimeAxis(name, units, scale * factor, true);
  }

  double shown(double stored) {
    return (units == null ? stored : units.count(stored)) / scale;
  }

  double stored(double shown) {
    return units == null ? shown * scale : units.instant(shown * scale);
  }

  String write(double stored) {
    return units == null ? NumberText.write(stored / scale) : units.calendar().write(stored, false);
  }
}
