package org.assimilab.papers.howard2023;

import java.util.Collection;
import java.util.Map;
import org.assimilab.experiment.Results;
import org.assimilab.math.Summary;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The paper's tables, with its numbers beside ours. Runs have the paper's names, "Base" and "s1" to
 * "s9". Its Table 1 swaps s1 and s2; these follow Table 2.
 */
public final class HowardTables {
  static final Map<String, Double> PERCENT =
      Map.of(
          "Base", 20.3059, "s1", 20.1084, "s2", 20.6152, "s3", 29.5916, "s4", 19.6315, "s5",
          20.3089, "s6", 20.3404, "s7", 20.4216, "s8", 22.6087, "s9", 19.4958);
  static final Map<String, Double> AUGMENTED =
      Map.of(
          "Base", 0.750, "s3", 0.782, "s4", 0.7371, "s5", 0.751, "s6", 0.754, "s7", 0.759, "s8",
          0.873, "s9", 0.728);
  static final Map<String, Double> SPARSE =
      Map.of(
          "Base", 0.877, "s3", 1.453, "s4", 0.8243, "s5", 0.883, "s6", 0.876, "s7", 0.882, "s8",
          0.989, "s9", 0.899);

  private HowardTables() {}

  /**
   * Table 2: the all-observation RMSE as a percentage of the observation error.
   *
   * @param runs the first columns, among them "run" with each row's name
   * @param results the trials of each run, whose rows have "percent"
   */
  public static Table table2(Table runs, Map<String, ? extends Results<?>> results) {
    return runs.copy()
        .setName("Table 2: EnKF AllObs, median RMSE in % of the observation error")
        .addColumns(
            published("published", runs, PERCENT), measured("measured", runs, results, "percent"));
  }

  /**
   * Table 2, from the library's own trials.
   *
   * @deprecated Use {@link #table2(Table, Map)}.
   */
  @Deprecated
  public static Table table2(Results<AllObsTrial> results) {
    return table2(
        settings(results.groupBy(AllObsTrial::setting).keySet()), ReleasedTrials.byRun(results));
  }

  /**
   * Table 3: the augmented and the sparse RMSE, in model units.
   *
   * @param runs the first columns, among them "run" with each row's name
   * @param augmented the trials of each run with a network, whose rows have "rmse"
   * @param sparse the same without one
   */
  public static Table table3(
      Table runs,
      Map<String, ? extends Results<?>> augmented,
      Map<String, ? extends Results<?>> sparse) {
    return runs.copy()
        .setName("Table 3: median RMSE in model units")
        .addColumns(
            published("augmented, published", runs, AUGMENTED),
            measured("augmented, measured", runs, augmented, "rmse"),
            published("sparse, published", runs, SPARSE),
            measured("sparse, measured", runs, sparse, "rmse"));
  }

  /**
   * Table 3, from the library's own trials.
   *
   * @deprecated Use {@link #table3(Table, Map, Map)}.
   */
  @Deprecated
  public static Table table3(Results<AlternatingTrial> results) {
    return table3(
        settings(results.groupBy(AlternatingTrial::setting).keySet()),
        ReleasedTrials.byRun(results, false),
        ReleasedTrials.byRun(results, true));
  }

  @SuppressWarnings("deprecation")
  private static Table settings(Collection<Setting> rows) {
    return Table.create(
        StringColumn.create("run", rows.stream().map(Setting::toString)),
        DoubleColumn.create("noise", rows.stream().mapToDouble(s -> s.noiseFraction)),
        IntColumn.create("members", rows.stream().mapToInt(s -> s.enkf().members())),
        DoubleColumn.create("inflation", rows.stream().mapToDouble(s -> s.enkf().gainInflation())),
        DoubleColumn.create(
            "radius", rows.stream().mapToDouble(s -> s.enkf().localisation().reach())));
  }

  private static DoubleColumn published(String name, Table runs, Map<String, Double> values) {
    return DoubleColumn.create(
        name,
        runs.stringColumn("run").asList().stream()
            .mapToDouble(run -> values.getOrDefault(run, Double.NaN)));
  }

  private static StringColumn measured(
      String name, Table runs, Map<String, ? extends Results<?>> results, String score) {
    return StringColumn.create(
        name,
        runs.stringColumn("run").asList().stream()
            .map(run -> results.containsKey(run) ? describe(results.get(run), score) : ""));
  }

  private static String describe(Results<?> cell, String score) {
    if (cell.diverged() == cell.size()) {
      return "all " + cell.size() + " diverged";
    }
    Summary median = cell.withoutDiverged().median(score);
    return median + (cell.diverged() == 0 ? "" : "; " + cell.diverged() + " more diverged");
  }
}
