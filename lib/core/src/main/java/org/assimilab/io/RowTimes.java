package org.assimilab.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.Sheet.Column;

/** The time of each row of a sheet: a number, or an instant if there is a calendar. */
final class RowTimes {
  final List<Column> columns;
  final double[] values;

  /** Null if the times are plain numbers. */
  CalendarKind calendar;

  private final Sheet sheet;
  private final ReadOptions options;

  RowTimes(Sheet sheet, List<Column> columns, ReadOptions options) {
    this.sheet = sheet;
    this.columns = columns;
    this.options = options;
    if (columns.isEmpty()) {
      values = counted(IntStream.range(0, sheet.rows).asDoubleStream().toArray(), null);
    } else if (columns.size() == 1) {
      values = of(columns.get(0));
    } else {
      values = ofParts();
    }
  }

  private double[] of(Column column) {
    boolean numeric = column.numbers() != null && options.dateFormat == null;
    if (numeric) {
      double[] numbers = column.numbers().clone();
      Markers.blank(numbers, options.missingNumbers);
      require(numbers, k -> NumberText.write(numbers[k]), "time");
      if (!sheet.saved
          && IntStream.range(1, sheet.rows).anyMatch(k -> numbers[k] < numbers[k - 1])) {
        Markers.refuseUndeclared(numbers, column.name(), options.genuine, sheet.place);
      }
      return counted(numbers, column);
    }
    String[] cells = column.text().get();
    if (options.dateFormat != null) {
      calendar = CalendarKind.PROLEPTIC_GREGORIAN;
      DatePattern pattern = new DatePattern(options.dateFormat, () -> firstYear(0, cells[0]));
      double[] instants = Arrays.stream(cells).mapToDouble(pattern::instant).toArray();
      return require(instants, k -> cells[k], "date in the given dateFormat");
    }
    if (DateText.isClock(cells[0])) {
      return withinOneDay(cells);
    }
    if (NumberText.isNumber(cells[0])
        && column.fault() != null
        && DateText.of(cells[cells.length / 2]) == null) {
      throw new IllegalArgumentException(column.fault());
    }
    return dates(cells);
  }

  private double[] withinOneDay(String[] cells) {
    double[] seconds = require(clocks(cells), k -> cells[k], "time of day");
    for (int k = 1; k < seconds.length; k++) {
      if (seconds[k] < seconds[k - 1] - CalendarKind.DAY / 2) {
        throw Names.refusal(
            "The time %s at %s follows %s, perhaps on the next day: add a column of dates, put the"
                + " rows in order, or count them with noTime().",
            Names.quote(cells[k]), sheet.place.apply(k), Names.quote(cells[k - 1]));
      }
    }
    sheet.notes.add("Times of day are read as seconds from midnight.");
    return seconds;
  }

  private double[] counted(double[] numbers, Column column) {
    String units = options.timeUnits != null || column == null ? options.timeUnits : column.unit();
    if (options.numericTimes || units == null) {
      return numbers;
    }
    if (!TimeUnits.countFromDate(units)) {
      return column == sheet.time && (sheet.saved || !units.isEmpty())
          ? numbers
          : packed(numbers, column);
    }
    calendar = sheet.calendar;
    TimeUnits scale = TimeUnits.of(units, calendar);
    if (scale.months() > 0) {
      sheet.notes.add("Months and years in the time units are those of the calendar.");
    }
    double[] instants = Arrays.stream(numbers).map(scale::instant).toArray();
    return require(instants, k -> NumberText.write(numbers[k]), "date in " + Names.quote(units));
  }

  /** Numbers such as 19580329 are dates if nearly all of them can be. */
  private double[] packed(double[] numbers, Column column) {
    boolean named = TimeNames.isDate(column.name());
    int digits = NumberText.write(numbers[0]).length();
    if (digits % 2 == 0 && digits >= (named ? 6 : 8) && digits <= 14) {
      double[] instants = Arrays.stream(numbers).map(number -> unpack(number, digits)).toArray();
      if (Arrays.stream(instants).filter(Double::isFinite).count()
          > (named ? 0.5 : 0.9) * numbers.length) {
        calendar = sheet.calendar;
        String form = "yyyyMMddHHmmss".substring(0, digits);
        sheet.notes.add("Times are read as dates, " + form + "; numericTimes() keeps the numbers.");
        return require(instants, k -> NumberText.write(numbers[k]), "date as " + form);
      }
    }
    Checks.require(
        !named || numbers[0] < 10_000,
        "The date at %s is the number %s. If a spreadsheet counted it, use timeUnits(\"days since"
            + " 1899-12-30\"); else give other timeUnits(...) or a dateFormat(...), or use numericTimes().",
        sheet.place.apply(0),
        NumberText.write(numbers[0]));
    Checks.require(
        !Arrays.stream(numbers).allMatch(RowTimes::mayBeYearAndMonth),
        "The time %s at %s may be a year with its month or with its fraction: use"
            + " dateFormat(\"yyyy.MM\") or numericTimes().",
        NumberText.write(numbers[0]),
        sheet.place.apply(0));
    if (TimeNames.isSurelyTime(column.name())
        && Arrays.stream(numbers).allMatch(number -> number > 20_000 && number < 60_000)) {
      sheet.notes.add(
          "Times stay numbers. If a spreadsheet counted them, use timeUnits(\"days since"
              + " 1899-12-30\").");
    }
    return numbers;
  }

  private static boolean mayBeYearAndMonth(double number) {
    long hundredths = Math.round(100 * number);
    long month = hundredths % 100;
    return number > 1600
        && number < 2400
        && hundredths / 100.0 == number
        && month >= 1
        && month <= 12;
  }

  private double unpack(double number, int digits) {
    long full = (long) number * (long) Math.pow(10, 14 - digits) + (digits == 6 ? 1_000_000 : 0);
    double[] parts = new double[6];
    for (int p = 5; p > 0; p--) {
      parts[p] = full % 100;
      full /= 100;
    }
    parts[0] = full;
    return number == Math.rint(number) && full >= 1600 && full < 2400 ? join(parts) : Double.NaN;
  }

  /** The instant of a year, month, day, hour, minute and second; NaN if there is none. */
  private double join(double[] parts) {
    for (int p = 0; p < 5; p++) {
      if (parts[p] != Math.rint(parts[p])) {
        return Double.NaN;
      }
    }
    boolean clock =
        parts[3] >= 0
            && parts[3] <= 24
            && parts[4] >= 0
            && parts[4] < 60
            && parts[5] >= 0
            && parts[5] < 61;
    double day = sheet.calendar.instant((int) parts[0], (int) parts[1], (int) parts[2]);
    return clock ? day + 3600 * parts[3] + 60 * parts[4] + parts[5] : Double.NaN;
  }

  private double[] ofParts() {
    Column second = columns.get(1);
    boolean dated = columns.get(0).numbers() == null || columns.get(0).numbers()[0] > 1e7;
    if (columns.size() == 2 && dated) {
      double[] days = of(columns.get(0));
      String[] cells = second.text().get();
      double[] seconds = require(clocks(cells), k -> cells[k], "time of day");
      return IntStream.range(0, sheet.rows).mapToDouble(k -> days[k] + seconds[k]).toArray();
    }
    calendar = sheet.calendar;
    Checks.require(
        !TimeNames.matches(TimeNames.OTHER_SPAN, second.name()),
        "After the year, time(...) takes the month or the day of the year, not %s: make a column of"
            + " dates, or count the rows with noTime().",
        Names.quote(second.name()));
    boolean ordinal = TimeNames.isDayAfterYear(second.name());
    List<double[]> numbers = columns.stream().map(this::part).toList();
    double[] instants = new double[sheet.rows];
    double[] parts = {0, 1, 1, 0, 0, 0};
    for (int k = 0; k < instants.length; k++) {
      for (int p = 0; p < numbers.size(); p++) {
        parts[ordinal && p > 0 ? Math.min(p + 1, 5) : p] = numbers.get(p)[k];
      }
      if (parts[0] >= 0 && parts[0] < 100) {
        int first = firstYear(k, NumberText.write(parts[0]));
        parts[0] = first + (parts[0] - first % 100 + 100) % 100;
      }
      instants[k] = ordinal ? joinOrdinal(parts) : join(parts);
    }
    return require(
        instants,
        k -> String.join(" ", numbers.stream().map(part -> NumberText.write(part[k])).toList()),
        "date (year, " + (ordinal ? "day of the year" : "month, day") + ", hour, minute, second)");
  }

  /** As {@link #join}, with the day counted from 1 through the whole year. */
  private double joinOrdinal(double[] parts) {
    double days = parts[2] - 1;
    parts[2] = 1;
    double instant = join(parts) + days * CalendarKind.DAY;
    double end = calendar.instant((int) parts[0] + 1, 1, 1);
    return days >= 0 && calendar.instant((int) parts[0], 1, 1) + days * CalendarKind.DAY < end
        ? instant
        : Double.NaN;
  }

  private double[] part(Column column) {
    if (column.numbers() != null) {
      return column.numbers();
    }
    String[] cells = column.text().get();
    double[] numbers = new double[cells.length];
    Arrays.setAll(
        numbers,
        k ->
            column == columns.get(1) && DateText.month(cells[k]) > 0
                ? DateText.month(cells[k])
                : NumberText.read(cells[k], '.'));
    return require(numbers, k -> cells[k], "part of a date");
  }

  private static double[] clocks(String[] cells) {
    return Arrays.stream(cells).mapToDouble(DateText::clock).toArray();
  }

  private double[] dates(String[] cells) {
    calendar = sheet.calendar;
    Boolean dayFirst = options.dayFirst;
    double[] instants = new double[cells.length];
    int zoned = -1;
    int local = -1;
    for (int k = 0; k < cells.length; k++) {
      DateText date = DateText.of(cells[k]);
      if (date == null) {
        throw notA("date known here, unless you give its dateFormat(...)", k, cells[k]);
      }
      int firstYear = date.shortYear() ? firstYear(k, cells[k]) : 0;
      dayFirst =
          dayFirst == null && date.unordered() ? (Boolean) dayComesFirst(cells, k) : dayFirst;
      instants[k] = date.instant(calendar, Boolean.TRUE.equals(dayFirst), firstYear);
      zoned = zoned < 0 && date.zoned() ? k : zoned;
      local = local < 0 && !date.zoned() ? k : local;
    }
    if (zoned >= 0) {
      Checks.require(
          local < 0,
          "The time at %s has a time zone, but that at %s has none: give all times one, or none.",
          sheet.place.apply(zoned),
          sheet.place.apply(Math.max(0, local)));
      sheet.notes.add("Times are given in UTC.");
    }
    String order =
        dayFirst == null ? "" : dayFirst ? " with the day first" : " with the month first";
    return require(instants, k -> cells[k], "date" + order);
  }

  private int firstYear(int row, String cell) {
    if (options.firstYear == null) {
      throw Names.refusal(
          "The year of %s at %s has no century: give the earliest that it can be, as in"
              + " yearsFrom(1950).",
          Names.quote(cell), sheet.place.apply(row));
    }
    return options.firstYear;
  }

  private boolean dayComesFirst(String[] cells, int first) {
    Checks.require(
        !Arrays.stream(cells).map(DateText::of).allMatch(d -> d == null || d.mayStartWithYear()),
        "The date %s at %s may have its day, its month or its year first: use dayFirst(),"
            + " monthFirst(), or a dateFormat(...) such as \"yy-MM-dd\".",
        Names.quote(cells[first]),
        sheet.place.apply(first));
    for (int k = first; k < cells.length; k++) {
      DateText date = DateText.of(cells[k]);
      if (date != null && date.unordered() && date.first() > 12 != date.second() > 12) {
        sheet.notes.add(
            (date.first() > 12 ? "The day" : "The month")
                + " comes first in dates, as "
                + sheet.place.apply(k)
                + " shows.");
        return date.first() > 12;
      }
    }
    if (cells[first].matches("\\d+\\..*")) {
      sheet.notes.add("Dates with points have the day first, unless you use monthFirst().");
      return true;
    }
    throw Names.refusal(
        "The date %s at %s may have its day or its month first, and no other date settles it: use"
            + " dayFirst() or monthFirst().",
        Names.quote(cells[first]), sheet.place.apply(first));
  }

  private double[] require(double[] times, IntFunction<String> cell, String kind) {
    for (int k = 0; k < times.length; k++) {
      if (!Double.isFinite(times[k])) {
        throw notA(kind, k, cell.apply(k));
      }
    }
    return times;
  }

  private IllegalArgumentException notA(String kind, int row, String cell) {
    String place = sheet.place.apply(row);
    return Names.refusal(
        "The column %s has %s at %s, which is no %s: mend it, %sor choose another time(...).",
        Names.quote(columns.isEmpty() ? "row" : columns.get(0).name()),
        cell.isEmpty() ? "a gap" : Names.quote(cell),
        place,
        kind,
        place.startsWith("line ") ? "use skipLines(" + place.substring(5) + "), " : "");
  }
}
