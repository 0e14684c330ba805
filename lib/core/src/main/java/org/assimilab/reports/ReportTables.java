package org.assimilab.reports;

import java.util.List;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Reports as tables. */
final class ReportTables {
  private ReportTables() {}

  /** With the columns that a report like {@code model} has. */
  static Table of(String title, List<Report> reports, Report model) {
    boolean globe = model.surface == Report.Surface.GLOBE;
    Table table =
        Table.create(
            title,
            IntColumn.create("row", reports.stream().mapToInt(report -> report.row)),
            StringColumn.create("id", reports.stream().map(report -> report.id)),
            StringColumn.create("variable", reports.stream().map(report -> report.variable)),
            column("time", reports, report -> report.time));
    if (globe) {
      table.addColumns(
          column("lat", reports, report -> report.y), column("lon", reports, report -> report.x));
    } else if (model.surface != Report.Surface.UNSET) {
      table.addColumns(column("x", reports, report -> report.x));
    }
    if (model.surface == Report.Surface.PLANE) {
      table.addColumns(column("y", reports, report -> report.y));
    }
    if (reports.stream().anyMatch(report -> report.needsLevel)) {
      table.addColumns(column("level", reports, report -> report.level));
    }
    return table.addColumns(column("value", reports, report -> report.value));
  }

  static DoubleColumn column(String name, List<Report> reports, ToDoubleFunction<Report> value) {
    return DoubleColumn.create(name, reports.stream().mapToDouble(value));
  }
}
