package org.assimilab.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names that people give to columns of times. */
final class TimeNames {
  private static final String UNIT = "(?: ?[(\\[].*|[ _](?:utc|gmt|s|ms|sec|seconds|hours|days))?";
  private static final Pattern DATE =
      Pattern.compile("(?:date|dates|datum|fecha|date[ _/]?time|yyyy-?mm.*)" + UNIT);
  private static final Pattern TIME =
      Pattern.compile("(?:time|times|time[ _]?stamp|zeit|temps|tiempo)" + UNIT);
  private static final Pattern COUNT = Pattern.compile("(?:t|step|cycle|week)" + UNIT);

  /** The parts of a date, largest first. */
  static final List<Pattern> PARTS =
      List.of(
          Pattern.compile("year|yr|yyyy|yy|jahr|année|annee|año"),
          Pattern.compile("month|mon|mo|mm|monat|mois|mes"),
          Pattern.compile("day|dy|dd|tag|jour|día"),
          Pattern.compile("hour|hr|hh"),
          Pattern.compile("minute|mn"),
          Pattern.compile("second|sec|ss"));

  static final Pattern DAY_OF_YEAR =
      Pattern.compile("doy|yday|jday|day[ _]?of[ _]?year|julian[ _]?day");

  /** Parts of a year that would pass for months. */
  static final Pattern OTHER_SPAN = Pattern.compile("quarter|qtr|q|week|wk|season");

  private TimeNames() {}

  /** Whether a column that follows the year counts its days. */
  static boolean isDayAfterYear(String name) {
    return matches(DAY_OF_YEAR, name) || matches(PARTS.get(2), name);
  }

  static boolean matches(Pattern pattern, String name) {
    return name.length() < 80 && pattern.matcher(name.toLowerCase(Locale.ROOT)).matches();
  }

  static boolean isDate(String name) {
    return matches(DATE, name);
  }

  /** Whether the name can mean nothing but the time of a row. */
  static boolean isSurelyTime(String name) {
    return isDate(name) || matches(TIME, name);
  }

  /** Whether the name may mean the time of a row; "T" may as well be a temperature. */
  static boolean isTime(String name) {
    return isSurelyTime(name)
        || matches(COUNT, name)
        || PARTS.stream().limit(4).anyMatch(part -> matches(part, name)) && !name.equals("mm");
  }
}
