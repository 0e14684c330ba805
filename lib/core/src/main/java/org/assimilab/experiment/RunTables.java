package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.assimilab.experiment.internal.cycle.Recorder;
import org.assimilab.model.internal.Spaces;
import org.assimilab.space.Space;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The tables of {@link Run#table(List)} and {@link Run#byVariable}. */
final class RunTables {
  private RunTables() {}

  static Table of(List<Run> runs) {
    Table table =
        Table.create(
            title(runs),
            StringColumn.create("method", runs.stream().map(Run::name)),
            IntColumn.create(
                "members", runs.stream().mapToInt(run -> run.outcome.method.members())));
    boolean byInnovations =
        !runs.isEmpty() && runs.stream().allMatch(RunTables::isJudgedByInnovations);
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
          column("innovation RMS", runs, run -> true, run -> run.outcome.innovationSums().rms()),
          column(
              "error / spread",
              runs,
              Run::hasSpread,
              run -> run.outcome.innovationSums().errorOverSpread()));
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
    return !run.hasTruth()
        && (run.diverged() || Double.isFinite(run.outcome.innovationSums().rms()));
  }

  private static DoubleColumn column(
      String name, List<Run> runs, Predicate<Run> has, ToDoubleFunction<Run> score) {
    return DoubleColumn.create(
        name,
        runs.stream()
            .mapToDouble(
                run -> !run.diverged() && has.test(run) ? score.applyAsDouble(run) : Double.NaN));
  }

  static Table byVariable(Run run, Recorder forecasts, Recorder analyses) {
    Space space = Spaces.of(analyses.model);
    List<String> names = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    DoubleColumn levels =
        DoubleColumn.create(space.levelName().isEmpty() ? "level" : "level: " + space.levelName());
    for (String name : space.variables()) {
      double[] values = space.levels(name);
      for (int level = 0; level < Math.max(1, values.length); level++) {
        names.add(name);
        numbers.add(level);
        levels.append(values.length == 0 ? Double.NaN : values[level]);
      }
    }
    Table table =
        Table.create(
            run.name() + ": time means after the burn-in, weighted by area",
            StringColumn.create("variable", names),
            StringColumn.create("unit", names.stream().map(space::unit)));
    if (!space.levelName().isEmpty()) {
      table.addColumns(levels);
    }
    if (run.hasTruth()) {
      table.addColumns(
          column("analysis RMSE", analyses, names, numbers, false),
          column("forecast RMSE", forecasts, names, numbers, false));
    }
    return run.hasSpread()
        ? table.addColumns(column("spread", analyses, names, numbers, true))
        : table;
  }

  private static DoubleColumn column(
      String title, Recorder recorder, List<String> names, List<Integer> levels, boolean ofSpread) {
    DoubleColumn column = DoubleColumn.create(title);
    for (int row = 0; row < names.size(); row++) {
      column.append(recorder.mean(names.get(row), levels.get(row), ofSpread));
    }
    return column;
  }
}
