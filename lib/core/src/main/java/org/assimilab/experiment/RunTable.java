package org.assimilab.experiment;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** See {@link Run#table(List)}. */
final class RunTable {
  private RunTable() {}

  static Table of(List<Run> runs) {
    Table table =
        Table.create(
            title(runs),
            StringColumn.create("method", runs.stream().map(Run::name)),
            IntColumn.create("members", runs.stream().mapToInt(Run::members)));
    boolean byInnovations =
        !runs.isEmpty() && runs.stream().allMatch(RunTable::isJudgedByInnovations);
    if (!byInnovations) {
      table.addColumns(
          column("analysis RMSE", runs, Run::hasTruth, Run::rmse),
          column("forecast RMSE", runs, Run::hasTruth, Run::forecastRmse));
      if (runs.stream().anyMatch(Run::hasSmoothed)) {
        table.addColumns(
            column(
                "smoothed RMSE",
                runs,
                run -> run.hasTruth() && run.hasSmoothed(),
                run -> run.smoothed().rmse()));
      }
    }
    table.addColumns(column("spread", runs, Run::hasSpread, Run::spread));
    if (byInnovations) {
      table.addColumns(
          column("innovation RMS", runs, run -> true, run -> run.innovationSums().rms()),
          column(
              "error / spread",
              runs,
              Run::hasSpread,
              run -> run.innovationSums().errorOverSpread()));
    }
    return table.addColumns(StringColumn.create("status", runs.stream().map(Run::status)));
  }

  private static String title(List<Run> runs) {
    return runs.stream()
        .map(run -> run.observations().note())
        .filter(note -> !note.isEmpty())
        .distinct()
        .map(note -> ". " + note)
        .collect(Collectors.joining("", "Time means after the burn-in", ""));
  }

  private static boolean isJudgedByInnovations(Run run) {
    return !run.hasTruth() && (run.diverged() || Double.isFinite(run.innovationSums().rms()));
  }

  private static DoubleColumn column(
      String name, List<Run> runs, Predicate<Run> has, ToDoubleFunction<Run> score) {
    return DoubleColumn.create(
        name,
        runs.stream()
            .mapToDouble(
                run -> !run.diverged() && has.test(run) ? score.applyAsDouble(run) : Double.NaN));
  }
}
