package org.assimilab.io.internal.time;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;

/**
 * Times counted from a date, as the CF conventions write them: "hours since 1900-01-01". One of
 * {@code seconds} and {@code months} is the length of the unit, and the other is 0. If {@code
 * absolute}, a count's digits are themselves the date, as in CDO's "day as %Y%m%d.%f".
 */
public record TimeUnits(
    CalendarKind calendar, double origin, double seconds, int months, boolean absolute) {
  /** The words that UDUNITS allows between a unit and its origin. */
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)\\s*([a-z_]+)(?:\\s+(?:since|after|from|ref)\\s+|\\s*@\\s*)(-?\\d.{0,60}?)\\s*");

  private static final Pattern ABSOLUTE =
      Pattern.compile("\\s*(?:(day)s? as %Y%m%d|(month)s? as %Y%m|(year)s? as %Y)(?:\\.%f)?\\s*");
  private static final Pattern DASHLESS =
      Pattern.compile(
          "^(\\d{4})(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)(\\d\\d)?(?![\\d:])|(?!\\d))");
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(-?)(\\d{1,6})(?:[-/](\\d{1,2}|[A-Z]{3,9})(?:[-/](\\d{1,2}))?)?([ T_Z+-].*)?");

  /** Units that count from their origin. */
  public TimeUnits(CalendarKind calendar, double origin, double seconds, int months) {
    this(calendar, origin, seconds, months, false);
  }

  /** Whether the units mean dates, even if {@link #of} cannot read their origin. */
  public static boolean countFromDate(String units) {
    Matcher match = FORM.matcher(units);
    return units.toLowerCase(Locale.ROOT).contains(" since ")
        || ABSOLUTE.matcher(units).matches()
        || match.matches()
            && match.group(2).matches("-?(?:\\d{8}|\\d+[-/]\\d+[-/]\\d).*")
            && parse(units, CalendarKind.STANDARD) != null;
  }

  /** As {@link #parse}, but refuses units that are not understood. */
  public static TimeUnits of(String units, CalendarKind calendar) {
    TimeUnits parsed = parse(units, calendar);
    Checks.require(
        parsed != null,
        "The time units %s are not understood: give others, as in timeUnits(\"days since"
            + " 1970-01-01\"), or read with numericTimes().",
        Names.quote(units));
    return parsed;
  }

  /** Null if they are not understood. */
  public static TimeUnits parse(String units, CalendarKind calendar) {
    Matcher match = ABSOLUTE.matcher(units);
    if (match.matches()) {
      int months = match.group(2) != null ? 1 : match.group(3) != null ? 12 : 0;
      return new TimeUnits(calendar, 0, months == 0 ? CalendarKind.DAY : 0, months, true);
    }
    if (!match.usePattern(FORM).matches()) {
      return null;
    }
    double origin = origin(match.group(2).toUpperCase(Locale.ROOT), calendar);
    String unit = match.group(1).toLowerCase(Locale.ROOT).replaceFirst("(?<=..)s$", "");
    double seconds = seconds(unit);
    int months = unit.equals("month") ? 1 : unit.equals("year") || unit.equals("yr") ? 12 : 0;
    boolean known = !Double.isNaN(origin) && (seconds > 0 || months > 0);
    return known ? new TimeUnits(calendar, origin, seconds, months) : null;
  }

  /** Brings the many forms of an origin to ISO's; NaN if it has none of them. */
  private static double origin(String text, CalendarKind calendar) {
    String dashed =
        DASHLESS
            .matcher(text)
            .replaceFirst(
                m ->
                    "$1-$2-$3"
                        + (m.group(4) == null ? "" : m.group(6) == null ? " $4:$5" : " $4:$5:$6"));
    Matcher match = ORIGIN.matcher(dashed);
    if (!match.matches()) {
      return Double.NaN;
    }
    String clock = Objects.requireNonNullElse(match.group(5), "").replaceFirst("^[T_]", "").strip();
    // The time of day may be left out before a zone, and a zone's offset may go without its sign.
    clock = clock.matches("\\d.*") ? clock : "00:00" + clock;
    clock =
        clock.replaceFirst("(:[\\d.]+) +(\\d{1,2}(?::?\\d\\d)?)$", "$1+$2").replaceAll(" +", " ");
    String year = "0".repeat(Math.max(0, 4 - match.group(2).length())) + match.group(2);
    String month = Objects.requireNonNullElse(match.group(3), "1");
    String day = Objects.requireNonNullElse(match.group(4), "1");
    DateText date = DateText.of(match.group(1) + year + "-" + month + "-" + day + " " + clock);
    return date == null ? Double.NaN : date.instant(calendar, false, 0);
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
  public double instant(double count) {
    if (absolute) {
      return instantOfDigits(count);
    }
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

  private double instantOfDigits(double digits) {
    if (!(digits >= 0 && digits < (months == 0 ? 1e9 : months == 1 ? 1e7 : 1e5))) {
      return Double.NaN;
    }
    int whole = (int) digits;
    int date = months == 0 ? whole : months == 1 ? 100 * whole + 1 : 10_000 * whole + 101;
    double start = calendar.instant(date / 10_000, date / 100 % 100, date % 100);
    // Behind eight digits, the fraction of a day is good to less than a millisecond.
    return Double.isNaN(start)
        ? start
        : Math.rint(new TimeUnits(calendar, start, seconds, months).instant(digits - whole));
  }

  /** The inverse of {@link #instant}, for units that are not absolute. */
  public double count(double instant) {
    return months == 0
        ? (instant - origin) / seconds
        : calendar.spans(instant, months) - calendar.spans(origin, months);
  }
}
