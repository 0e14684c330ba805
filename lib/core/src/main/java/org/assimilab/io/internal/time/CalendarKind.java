package org.assimilab.io.internal.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;

/** The calendars of the CF conventions. An instant is in seconds from the calendar's 1970-01-01. */
public enum CalendarKind {
  PROLEPTIC_GREGORIAN("proleptic_gregorian"),
  /** Julian up to 1582-10-04, and Gregorian from the next day, 1582-10-15. */
  STANDARD("standard"),
  JULIAN("julian"),
  NO_LEAP("noleap"),
  ALL_LEAP("all_leap"),
  DAYS_360("360_day");

  public static final double DAY = 86_400;

  /** About 250,000 years either way. */
  public static final double FURTHEST = 8e12;

  private static final long REFORM = LocalDate.of(1582, 10, 15).toEpochDay();
  private static final int JULIAN_LAG_IN_1970 = 13;

  public final String cfName;

  CalendarKind(String cfName) {
    this.cfName = cfName;
  }

  /** The calendar that a file names so; the standard one for "". */
  public static CalendarKind named(String name) {
    return switch (name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]|days?\\s*$", "")) {
      case "prolepticgregorian", "proleptic", "iso8601" -> PROLEPTIC_GREGORIAN;
      case "", "standard", "gregorian", "utc", "tai" -> STANDARD;
      case "julian" -> JULIAN;
      case "noleap", "365" -> NO_LEAP;
      case "allleap", "366" -> ALL_LEAP;
      case "360" -> DAYS_360;
      default ->
          throw new IllegalArgumentException(
              "The calendar " + Names.quote(name) + " is unknown: read with numericTimes().");
    };
  }

  /** The start of a day, or NaN if this calendar has no such day. */
  public double instant(int year, int month, int day) {
    if (Math.abs(year) > 300_000 || month < 1 || month > 12 || day < 1) {
      return Double.NaN;
    }
    boolean skipped = this == STANDARD && year == 1582 && month == 10 && day > 4 && day < 15;
    return skipped || day > length(year, month) ? Double.NaN : days(year, month, day) * DAY;
  }

  private int length(int year, int month) {
    return this == DAYS_360 ? 30 : Month.of(month).length(isLeap(year));
  }

  private boolean isLeap(int year) {
    return switch (this) {
      case PROLEPTIC_GREGORIAN -> Year.isLeap(year);
      case STANDARD -> year > 1582 ? Year.isLeap(year) : year % 4 == 0;
      case JULIAN -> year % 4 == 0;
      case ALL_LEAP -> true;
      case NO_LEAP, DAYS_360 -> false;
    };
  }

  private long days(int year, int month, int day) {
    long years = year - 1970L;
    int inYear = Month.of(month).firstDayOfYear(isLeap(year)) + day - 2;
    return switch (this) {
      case PROLEPTIC_GREGORIAN -> LocalDate.of(year, month, day).toEpochDay();
      case STANDARD ->
          year * 10_000L + month * 100 + day >= 1582_10_15
              ? PROLEPTIC_GREGORIAN.days(year, month, day)
              : JULIAN.days(year, month, day) + JULIAN_LAG_IN_1970;
      case JULIAN -> 365 * years + Math.floorDiv(years + 1, 4) + inYear;
      case NO_LEAP -> 365 * years + inYear;
      case ALL_LEAP -> 366 * years + inYear;
      case DAYS_360 -> 360 * years + 30 * (month - 1) + day - 1;
    };
  }

  /** The start of a month, counted from January of the year 0. */
  private double monthStart(long months) {
    return days((int) Math.floorDiv(months, 12), Math.floorMod(months, 12) + 1, 1) * DAY;
  }

  private long wholeMonths(double instant) {
    double meanMonth = (monthStart(4800) - monthStart(0)) / 4800;
    long months = 1970 * 12 + (long) Math.floor(instant / meanMonth);
    while (monthStart(months) > instant) {
      months--;
    }
    while (monthStart(months + 1) <= instant) {
      months++;
    }
    return months;
  }

  /** Spans of {@code span} months since the year 0, with the part of the present one. */
  public double spans(double instant, int span) {
    long whole = Math.floorDiv(wholeMonths(instant), span);
    double start = monthStart(whole * span);
    return whole + (instant - start) / (monthStart((whole + 1) * span) - start);
  }

  /** The inverse of {@link #spans}. */
  double instantOfSpans(double spans, int span) {
    long whole = (long) Math.floor(spans);
    double start = monthStart(whole * span);
    return start + (spans - whole) * (monthStart((whole + 1) * span) - start);
  }

  /** As in ISO 8601, to the microsecond; midnight is left out unless {@code clock} is set. */
  public String write(double instant, boolean clock) {
    long micros = Math.round((instant - Math.floor(instant)) * 1e6);
    long seconds = (long) Math.floor(instant) + micros / 1_000_000;
    long months = wholeMonths(seconds);
    long day = (seconds - (long) monthStart(months)) / (long) DAY + 1;
    if (this == STANDARD && months == 1582 * 12 + 9 && seconds >= REFORM * DAY) {
      day += 10;
    }
    long year = Math.floorDiv(months, 12);
    StringBuilder text = new StringBuilder(year < 0 ? "-" : "");
    pad(text, Math.abs(year), 4).append('-');
    pad(text, Math.floorMod(months, 12) + 1, 2).append('-');
    pad(text, day, 2);
    long second = Math.floorMod(seconds, (long) DAY);
    if (clock || second != 0 || micros % 1_000_000 != 0) {
      pad(text.append('T'), second / 3600, 2).append(':');
      pad(text, second / 60 % 60, 2).append(':');
      pad(text, second % 60, 2);
    }
    if (micros % 1_000_000 != 0) {
      text.append(Text.format(".%06d", micros).replaceFirst("0+$", ""));
    }
    return text.toString();
  }

  private static StringBuilder pad(StringBuilder text, long value, int width) {
    String digits = Long.toString(value);
    return text.append("0".repeat(Math.max(0, width - digits.length()))).append(digits);
  }
}
