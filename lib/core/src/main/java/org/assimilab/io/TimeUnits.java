package org.assimilab.io;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;

/**
 * Times counted from a date, as the CF conventions write them: "hours since 1900-01-01". One of
 * {@code seconds} and {@code months} is the length of the unit, and the other is 0.
 */
record TimeUnits(CalendarKind calendar, double origin, double seconds, int months) {
  private static final Pattern FORM =
      Pattern.compile("(?i)\\s*([a-z_]+)\\s+since\\s+(-?)(\\d{1,6})(-.{1,50})?\\s*");

  static boolean countFromDate(String units) {
    return units.toLowerCase(Locale.ROOT).contains(" since ");
  }

  static TimeUnits of(String units, CalendarKind calendar) {
    Matcher match = FORM.matcher(units);
    double origin = Double.NaN;
    double seconds = 0;
    int months = 0;
    if (match.matches()) {
      String year = "0".repeat(Math.max(0, 4 - match.group(3).length())) + match.group(3);
      String rest = match.group(4) == null ? "-1-1" : match.group(4).strip();
      // CF lets an offset from UTC go without its sign.
      rest = rest.replaceFirst("(:[\\d.]+) +(\\d{1,2}:\\d\\d)$", "$1+$2");
      DateText date = DateText.of(match.group(2) + year + rest);
      origin = date == null ? Double.NaN : date.instant(calendar, false, 0);
      String unit = match.group(1).toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "");
      seconds = seconds(unit);
      months = unit.equals("month") ? 1 : unit.equals("year") || unit.equals("yr") ? 12 : 0;
    }
    Checks.require(
        !Double.isNaN(origin) && (seconds > 0 || months > 0),
        "The time units %s are not understood: give others, as in timeUnits(\"days since"
            + " 1970-01-01\"), or read with numericTimes().",
        Names.quote(units));
    return new TimeUnits(calendar, origin, seconds, months);
  }

  private static double seconds(String unit) {
    return switch (unit) {
      case "nanosecond", "ns" -> 1e-9;
      case "microsecond", "us" -> 1e-6;
      case "millisecond", "msec", "ms" -> 1e-3;
      case "second", "sec", "s" -> 1;
      case "minute", "min" -> 60;
      case "hour", "hr", "h" -> 3600;
      case "day", "d" -> CalendarKind.DAY;
      case "week" -> 7 * CalendarKind.DAY;
      default -> 0;
    };
  }

  /** The instant at a count of units, or NaN if that is out of all range. */
  double instant(double count) {
    double roughly = origin + count * (seconds + months * 31 * CalendarKind.DAY);
    if (!(Math.abs(roughly) < CalendarKind.FURTHEST)) {
      return Double.NaN;
    }
    double exact =
        months == 0
            ? roughly
            : calendar.instantOfSpans(calendar.spans(origin, months) + count, months);
    // A count of days in binary misses its second by a little, the more so the larger it is.
    double whole = Math.rint(exact);
    return seconds != 1 && Math.abs(exact - whole) < (seconds > 1 || months > 0 ? 1e-4 : 1e-7)
        ? whole
        : exact;
  }

  /** The inverse of {@link #instant}. */
  double count(double instant) {
    return months == 0
        ? (instant - origin) / seconds
        : calendar.spans(instant, months) - calendar.spans(origin, months);
  }
}
