package org.assimilab.io.internal.sheet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReportColumns;
import org.assimilab.io.internal.netcdf.ReportRows;
import org.assimilab.io.internal.time.RowTimes;
import org.assimilab.io.internal.time.TimeColumns;
import org.assimilab.io.internal.time.TimeNames;
import org.assimilab.reports.Reports;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Files of stations as one table: the id, the time and the place first, and then the values. */
public final class StationFiles {
  private StationFiles() {}

  /** The rows of all files. */
  public static Table of(List<Path> files, ReadOptions options) {
    Table all = null;
    for (Path file : files) {
      Table table = Table.create(String.valueOf(file.getFileName()));
      FileFormats.read(
              file,
              options,
              sheet -> columns(sheet, options),
              contents -> ReportRows.of(FileFormats.catalogue(contents, options)))
          .forEach(column -> SheetTables.add(table, column));
      if (all != null) {
        requireAlike(all, table);
      }
      all = all == null ? table : all.append(table);
    }
    return all;
  }

  /** One variable of such a table, as reports. */
  public static Reports reports(Table table, String variable, ReadOptions options) {
    List<String> names = table.columnNames();
    String name = names.get(Names.find(names, variable));
    if (table.column(name) instanceof DoubleColumn values) {
      try {
        Markers.refuseUndeclared(values.asDoubleArray(), name, options.genuine, k -> "report " + k);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(table.name() + ": " + e.getMessage(), e.getCause());
      }
    }
    Reports all = Reports.of(table).value(name);
    Reports placed =
        names.contains(ReportColumns.LAT)
            ? all.at(ReportColumns.LAT, ReportColumns.LON)
            : all.atXy("x", "y");
    return names.contains(ReportColumns.ID) ? placed.id(ReportColumns.ID) : placed;
  }

  private static void requireAlike(Table first, Table other) {
    Checks.require(
        first.columnNames().equals(other.columnNames()) && first.types().equals(other.types()),
        "%s has the columns %s, but %s has %s, or of other types: choose columns(...) that all files have.",
        Names.quote(first.name()),
        Names.list(first.columnNames()),
        Names.quote(other.name()),
        Names.list(other.columnNames()));
  }

  private static List<Column<?>> columns(Sheet sheet, ReadOptions options) {
    Checks.require(sheet.rows > 0, "It has no rows: give a file with rows of values.");
    List<Sheet.Column> rest = new ArrayList<>(sheet.columns);
    List<Column<?>> columns = new ArrayList<>();
    Sheet.Column id = take(rest, ReportColumns.IDS);
    if (id != null) {
      columns.add(StringColumn.create(ReportColumns.ID, id.text().get()));
    }
    List<Column<?>> place = place(sheet, rest, options);
    // Neither an id nor a place may pass for the time, and "T" is here a temperature.
    List<Sheet.Column> all = List.copyOf(sheet.columns);
    if (options.time.isEmpty()) {
      sheet.columns.retainAll(rest);
      sheet.columns.removeIf(column -> column.name().equals("T"));
    }
    List<Sheet.Column> clock =
        sheet.columns.isEmpty() ? List.of() : TimeColumns.ofReports(sheet, options);
    if (!clock.isEmpty()) {
      RowTimes times = new RowTimes(sheet, clock, options);
      columns.add(ReportColumns.times(times.values, times.calendar));
      rest.removeAll(clock);
    }
    columns.addAll(place);
    sheet.columns.clear();
    sheet.columns.addAll(all);
    for (Sheet.Column column : sheet.wanted(options)) {
      if (rest.contains(column)) {
        columns.add(
            column.numbers() == null && column.fault() == null
                ? StringColumn.create(column.name(), column.text().get())
                : numbers(column.name(), column, options));
      }
    }
    return columns;
  }

  private static List<Column<?>> place(Sheet sheet, List<Sheet.Column> rest, ReadOptions options) {
    Sheet.Column first = take(rest, List.of(ReportColumns.LATITUDE));
    boolean globe = first != null;
    first = globe ? first : take(rest, List.of(Pattern.compile("x(?: ?[(\\[].*)?")));
    Sheet.Column second =
        take(rest, List.of(globe ? ReportColumns.LONGITUDE : Pattern.compile("y(?: ?[(\\[].*)?")));
    Checks.require(
        first != null && second != null,
        "It has no latitude and longitude, nor x and y, among %s: read it with table(), and name them to Reports.of(table).",
        Names.list(sheet.columns.stream().map(Sheet.Column::name).toList()));
    return List.of(
        numbers(globe ? ReportColumns.LAT : "x", first, options),
        numbers(globe ? ReportColumns.LON : "y", second, options));
  }

  private static Column<?> numbers(String name, Sheet.Column column, ReadOptions options) {
    Checks.require(
        column.numbers() != null,
        "%s",
        column.fault() != null
            ? column.fault()
            : Names.quote(column.name())
                + " holds "
                + Names.quote(column.firstWord())
                + ": give it plain numbers.");
    Markers.blank(column.numbers(), options.missingNumbers);
    return DoubleColumn.create(name, column.numbers());
  }

  /** Takes out the column whose name has the earliest of these patterns; null if none has. */
  private static Sheet.Column take(List<Sheet.Column> columns, List<Pattern> names) {
    Sheet.Column found =
        names.stream()
            .flatMap(
                name -> columns.stream().filter(column -> TimeNames.matches(name, column.name())))
            .findFirst()
            .orElse(null);
    columns.remove(found);
    return found;
  }
}
