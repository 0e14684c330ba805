package org.assimilab.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.Sheet.Column;

/** Chooses the columns that give a row's time. None means that the rows are counted. */
final class TimeColumns {
  private TimeColumns() {}

  static List<Column> of(Sheet sheet, ReadOptions options) {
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
    return found.isEmpty() ? byPosition(sheet) : found;
  }

  private static List<Column> byContent(Sheet sheet) {
    List<Column> counted = where(sheet, column -> TimeUnits.countFromDate(column.unit()));
    if (!counted.isEmpty()) {
      return only(counted);
    }
    List<Column> dates = holding(sheet, cell -> DateText.of(cell) != null);
    List<Column> clocks = holding(sheet, DateText::isClock);
    if (dates.isEmpty() && !clocks.isEmpty()) {
      dates = where(sheet, column -> TimeNames.isDate(column.name()) && !clocks.contains(column));
    }
    List<Column> found = new ArrayList<>(only(dates));
    if (found.isEmpty() && parts(sheet).size() > 1) {
      return List.of();
    }
    found.addAll(only(clocks));
    if (found.size() == 1 && clocks.isEmpty()) {
      found.addAll(named(sheet, TimeNames.PARTS.get(3)));
    }
    return found;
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

  private static List<Column> parts(Sheet sheet) {
    List<Column> parts = new ArrayList<>();
    for (Pattern part : TimeNames.PARTS) {
      List<Column> named = named(sheet, part);
      // "mm" is a month beside "yyyy", but beside "year" it is more likely rain.
      if (named.size() != 1
          || named.get(0).name().equals("mm") && !parts.get(0).name().startsWith("yy")) {
        break;
      }
      parts.add(named.get(0));
    }
    List<Column> ordinal = named(sheet, TimeNames.DAY_OF_YEAR);
    if (parts.size() == 1 && ordinal.size() == 1) {
      parts.addAll(ordinal);
      for (int p = 3; p < TimeNames.PARTS.size() && parts.size() == p - 1; p++) {
        parts.addAll(only(named(sheet, TimeNames.PARTS.get(p))));
      }
    }
    return parts;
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
