package org.assimilab.io.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.io.internal.sheet.Sheet.Column;

/** The time of each row of a sheet: a number, or an instant if there is a calendar. */
public final class RowTimes {
  public final List<Column> columns;
  public final double[] values;

  /** Null if the times are plain numbers. */
  public CalendarKind calendar;

  /** Whether the dates state their own zones. */
  private boolean zoned;

  private final Sheet sheet;
  private final ReadOptions options;

  /** Reads the times from these columns of the sheet. */
  public RowTimes(Sheet sheet, List<Column> columns, ReadOptions options) {
    this.sheet = sheet;
    this.columns = columns;
    this.options = options;
    if (columns.isEmpty()) {
      values = counted(IntStream.range(0, sheet.rows).asDoubleStream().toArray(), null);
      return;
    }
    List<Column> date = columns.subList(0, dateColumns());
    Checks.require(
        options.timeOfDayUnit == null || columns.size() == date.size() + 1,
        "timeOfDayIn(...) needs one column after the date: name both with time(...).");
    values = date.size() == 1 ? of(date.get(0)) : ofParts(date);
    if (date.size() < columns.size()) {
      addTimesOfDay(date.get(0), columns.subList(date.size(), columns.size()));
    }
    if (calendar != null && !zoned) {
      TimesOfDay.joinZones(sheet, values);
    }
  }

  /** How many of the columns give the date. The rest give the time of day. */
  private int dateColumns() {
    if (columns.size() == 1 || columns.size() == 2 && options.dateFormat != null) {
      return 1;
    }
    Column first = columns.get(0);
    double year =
        first.numbers() != null ? first.numbers()[0] : NumberText.read(first.text().get()[0], '.');
    if (!(year < 10_000) && !TimeNames.matches(TimeNames.PARTS.get(0), first.name())
        || options.timeUnits != null && TimeNames.isDate(first.name())
        || TimeUnits.countFromDate(first.unit())) {
      return 1;
    }
    return TimeNames.isDayAfterYear(columns.get(1).name()) ? 2 : Math.min(3, columns.size());
  }

  private void addTimesOfDay(Column date, List<Column> clock) {
    int timed = TimesOfDay.firstWithin(date);
    if (calendar == null || timed >= 0) {
      throw Names.refusal(
          "The column %s holds %s at %s, so %s cannot give its time of day: use time(%1$s)%s.",
          Names.quote(date.name()),
          timed >= 0 ? "a time of day" : "no date",
          sheet.place.apply(Math.max(0, timed)),
          Names.quote(clock.get(0).name()),
          timed >= 0 ? "" : ", or give its dateFormat(...) or timeUnits(...)");
    }
    double[] seconds = TimesOfDay.seconds(sheet, clock, options);
    Arrays.setAll(values, k -> values[k] + seconds[k]);
  }

  private double[] of(Column column) {
    boolean numeric = column.numbers() != null && options.dateFormat == null;
    if (numeric) {
      double[] numbers = column.numbers().clone();
      Markers.blank(numbers, options.missingNumbers);
      sheet.requireTimes(column, numbers, "time");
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
      return sheet.requireTimes(column, instants, "date in the given dateFormat");
    }
    if (DateText.isClock(cells[0])) {
      return withinOneDay(column, cells);
    }
    if (NumberText.isNumber(cells[0])
        && column.fault() != null
        && DateText.of(cells[cells.length / 2]) == null) {
      throw new IllegalArgumentException(column.fault());
    }
    return dates(column, cells);
  }

  private double[] withinOneDay(Column column, String[] cells) {
    double[] seconds = Arrays.stream(cells).mapToDouble(DateText::clock).toArray();
    sheet.requireTimes(column, seconds, "time of day");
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
    return sheet.requireTimes(column, instants, "date in " + Names.quote(units));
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
        return sheet.requireTimes(column, instants, "date as " + form);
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
    int[] parts = new int[6];
    for (int p = 5; p > 0; p--) {
      parts[p] = (int) (full % 100);
      full /= 100;
    }
    boolean clock = parts[3] <= 24 && parts[4] < 60 && parts[5] <= 60;
    return number == Math.rint(number) && full >= 1600 && full < 2400 && clock
        ? sheet.calendar.instant((int) full, parts[1], parts[2])
            + (3600 * parts[3] + 60 * parts[4] + parts[5])
        : Double.NaN;
  }

  /** The days that a year gives with its month, with its month and day, or with its day. */
  private double[] ofParts(List<Column> date) {
    calendar = sheet.calendar;
    Column second = date.get(1);
    Checks.require(
        !TimeNames.matches(TimeNames.OTHER_SPAN, second.name()),
        "After the year, time(...) takes the month or the day of the year, not %s: make a column of"
            + " dates, or count the rows with noTime().",
        Names.quote(second.name()));
    boolean ordinal = TimeNames.isDayAfterYear(second.name());
    List<double[]> parts = date.stream().map(this::part).toList();
    double[] instants = new double[sheet.rows];
    for (int k = 0; k < instants.length; k++) {
      int year = year(parts.get(0)[k], k);
      double next = parts.get(1)[k];
      if (ordinal) {
        instants[k] = calendar.instant(year, 1, 1) + (next - 1) * CalendarKind.DAY;
        if (!(next >= 1 && instants[k] < calendar.instant(year + 1, 1, 1))) {
          throw sheet.notA("day of the year " + year, second, k);
        }
      } else if (next != Math.rint(next) || next < 1 || next > 12) {
        throw sheet.notA("month", second, k);
      } else {
        double day = parts.size() > 2 ? parts.get(2)[k] : 1;
        instants[k] = day == (int) day ? calendar.instant(year, (int) next, (int) day) : Double.NaN;
      }
    }
    return sheet.requireTimes(date.get(date.size() - 1), instants, "day of its month");
  }

  private int year(double written, int row) {
    if (written != Math.rint(written) || Math.abs(written) > 200_000) {
      throw sheet.notA("year", columns.get(0), row);
    } else if (written < 0 || written >= 100) {
      return (int) written;
    }
    int first = firstYear(row, NumberText.write(written));
    return first + Math.floorMod((int) written - first, 100);
  }

  private double[] part(Column column) {
    if (column.numbers() != null) {
      return column.numbers();
    }
    return Arrays.stream(column.text().get())
        .mapToDouble(
            cell ->
                column == columns.get(1) && DateText.month(cell) > 0
                    ? DateText.month(cell)
                    : NumberText.read(cell, '.'))
        .toArray();
  }

  private double[] dates(Column column, String[] cells) {
    calendar = sheet.calendar;
    Boolean dayFirst = options.dayFirst;
    double[] instants = new double[cells.length];
    int inZone = -1;
    int local = -1;
    for (int k = 0; k < cells.length; k++) {
      DateText date = DateText.of(cells[k]);
      if (date == null) {
        throw sheet.notA("date known here, unless you give its dateFormat(...)", column, k);
      }
      int firstYear = date.shortYear() ? firstYear(k, cells[k]) : 0;
      dayFirst =
          dayFirst == null && date.unordered() ? (Boolean) dayComesFirst(cells, k) : dayFirst;
      instants[k] = date.instant(calendar, Boolean.TRUE.equals(dayFirst), firstYear);
      inZone = inZone < 0 && date.zoned() ? k : inZone;
      local = local < 0 && !date.zoned() ? k : local;
    }
    zoned = inZone >= 0;
    if (zoned) {
      Checks.require(
          local < 0,
          "The time at %s has a time zone, but that at %s has none: give all times one, or none.",
          sheet.place.apply(inZone),
          sheet.place.apply(Math.max(0, local)));
      sheet.notes.add("Times are given in UTC.");
    }
    String order =
        dayFirst == null ? "" : dayFirst ? " with the day first" : " with the month first";
    return sheet.requireTimes(column, instants, "date" + order);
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
}
