package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.List;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Space;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What is worked out from a finished {@link Run} only when it is asked for. */
final class Diagnostics {
  private Diagnostics() {}

  static Space spaceOf(Model model) {
    return model.space().orElse(Space.ring(model.outputSize()));
  }

  static Innovations residuals(Run run) {
    Trajectory analyses = run.analyses();
    Predictions predictions =
        new Predictions(
            Model.discrete(analyses.size(), 1, x -> {}), run.observations(), ", analysed");
    for (int cycle = run.burnIn(); cycle < analyses.length(); cycle++) {
      predictions.record(
          cycle, new Estimate(Ensemble.wrap(new double[][] {analyses.state(cycle)}), null));
    }
    return predictions.innovations(run.name(), run.burnIn());
  }

  static Desroziers desroziers(Run run, Space space) {
    Trajectory forecasts = run.forecasts();
    Trajectory analyses = run.analyses();
    ObservationSeries observations = run.observations();
    Desroziers estimates = new Desroziers();
    for (int cycle = run.burnIn(); cycle < analyses.length(); cycle++) {
      if (observations.at(cycle).size() > 0) {
        estimates.add(
            observations.at(cycle).asMeasured().on(space),
            forecasts.state(cycle),
            analyses.state(cycle));
      }
    }
    if (estimates.isEmpty()) {
      throw new IllegalStateException(
          run.name() + " has no observed value after its burn-in: observe more, or shorten that.");
    }
    return estimates;
  }

  static Table byVariable(Run run, Recorder forecasts, Recorder analyses) {
    Space space = spaceOf(analyses.model);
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
