package org.assimilab.papers.farchi2023;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import tech.tablesaw.api.Table;

/** The trials of Figure 2, by the "teacher" and the "days" of their settings. */
final class Trainings {
  private record Entry(String teacher, int days, Row row) {}

  private final List<Entry> entries = new ArrayList<>();

  Trainings(Results<?>... sweeps) {
    for (Results<?> sweep : sweeps) {
      Table table = sweep.table();
      for (int n = 0; n < sweep.size(); n++) {
        int days = (int) table.numberColumn("days").getDouble(n);
        entries.add(new Entry(table.getString(n, "teacher"), days, sweep.rows().get(n)));
      }
    }
  }

  int[] lengths() {
    return entries.stream().mapToInt(Entry::days).distinct().sorted().toArray();
  }

  double[] values(Teacher teacher, int days, ToDoubleFunction<Row> number) {
    return entries.stream()
        .filter(entry -> entry.teacher.equals(teacher.toString()) && entry.days == days)
        .map(Entry::row)
        .mapToDouble(number)
        .toArray();
  }

  double[] testErrors(Teacher teacher, int days) {
    return values(teacher, days, row -> row.value("test error"));
  }
}
