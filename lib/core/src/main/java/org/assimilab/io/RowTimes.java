package org.assimilab.io;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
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
      return counted(numbers, column);
    }
    String[] cells = column.text().get();
    if (options.dateFormat != null) {
      calendar = CalendarKind.PROLEPTIC_GREGORIAN;
      double[] instants = Arrays.stream(cells).mapToDouble(this::formatted).toArray();
      return require(instants, k -> cells[k], "date in the given dateFormat");
    }
    if (DateText.isClock(cells[0])) {
      sheet.notes.add("Times of day are read as seconds from midnight.");
      return require(clocks(cells), k -> cells[k], "time of day");
    }
    if (NumberText.isNumber(cells[0])
        && column.fault() != null
        && DateText.of(cells[cells.length / 2]) == null) {
      throw new IllegalArgumentException(column.fault());
    }
    return dates(cells);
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
            + " 1899-12-30\"); else give other timeUnits(...), or use numericTimes().",
        sheet.place.apply(0),
        NumberText.write(numbers[0]));
    return numbers;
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
    List<double[]> numbers = columns.stream().map(this::part).toList();
    double[] instants = new double[sheet.rows];
    double[] parts = {0, 1, 1, 0, 0, 0};
    for (int k = 0; k < instants.length; k++) {
      for (int p = 0; p < numbers.size(); p++) {
        parts[p] = numbers.get(p)[k];
      }
      if (parts[0] >= 0 && parts[0] < 100) {
        int first = firstYear(k, NumberText.write(parts[0]));
        parts[0] = first + (parts[0] - first % 100 + 100) % 100;
      }
      instants[k] = join(parts);
    }
    return require(
        instants,
        k -> String.join(" ", numbers.stream().map(part -> NumberText.write(part[k])).toList()),
        "date (year, month, day, hour, minute, second)");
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

  private double formatted(String cell) {
    try {
      TemporalAccessor parsed = options.dateFormat.parse(cell);
      LocalDate date = parsed.query(TemporalQueries.localDate());
      if (date == null && !parsed.isSupported(ChronoField.DAY_OF_MONTH)) {
        date = LocalDate.of(parsed.get(ChronoField.YEAR), parsed.get(ChronoField.MONTH_OF_YEAR), 1);
      }
      LocalTime clock = parsed.query(TemporalQueries.localTime());
      if (date == null || clock == null && parsed.isSupported(ChronoField.HOUR_OF_AMPM)) {
        return Double.NaN;
      }
      double seconds =
          parsed.isSupported(ChronoField.INSTANT_SECONDS)
              ? parsed.getLong(ChronoField.INSTANT_SECONDS)
              : date.toEpochSecond(clock == null ? LocalTime.MIDNIGHT : clock, ZoneOffset.UTC);
      double instant = seconds + (clock == null ? 0 : clock.getNano() / 1e9);
      return Math.abs(instant) < CalendarKind.FURTHEST ? instant : Double.NaN;
    } catch (DateTimeException e) {
      return Double.NaN;
    }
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
