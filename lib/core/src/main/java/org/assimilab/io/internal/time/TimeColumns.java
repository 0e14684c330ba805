package org.assimilab.io.internal.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.io.internal.sheet.Sheet.Column;

/** Chooses the columns that give a row's time. None means that the rows are counted. */
public final class TimeColumns {
  private static final Pattern PADDED = Pattern.compile("0\\d{1,5}Z?");
  private static final Pattern DIGITS = Pattern.compile("\\d{3,6}(?:Z|\\.0)?");
  private static final Pattern DOUBTFUL_MINUTE = Pattern.compile("(?:mm|min|mi)\\b.*");
  private static final Pattern MAXIMUM = Pattern.compile("max");

  private TimeColumns() {}

  /** Those that the user named, or else the likeliest. */
  public static List<Column> of(Sheet sheet, ReadOptions options) {
    return of(sheet, options, true);
  }

  /** Reports need no time, so a column is not taken for one by its position alone. */
  public static List<Column> ofReports(Sheet sheet, ReadOptions options) {
    return of(sheet, options, false);
  }

  private static List<Column> of(Sheet sheet, ReadOptions options, boolean guess) {
    if (options.noTime) {
      return List.of();
    } else if (!options.time.isEmpty() && !sheet.timeChosen) {
      return options.time.stream().map(sheet::column).toList();
    } else if (sheet.time != null) {
      return List.of(sheet.time);
    } else if (sheet.counted) {
      return List.of();
    }
    List<Column> found = byContent(sheet);
    found = found.isEmpty() ? byName(sheet) : found;
    found = found.isEmpty() && guess ? byPosition(sheet) : found;
    if (options.timeOfDayUnit != null
        && found.stream().noneMatch(TimeColumns::mayCountFromMidnight)) {
      found = new ArrayList<>(found);
      found.addAll(only(where(sheet, TimeColumns::mayCountFromMidnight)));
    }
    return found;
  }

  private static boolean mayCountFromMidnight(Column column) {
    return column.numbers() != null
        && (TimeNames.isTimeOfDay(column.name())
            || TimeNames.PARTS.stream().skip(3).anyMatch(p -> TimeNames.matches(p, column.name())));
  }

  private static List<Column> byContent(Sheet sheet) {
    List<Column> counted = where(sheet, column -> TimeUnits.countFromDate(column.unit()));
    if (!counted.isEmpty()) {
      return only(counted);
    }
    List<Column> dates = holding(sheet, cell -> DateText.of(cell) != null);
    List<Column> clocks = holding(sheet, DateText::isClock);
    if (dates.isEmpty()) {
      dates = where(sheet, column -> TimeNames.isDate(column.name()) && !clocks.contains(column));
      // A date such as 20200113 is left to its name, unless a time of day goes with it.
      if (clocks.isEmpty() && (dates.size() != 1 || !isPackedDay(dates.get(0)))) {
        return List.of();
      }
    }
    if (dates.isEmpty()) {
      return parts(sheet).size() > 1 ? List.of() : only(clocks);
    }
    List<Column> found = new ArrayList<>(only(dates));
    found.addAll(clocks);
    if (clocks.isEmpty()) {
      addTimeOfDay(sheet, found);
    }
    if (found.size() > 1 && TimesOfDay.firstWithin(dates.get(0)) >= 0) {
      return dates;
    }
    only(clocks);
    return found;
  }

  private static boolean isPackedDay(Column column) {
    return column.numbers() != null && column.numbers()[0] > 1.6e7 && column.numbers()[0] < 2.4e7;
  }

  private static List<Column> byName(Sheet sheet) {
    List<Column> parts = parts(sheet);
    if (parts.size() > 1) {
      return parts;
    }
    List<Column> sure = where(sheet, column -> TimeNames.isSurelyTime(column.name()));
    if (!sure.isEmpty()) {
      return only(sure);
    }
    // "T" may be a temperature and "day" the day of the week, so these must look the part.
    if (!parts.isEmpty()) {
      return parts;
    }
    List<Column> likely =
        only(
            where(
                sheet, c -> TimeNames.isTime(c.name()) && (neverFalls(c) || c.name().equals("t"))));
    if (!likely.isEmpty() && likely.get(0).name().equals("T")) {
      sheet.notes.add("\"T\" rises, so it is taken for the time; noTime() keeps it.");
    }
    return likely;
  }

  /** The columns of the year, month, day and time of day, as far as they go. */
  private static List<Column> parts(Sheet sheet) {
    List<Column> parts = new ArrayList<>();
    boolean whole = addParts(sheet, parts, 0, 3);
    List<Column> ordinal = named(sheet, TimeNames.DAY_OF_YEAR);
    if (parts.size() == 1 && ordinal.isEmpty()) {
      // With no month between them, the day after the year is one of that year.
      int next = sheet.columns.indexOf(parts.get(0)) + 1;
      boolean monthless = named(sheet, TimeNames.PARTS.get(1)).stream().allMatch(TimeColumns::isMm);
      ordinal =
          named(sheet, TimeNames.PARTS.get(2)).stream()
              .filter(
                  day -> monthless && sheet.columns.indexOf(day) == next && holdsWhole(day, 1, 366))
              .filter(day -> hasTimeOfDay(sheet, parts.get(0), day))
              .toList();
    }
    if (parts.size() == 1 && ordinal.size() == 1) {
      whole = parts.addAll(ordinal);
    }
    if (whole) {
      addTimeOfDay(sheet, parts);
    }
    return parts;
  }

  private static boolean hasTimeOfDay(Sheet sheet, Column year, Column day) {
    List<Column> found = new ArrayList<>(List.of(year, day));
    addTimeOfDay(sheet, found);
    return found.size() > 2;
  }

  private static void addTimeOfDay(Sheet sheet, List<Column> found) {
    int size = found.size();
    addParts(sheet, found, 3, 6);
    if (found.size() == size) {
      Column day = found.get(size - 1);
      found.addAll(only(where(sheet, column -> column != day && holdsTimeOfDay(column, day))));
    }
  }

  /** Digits under the name "time" may count anything, so they must look like 0030 or 1230. */
  private static boolean holdsTimeOfDay(Column column, Column day) {
    if (!TimeNames.isTimeOfDay(column.name())) {
      return false;
    } else if (DateText.isClock(column.firstWord()) || !TimeNames.isSurelyTime(column.name())) {
      return !column.isEmpty();
    }
    String[] cells = column.text().get();
    String[] days = day.text().get();
    return IntStream.range(0, cells.length)
        .anyMatch(
            k ->
                PADDED.matcher(cells[k]).matches()
                    || k > 0
                        && days[k].equals(days[k - 1])
                        && !cells[k].equals(cells[k - 1])
                        && DIGITS.matcher(cells[k]).matches());
  }

  /** Adds these of {@link TimeNames#PARTS} while they are found; true if all were. */
  private static boolean addParts(Sheet sheet, List<Column> found, int from, int to) {
    for (int p = from; p < to; p++) {
      int part = p;
      List<Column> named =
          named(sheet, TimeNames.PARTS.get(p)).stream()
              .filter(column -> !found.contains(column) && isPart(sheet, found, column, part))
              .toList();
      // Of "MM" and "mm", the first is the month.
      if (named.isEmpty() || named.size() > 1 && !named.stream().allMatch(TimeColumns::isMm)) {
        return false;
      }
      found.add(named.get(0));
    }
    return true;
  }

  private static boolean isMm(Column column) {
    return column.name().toLowerCase(Locale.ROOT).startsWith("mm");
  }

  /** "mm" may also be rain, and "min" a minimum, so their neighbours and values must agree. */
  private static boolean isPart(Sheet sheet, List<Column> found, Column column, int part) {
    if (part == 1 && column.name().equals("mm")) {
      return found.get(0).name().toLowerCase(Locale.ROOT).startsWith("yy")
          || !named(sheet, TimeNames.PARTS.get(2)).isEmpty() && holdsWhole(column, 1, 12);
    } else if (part != 4 || !TimeNames.matches(DOUBTFUL_MINUTE, column.name())) {
      return true;
    }
    Column hour = found.get(found.size() - 1);
    if (!holdsWhole(column, 0, 59)) {
      return false;
    }
    double[] minutes = column.numbers();
    boolean follows = sheet.columns.indexOf(column) == sheet.columns.indexOf(hour) + 1;
    boolean suits =
        isMm(column) ? follows && hour.name().length() == 2 : named(sheet, MAXIMUM).isEmpty();
    boolean steady = minutes[0] > 0 && Arrays.stream(minutes).allMatch(m -> m == minutes[0]);
    boolean minute = follows && suits || (follows || suits) && (steady || splits(found, minutes));
    String note =
        Names.quote(column.name())
            + (minute
                ? " is taken for the minute; time(...) chooses other columns."
                : " is taken for a variable; if it is the minute, name it in time(...).");
    if (!sheet.notes.contains(note)) {
      sheet.notes.add(note);
    }
    return minute;
  }

  /** Whether these numbers tell apart two rows that the columns do not. */
  private static boolean splits(List<Column> columns, double[] numbers) {
    List<String[]> cells = columns.stream().map(column -> column.text().get()).toList();
    return IntStream.range(1, numbers.length)
        .anyMatch(
            k ->
                numbers[k] != numbers[k - 1]
                    && cells.stream().allMatch(column -> column[k].equals(column[k - 1])));
  }

  /** Whether nearly all are such whole numbers. A stray one is then refused by its line. */
  private static boolean holdsWhole(Column column, int least, int most) {
    double[] values = column.numbers();
    return values != null
        && Arrays.stream(values).filter(v -> v == Math.rint(v) && v >= least && v <= most).count()
            > 0.9 * values.length;
  }

  private static List<Column> byPosition(Sheet sheet) {
    if (sheet.columns.size() == 1) {
      return List.of();
    }
    Column first = sheet.columns.get(0);
    boolean maybeLong = sheet.columns.size() == 3 && sheet.columns.get(1).numbers() == null;
    Checks.require(
        rises(first) || maybeLong && neverFalls(first),
        "No column is clearly the time: name one of %s with time(...), or count the rows with"
            + " noTime().",
        Names.list(sheet.columns.stream().map(Column::name).toList()));
    sheet.notes.add("The first column rises, so it is taken for the time; noTime() keeps it.");
    return List.of(first);
  }

  private static boolean rises(Column column) {
    double[] values = column.numbers();
    return values != null
        && IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1]);
  }

  /** As the times of a long layout do. */
  private static boolean neverFalls(Column column) {
    double[] values = column.numbers();
    return values != null
        && (values.length == 1 || values[values.length - 1] > values[0])
        && IntStream.range(1, values.length).allMatch(k -> values[k] >= values[k - 1]);
  }

  private static List<Column> only(List<Column> columns) {
    Checks.require(
        columns.size() <= 1,
        "Each of the columns %s may be the time: choose with time(...).",
        Names.list(columns.stream().map(Column::name).toList()));
    return columns;
  }

  private static List<Column> holding(Sheet sheet, Predicate<String> form) {
    return where(sheet, column -> form.test(column.firstWord()));
  }

  private static List<Column> named(Sheet sheet, Pattern name) {
    return where(sheet, column -> TimeNames.matches(name, column.name()));
  }

  private static List<Column> where(Sheet sheet, Predicate<Column> test) {
    return sheet.columns.stream().filter(test).toList();
  }
}
