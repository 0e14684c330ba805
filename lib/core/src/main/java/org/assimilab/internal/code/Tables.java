package org.assimilab.internal.code;

import java.io.Serializable;
import java.util.ArrayList;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tablesaw's tables and columns as their names and cells, without their parsers and printers. */
final class Tables {
  private record OfTable(String name, Object[] columns) implements Serializable {
    private Object readResolve() {
      Table table = Table.create(name);
      for (Object column : columns) {
        table.addColumns((Column<?>) column);
      }
      return table;
    }
  }

  private record OfColumn(String name, String type, ArrayList<Object> cells)
      implements Serializable {
    private Object readResolve() {
      Column<?> column = ColumnType.valueOf(type).create(name);
      for (Object cell : cells) {
        if (cell == null) {
          column.appendMissing();
        } else {
          column.appendObj(cell);
        }
      }
      return column;
    }
  }

  private Tables() {}

  static boolean is(Object value) {
    return value instanceof Table || value instanceof Column;
  }

  /** Serialised, it comes back as the table or column. */
  static Serializable contents(Object value) {
    if (value instanceof Table table) {
      return new OfTable(table.name(), table.columns().toArray());
    }
    Column<?> column = (Column<?>) value;
    ArrayList<Object> cells = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      cells.add(column.isMissing(row) ? null : column.get(row));
    }
    return new OfColumn(column.name(), column.type().name(), cells);
  }
}
