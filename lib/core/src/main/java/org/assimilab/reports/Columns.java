package org.assimilab.reports;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads the cells of a table of reports. A missing number or date is NaN. */
final class Columns {
  private Columns() {}

  private static Column<?> column(Table table, String name) {
    Column<?> found = null;
    for (int c = 0; c < table.columnCount(); c++) {
      Column<?> column = table.column(c);
      if (column.name().equals(name) || found == null && column.name().equalsIgnoreCase(name)) {
        found = column;
      }
    }
    if (found == null) {
      throw new IllegalArgumentException(
          Text.format(
              "The table has no column \"%s\": give one of %s.", name, table.columnNames()));
    }
    return found;
  }

  static double number(Report report, String name) {
    Column<?> column = column(report.table, name);
    if (column.isMissing(report.row)) {
      return Double.NaN;
    }
    if (column instanceof NumericColumn<?> numbers) {
      return numbers.getDouble(report.row);
    }
    throw new IllegalArgumentException(
        Text.format(
            "The column \"%s\" holds %s, such as \"%s\" in row %d: give a column of numbers, or for dates call time(column, start, unit).",
            name, column.type().name(), Text.inert(column.getString(report.row)), report.row));
  }

  static String text(Report report, String name) {
    Column<?> column = column(report.table, name);
    return column.isMissing(report.row) ? "" : column.getString(report.row).strip();
  }

  static double timeSince(Report report, String name, LocalDateTime start, Duration unit) {
    Column<?> column = column(report.table, name);
    if (column.isMissing(report.row)) {
      return Double.NaN;
    }
    LocalDateTime date = null;
    if (column instanceof DateTimeColumn dates) {
      date = dates.get(report.row);
    } else if (column instanceof DateColumn days) {
      date = days.get(report.row).atStartOfDay();
    } else if (column instanceof InstantColumn instants) {
      date = LocalDateTime.ofInstant(instants.get(report.row), ZoneOffset.UTC);
    }
    Checks.require(
        date != null,
        "The column \"%s\" holds no dates: give one that does, or call time(column) for numbers.",
        name);
    return seconds(Duration.between(start, date)) / seconds(unit);
  }

  static double seconds(Duration duration) {
    return duration.getSeconds() + duration.getNano() * 1e-9;
  }
}
