package org.assimilab.io.internal.time;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that people give to columns of times. */
public final class TimeNames {
  private static final String UNIT = "(?: ?[(\\[].*|[ _](?:utc|gmt|s|ms|sec|seconds|hours|days))?";
  private static final Pattern DATE =
      Pattern.compile("(?:date|dates|datum|fecha|date[ _/]?time|yyyy-?mm.*)" + UNIT);
  private static final Pattern TIME =
      Pattern.compile("(?:time|times|time[ _]?stamp|zeit|temps|tiempo)" + UNIT);
  private static final Pattern COUNT = Pattern.compile("(?:t|step|cycle|week)" + UNIT);

  private static final String ZONE = "(?:[ _]?\\(?(?:utc|gmt|lst|local)\\)?)?";

  /** The parts of a date, largest first. The second of two like names ends in "(column 5)". */
  public static final List<Pattern> PARTS =
      Stream.of(
              "year|yr|yyyy|yy|jahr|année|annee|año",
              "month|mon|mo|mm|monat|mois|mes",
              "day|dy|dd|tag|jour|día",
              "(?:hour|hr|hh|stunde|heure|hora)" + ZONE,
              "minutes?|mins?|mn|mi|mm",
              "seconds?|secs?|ss")
          .map(names -> Pattern.compile("(?:" + names + ")(?: \\(column \\d+\\))?"))
          .toList();

  /** A time of day in four digits. */
  public static final Pattern HHMM =
      Pattern.compile("(?:hh|hr|hour)[ _/:-]?(?:mm|mn|min|minute)" + ZONE + "|.*\\bhhmm\\b.*");

  /** A time of day in six digits. */
  public static final Pattern HHMMSS = Pattern.compile(".*\\bhhmmss\\b.*");

  public static final Pattern TIME_ZONE =
      Pattern.compile("(?:tz|time[ _]?zone)(?:_cd)?|utc[ _]?offset");

  public static final Pattern DAY_OF_YEAR =
      Pattern.compile("doy|yday|jday|day[ _]?of[ _]?year|julian[ _]?day");

  /** Parts of a year that would pass for months. */
  public static final Pattern OTHER_SPAN = Pattern.compile("quarter|qtr|q|week|wk|season");

  private TimeNames() {}

  /** Whether a column that follows the year counts its days. */
  public static boolean isDayAfterYear(String name) {
    return matches(DAY_OF_YEAR, name) || matches(PARTS.get(2), name);
  }

  /** Whether a name has a pattern, in any letter case. */
  public static boolean matches(Pattern pattern, String name) {
    return name.length() < 80 && pattern.matcher(name.toLowerCase(Locale.ROOT)).matches();
  }

  /** Whether the name suits a column of dates. */
  public static boolean isDate(String name) {
    return matches(DATE, name);
  }

  /** Whether the name suits a time of day beside a date. */
  public static boolean isTimeOfDay(String name) {
    return matches(TIME, name) || matches(HHMM, name) || matches(HHMMSS, name);
  }

  /** Whether the name can mean nothing but the time of a row. */
  public static boolean isSurelyTime(String name) {
    return isDate(name) || matches(TIME, name);
  }

  /** Whether the name may mean the time of a row; "T" may as well be a temperature. */
  public static boolean isTime(String name) {
    return isSurelyTime(name)
        || matches(COUNT, name)
        || PARTS.stream().limit(4).anyMatch(part -> matches(part, name)) && !name.equals("mm");
  }
}
