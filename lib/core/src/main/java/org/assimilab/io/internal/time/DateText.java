package org.assimilab.io.internal.time;

import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;

/**
 * A date as it was written. {@code first} and {@code second} are its month and day, in an unknown
 * order if {@code unordered}; {@code seconds} run from midnight, in UTC if it is {@code zoned}.
 */
public record DateText(
    int year,
    boolean shortYear,
    int first,
    int second,
    boolean unordered,
    double seconds,
    boolean zoned) {

  private static final String CLOCK =
      "(?<h>\\d{1,2})(?::(?<m>\\d{1,2})(?::(?<s>\\d{1,2}(?:\\.\\d*|,\\d+)?))?)?"
          + " ?(?<half>[AaPp][Mm])?"
          + " ?(?<zone>Z|UTC|GMT|(?:UTC|GMT)?(?<sign>[+-])(?<zh>\\d{1,2}):?(?<zm>\\d\\d)?)?";
  private static final String THEN = "(?:(?:T|_|,? +)" + CLOCK + "| ?(?:Z|UTC))?";
  private static final String NAME = "(?<a>[A-Za-z]{3,9})\\.?";
  private static final Pattern TIME_OF_DAY = Pattern.compile(CLOCK);
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<y>-?\\d{4,6})([-/.])(?<a>\\d{1,2})\\2(?<b>\\d{1,2})" + THEN);
  private static final Pattern YEAR_LAST =
      Pattern.compile("(?<a>\\d{1,2})([-/.])(?<b>\\d{1,2})\\2(?<y>\\d{4}|\\d{2})" + THEN);
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})-?(\\d\\d)-?(\\d\\d)[T_](\\d\\d)(\\d\\d)(\\d\\d)?((?:[Z.+-].*)?)");
  private static final Pattern[] NAMED = {
    Pattern.compile("(?<b>\\d{1,2})\\.?[ /-]?" + NAME + "[ /-]?(?<y>\\d{4}|\\d{2})" + THEN),
    Pattern.compile(NAME + " (?<b>\\d{1,2}),? (?<y>\\d{4})" + THEN),
    Pattern.compile("(?<y>\\d{4})[ /-]" + NAME + "[ /-](?<b>\\d{1,2})" + THEN)
  };
  private static final Pattern[] MONTHS = {
    Pattern.compile("(?<y>\\d{4})[-/M ](?<a>\\d{1,2}|[A-Za-z]{3,9})"),
    Pattern.compile("(?<a>\\d{1,2}|[A-Za-z]{3,9})[-/ ](?<y>\\d{4})")
  };

  /** The date in a cell, or null if it has the form of none. The day may not exist. */
  public static DateText of(String cell) {
    if (cell.length() < 6 || cell.length() > 60) {
      return null;
    }
    Matcher match = YEAR_FIRST.matcher(cell);
    if (match.matches()) {
      return of(match, "a", "b", false);
    }
    if (match.usePattern(YEAR_LAST).matches()) {
      return of(match, "a", "b", true);
    }
    for (Pattern form : NAMED) {
      if (match.usePattern(form).matches() && month(match.group("a")) > 0) {
        return of(match, "a", "b", false);
      }
    }
    for (Pattern form : MONTHS) {
      if (match.usePattern(form).matches() && month(match.group("a")) > 0) {
        int year = Integer.parseInt(match.group("y"));
        return new DateText(year, false, month(match.group("a")), 1, false, 0, false);
      }
    }
    if (match.usePattern(COMPACT).matches()) {
      return of(
          match.replaceFirst(match.group(6) == null ? "$1-$2-$3T$4:$5$7" : "$1-$2-$3T$4:$5:$6$7"));
    }
    return null;
  }

  /** The instant of a date that the user typed, which must leave no doubt. */
  public static double typed(String text, CalendarKind calendar) {
    double instant = plain(text.matches("\\d{4}") ? text + "-01" : text, calendar);
    Checks.require(
        !Double.isNaN(instant),
        "The date is %s: give one such as \"1990-01-31\".",
        Names.quote(text));
    return instant;
  }

  /** The instant of a date that leaves no doubt of its order or century; otherwise NaN. */
  public static double plain(String text, CalendarKind calendar) {
    DateText date = of(text);
    return date == null || date.unordered || date.shortYear
        ? Double.NaN
        : date.instant(calendar, false, 0);
  }

  private static DateText of(Matcher match, String first, String second, boolean unordered) {
    String year = match.group("y");
    boolean timed = match.group("h") != null;
    return new DateText(
        Integer.parseInt(year),
        year.length() == 2,
        month(match.group(first)),
        Integer.parseInt(match.group(second)),
        unordered,
        timed ? seconds(match) : 0,
        timed && match.group("zone") != null);
  }

  /** Whether a cell has the form of a time of day, such as 12:30. */
  public static boolean isClock(String cell) {
    return cell.indexOf(':') > 0 && TIME_OF_DAY.matcher(cell).matches();
  }

  /** The seconds from midnight of a time of day; NaN if it is none. */
  public static double clock(String cell) {
    Matcher match = TIME_OF_DAY.matcher(cell);
    return match.matches() ? seconds(match) : Double.NaN;
  }

  private static double seconds(Matcher match) {
    double hour = part(match, "h");
    double minute = part(match, "m");
    double second = part(match, "s");
    String half = match.group("half");
    if (half != null) {
      hour = hour > 12 ? Double.NaN : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    double seconds = 3600 * hour + 60 * minute + second;
    double ahead = 3600 * part(match, "zh") + 60 * part(match, "zm");
    if (minute >= 60 || second >= 61 || seconds > CalendarKind.DAY + 1 || ahead > 18 * 3600) {
      return Double.NaN;
    }
    return "-".equals(match.group("sign")) ? seconds + ahead : seconds - ahead;
  }

  private static double part(Matcher match, String name) {
    String digits = match.group(name);
    return digits == null ? 0 : NumberText.read(digits.replace(',', '.'), '.');
  }

  /** The number of a month given by up to two digits or by its English name; 0 if neither. */
  public static int month(String text) {
    if (text.length() <= 2) {
      double number = NumberText.read(text, '.');
      return number >= 1 ? (int) number : 0;
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  /** Whether it is such as 20-01-13, which is a date from either end. */
  public boolean mayStartWithYear() {
    return shortYear && unordered && second <= 12 && year >= 1 && year <= 31;
  }

  /** The instant, with a two-digit year put in the century from {@code firstYear}; or NaN. */
  public double instant(CalendarKind calendar, boolean dayFirst, int firstYear) {
    int fullYear = shortYear ? firstYear + Math.floorMod(year - firstYear, 100) : year;
    boolean swap = unordered && dayFirst;
    return calendar.instant(fullYear, swap ? second : first, swap ? first : second) + seconds;
  }
}
