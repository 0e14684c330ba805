package org.assimilab.io.internal.sheet;

import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.time.TimeUnits;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A sheet as a Tablesaw table, row for row. */
public final class SheetTables {
  /** Tablesaw compares each new name with all the others. */
  private static final int MOST_COLUMNS = 5000;

  private SheetTables() {}

  /** The wanted columns, in a table of this name. */
  public static Table of(String name, Sheet sheet, ReadOptions options) {
    List<Sheet.Column> columns = sheet.wanted(options);
    long words = columns.stream().filter(column -> column.numbers() == null).count();
    Memory.requireRoom("The table's text", sheet.rows, 16 * words, "choose fewer columns(...)");
    Table table = Table.create(name);
    for (Sheet.Column column : columns) {
      if (column.numbers() == null) {
        add(table, StringColumn.create(column.name(), column.text().get()));
      } else if (TimeUnits.countFromDate(column.unit()) && !options.numericTimes) {
        TimeUnits units = TimeUnits.of(column.unit(), sheet.calendar);
        add(
            table,
            StringColumn.create(
                column.name(),
                Arrays.stream(column.numbers())
                    .map(units::instant)
                    .mapToObj(
                        instant ->
                            Double.isNaN(instant) ? "" : sheet.calendar.write(instant, false))));
      } else {
        Markers.blank(column.numbers(), options.missingNumbers);
        add(table, DoubleColumn.create(column.name(), column.numbers()));
      }
    }
    return table;
  }

  /** Adds a column, renamed if need be: to Tablesaw, "T" and "t" are one name. */
  public static void add(Table table, Column<?> column) {
    Checks.require(
        table.columnCount() < MOST_COLUMNS,
        "A table is limited to %,d columns: choose fewer.",
        MOST_COLUMNS);
    while (table.columnNames().stream().anyMatch(column.name()::equalsIgnoreCase)) {
      column.setName(column.name() + " (" + (table.columnCount() + 1) + ")");
    }
    table.addColumns(column);
  }
}
