package org.assimilab.io.internal.time;

import static java.util.Map.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.io.internal.sheet.Sheet.Column;

/** The times of day that columns beside a date give. */
final class TimesOfDay {
  private static final Pattern DIGITS = Pattern.compile("\\d{1,6}");
  private static final Pattern ENDING = Pattern.compile("(?<=^\\d{1,6})(?:\\.0*|Z)$");
  private static final Pattern IN_MINUTES = Pattern.compile("(?:.*[ _(\\[])?min(?:ute)?s?[)\\]]?");
  private static final Pattern IN_SECONDS =
      Pattern.compile("(?:.*[ _(\\[])?(?:s|sec(?:ond)?s?)[)\\]]?");

  /** The hours ahead of UTC of the zones whose clocks change in summer. */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          entry("UTC", 0),
          entry("GMT", 0),
          entry("BST", 1),
          entry("WET", 0),
          entry("WEST", 1),
          entry("CET", 1),
          entry("CEST", 2),
          entry("EET", 2),
          entry("EEST", 3),
          entry("AST", -4),
          entry("ADT", -3),
          entry("EST", -5),
          entry("EDT", -4),
          entry("CST", -6),
          entry("CDT", -5),
          entry("MST", -7),
          entry("MDT", -6),
          entry("PST", -8),
          entry("PDT", -7),
          entry("AKST", -9),
          entry("AKDT", -8));

  private TimesOfDay() {}

  /** The first row in which a column of dates has a time of day of its own, or -1. */
  static int firstWithin(Column dates) {
    if (DateText.of(dates.firstWord()) == null || dates.firstWord().length() <= 10) {
      return -1;
    }
    String[] cells = dates.text().get();
    return IntStream.range(0, cells.length)
        .filter(k -> DateText.of(cells[k]) != null && DateText.of(cells[k]).seconds() != 0)
        .findFirst()
        .orElse(-1);
  }

  /** Seconds from midnight, from one column or from the hour, the minute and the second. */
  static double[] seconds(Sheet sheet, List<Column> columns, ReadOptions options) {
    String name = columns.get(0).name();
    Checks.require(
        columns.size() <= 3
            && TimeNames.PARTS.stream().limit(3).noneMatch(part -> TimeNames.matches(part, name)),
        "After the date, time(...) takes a time of day or its hour, minute and second, not %s.",
        Names.list(columns.stream().map(Column::name).toList()));
    if (columns.size() == 1) {
      return ofOne(sheet, columns.get(0), options);
    }
    double[] seconds = new double[sheet.rows];
    int[] sizes = {3600, 60, 1};
    int[] limits = {25, 60, 61};
    for (int p = 0; p < columns.size(); p++) {
      Column column = columns.get(p);
      double[] counts = column.numbers() != null ? column.numbers() : numbers(column.text().get());
      for (int k = 0; k < seconds.length; k++) {
        if (!(counts[k] >= 0 && counts[k] < limits[p]) || p < 2 && counts[k] % 1 != 0) {
          throw sheet.notA(List.of("hour", "minute", "second").get(p), column, k);
        }
        seconds[k] += sizes[p] * counts[k];
      }
    }
    return seconds;
  }

  private static double[] numbers(String[] cells) {
    return Arrays.stream(cells).mapToDouble(cell -> NumberText.read(cell, '.')).toArray();
  }

  private static double[] ofOne(Sheet sheet, Column column, ReadOptions options) {
    String[] cells =
        Arrays.stream(column.text().get())
            .map(cell -> ENDING.matcher(cell).replaceFirst(""))
            .toArray(String[]::new);
    if (Arrays.stream(cells).anyMatch(DateText::isClock)
        || !column.isNumeric() && !DIGITS.matcher(cells[0]).matches()) {
      double[] seconds = Arrays.stream(cells).mapToDouble(DateText::clock).toArray();
      return sheet.requireTimes(column, seconds, "time of day");
    }
    double[] counts = column.numbers() != null ? column.numbers() : numbers(cells);
    if (options.timeOfDayUnit != null) {
      return counted(sheet, column, counts, options.timeOfDayUnit.getDuration().toNanos() / 1e9);
    }
    int digits = digits(column, cells, counts);
    if (digits == 0) {
      return counted(sheet, column, counts, says(IN_MINUTES, column) ? 60 : 1);
    }
    String form = "hhmmss".substring(0, digits);
    boolean hours = TimeNames.matches(TimeNames.PARTS.get(3), column.name());
    double[] seconds = Arrays.stream(counts).map(count -> unpack(count, digits, hours)).toArray();
    sheet.requireTimes(
        column, seconds, "time of day as " + form + ", unless timeOfDayIn(...) gives its unit");
    // 10800, 21600 and their like would all pass for 01:08:00 and 02:16:00.
    Checks.require(
        digits < 6
            || says(TimeNames.HHMMSS, column)
            || Arrays.stream(cells).allMatch(cell -> cell.length() == 6)
            || !Arrays.stream(counts)
                .allMatch(count -> count % 60 == 0 && count <= CalendarKind.DAY)
            || Arrays.stream(counts).allMatch(count -> count % 500 == 0),
        "The column %s may count seconds from midnight, or be written as hhmmss: use"
            + " timeOfDayIn(ChronoUnit.SECONDS), or name the column \"hhmmss\".",
        Names.quote(column.name()));
    if (digits > 2 || !hours) {
      sheet.notes.add(
          Names.quote(column.name())
              + " is read as "
              + form
              + "; timeOfDayIn(...) gives it a unit instead.");
    }
    return seconds;
  }

  private static boolean says(Pattern form, Column column) {
    return TimeNames.matches(form, column.name()) || TimeNames.matches(form, column.unit());
  }

  /** 2 for hours, 4 for hhmm and 6 for hhmmss, whose zeros in front may be lost; 0 for a count. */
  private static int digits(Column column, String[] cells, double[] counts) {
    if (says(TimeNames.HHMMSS, column) || says(TimeNames.HHMM, column)) {
      return says(TimeNames.HHMMSS, column) ? 6 : 4;
    } else if (says(IN_MINUTES, column) || says(IN_SECONDS, column)) {
      return 0;
    }
    // The longest that can be a time, so that a stray cell is blamed and not the rest.
    int longest =
        IntStream.range(0, cells.length)
            .filter(k -> DIGITS.matcher(cells[k]).matches() && counts[k] % 100 < 60)
            .map(k -> cells[k].length())
            .max()
            .orElse(0);
    boolean minutes =
        Arrays.stream(counts).anyMatch(count -> count > 24)
            && Arrays.stream(counts).allMatch(count -> count % 5 == 0);
    return longest > 4 ? 6 : longest > 2 || minutes ? 4 : 2;
  }

  /** A part of an hour must be a quarter, since 12.30 may be half past twelve. */
  private static double unpack(double number, int digits, boolean hours) {
    double full = number * Math.pow(10, 6 - digits);
    double minute = Math.floor(full / 100) % 100;
    double seconds =
        digits == 2 ? 3600 * number : 3600 * Math.floor(full / 10_000) + 60 * minute + full % 100;
    boolean valid =
        digits == 2
            ? number % (hours ? 0.25 : 1) == 0
            : (digits == 6 || number % 1 == 0) && minute < 60 && full % 100 < 60;
    return valid && seconds >= 0 && seconds <= CalendarKind.DAY ? seconds : Double.NaN;
  }

  private static double[] counted(Sheet sheet, Column column, double[] counts, double unit) {
    double[] seconds =
        Arrays.stream(counts)
            .map(count -> Math.rint(1e6 * count * unit) / 1e6)
            .map(time -> time >= 0 && time <= CalendarKind.DAY ? time : Double.NaN)
            .toArray();
    return sheet.requireTimes(column, seconds, "time within a day");
  }

  /** Turns local times into UTC if a column shows that their zone changes, as in summer. */
  static void joinZones(Sheet sheet, double[] instants) {
    Column zone =
        sheet.columns.stream()
            .filter(c -> c.numbers() == null && TimeNames.matches(TimeNames.TIME_ZONE, c.name()))
            .findFirst()
            .orElse(null);
    String[] cells = zone == null ? new String[0] : zone.text().get();
    if (Arrays.stream(cells).allMatch(cell -> cell.equals(cells[0]))) {
      return;
    }
    double[] ahead =
        Arrays.stream(cells)
            .mapToDouble(
                cell ->
                    ZONES.containsKey(cell)
                        ? 3600.0 * ZONES.get(cell)
                        : cell.matches("[+-].+") ? -DateText.clock("0:00" + cell) : Double.NaN)
            .toArray();
    boolean known = Arrays.stream(ahead).allMatch(Double::isFinite);
    if (known) {
      Arrays.setAll(instants, k -> instants[k] - ahead[k]);
    }
    sheet.notes.add(
        "The zone in "
            + Names.quote(zone.name())
            + (known
                ? " changes, so times are given in UTC."
                : " changes, but is not known here, so times stay as written. Offsets such as"
                    + " +02:00 would be applied."));
  }
}
