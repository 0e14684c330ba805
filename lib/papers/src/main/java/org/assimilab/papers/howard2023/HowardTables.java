package org.assimilab.papers.howard2023;

import java.util.List;
import java.util.function.Function;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Trial;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paper's tables, with its numbers beside ours. */
public final class HowardTables {
  private HowardTables() {}

  /** Table 2: the all-observation RMSE as a percentage of the observation error. */
  public static Table table2(Results<AllObsTrial> results) {
    List<Setting> rows = List.copyOf(results.groupBy(AllObsTrial::setting).keySet());
    return settings("Table 2: EnKF AllObs, median RMSE in % of the observation error", rows)
        .addColumns(
            DoubleColumn.create("published", rows.stream().mapToDouble(s -> s.publishedPercent)),
            measured("measured", rows, s -> results.where(t -> t.setting() == s), "percent"));
  }

  /** Table 3: the augmented and the sparse RMSE, in model units. */
  public static Table table3(Results<AlternatingTrial> results) {
    List<Setting> rows = List.copyOf(results.groupBy(AlternatingTrial::setting).keySet());
    return settings("Table 3: median RMSE in model units", rows)
        .addColumns(
            DoubleColumn.create(
                "augmented, published", rows.stream().mapToDouble(s -> s.publishedAugmented)),
            measured("augmented, measured", rows, s -> cell(results, s, false), "rmse"),
            DoubleColumn.create(
                "sparse, published", rows.stream().mapToDouble(s -> s.publishedSparse)),
            measured("sparse, measured", rows, s -> cell(results, s, true), "rmse"));
  }

  static Results<AlternatingTrial> cell(
      Results<AlternatingTrial> results, Setting setting, boolean sparse) {
    return results.where(
        t -> t.setting() == setting && t.dense() instanceof DenseStep.Ignored == sparse);
  }

  private static Table settings(String title, List<Setting> rows) {
    return Table.create(
        title,
        StringColumn.create("run", rows.stream().map(Setting::toString)),
        DoubleColumn.create("noise", rows.stream().mapToDouble(s -> s.noiseFraction)),
        IntColumn.create("members", rows.stream().mapToInt(s -> s.enkf().members())),
        DoubleColumn.create("inflation", rows.stream().mapToDouble(s -> s.enkf().gainInflation())),
        DoubleColumn.create(
            "radius", rows.stream().mapToDouble(s -> s.enkf().localisation().reach())));
  }

  private static <T extends Trial> StringColumn measured(
      String name, List<Setting> rows, Function<Setting, Results<T>> cell, String score) {
    return StringColumn.create(name, rows.stream().map(s -> describe(cell.apply(s), score)));
  }

  private static String describe(Results<?> cell, String score) {
    if (cell.diverged() == cell.size()) {
      return "all " + cell.size() + " diverged";
    }
    Summary median = cell.withoutDiverged().median(score);
    return median + (cell.diverged() == 0 ? "" : "; " + cell.diverged() + " more diverged");
  }
}
