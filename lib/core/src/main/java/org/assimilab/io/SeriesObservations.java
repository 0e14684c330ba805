package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;

/**
 * Turns a series into a model's observations, which say what its variables are taken for.
 *
 * @param assumed whether the operator is only the default, and not the user's choice
 */
record SeriesObservations(
    TimeSeries series, Model model, ObservationOperator operator, boolean assumed) {
  private static final int MOST_NAMED = 4;

  ObservationSeries with(double[] noise) {
    int size = series.variables.size();
    requireUnitOfTime(series);
    Checks.require(
        operator.size() == size,
        "The operator gives %d values, but the series has %s: select(...) those that it gives.",
        operator.size(),
        Names.list(series.names()));
    Checks.require(
        !assumed || size <= model.outputSize(),
        "The series has %d variables, %s, and the model %d: select(...) those that it has.",
        size,
        Names.list(series.names()),
        model.outputSize());
    Checks.require(
        noise.length == 1 || noise.length == size,
        "There are %d noises for %d variables: give one standard deviation, or one for each.",
        noise.length,
        size);
    operator.checkStateSize(model.outputSize());
    Memory.requireRoom("The observations", series.length(), 2L * size + 8, "take a slice");
    double[] variances = new double[size];
    Arrays.setAll(
        variances, j -> Math.pow(Checks.positive("The noise", noise[j % noise.length]), 2));
    Observation whole = Observation.of(operator, new double[size], variances);
    ObservationSeries observations =
        ObservationSeries.of(
            times(series, model),
            IntStream.range(0, series.length())
                .mapToObj(k -> Observation.of(operator, series.row(k), variances))
                .toList());
    boolean inDoubt = observations.isDirect() && model.outputSize() > 1;
    return observations.described(names(whole), inDoubt ? note(whole) : "");
  }

  static void requireUnitOfTime(TimeSeries series) {
    Checks.require(
        series.axis.chosen(),
        "The series has dates: say what the model's unit of time is, as in"
            + " timeIn(ChronoUnit.DAYS).");
  }

  /** Each row at the model's nearest step, from 0 on. */
  static double[] times(TimeSeries series, Model model) {
    long[] steps = series.nearestSteps(model.timeStep());
    for (int k = 1; k < steps.length; k++) {
      if (steps[k] == steps[k - 1]) {
        throw Names.refusal(
            "The times %s and %s fall on one step of the model: average them with every(%s), or"
                + " give the model a shorter step.",
            series.label(k - 1), series.label(k), model.timeStep());
      }
    }
    return Arrays.stream(steps).mapToDouble(count -> count * model.timeStep()).toArray();
  }

  private Map<Integer, String> names(Observation whole) {
    Map<Integer, String> names = new HashMap<>();
    for (int j = 0; j < whole.size(); j++) {
      TimeSeries.Variable variable = series.variables.get(j);
      String unit = variable.unit().isEmpty() ? "" : " (" + variable.unit() + ")";
      names.merge(whole.source(j), variable.name() + unit, (first, next) -> first + ", " + next);
    }
    return names;
  }

  private String note(Observation whole) {
    List<String> pairs = new ArrayList<>();
    for (int j = 0; j < Math.min(whole.size(), MOST_NAMED); j++) {
      String name = Names.quote(series.variables.get(j).name());
      pairs.add(Text.format("%s %sfor x[%d]", name, j == 0 ? "is taken " : "", whole.index(j)));
    }
    if (whole.size() > MOST_NAMED) {
      pairs.add(Text.format("and %,d more for others", whole.size() - MOST_NAMED));
    }
    return Text.format(
        "%s of the model's %,d variables%s",
        String.join(", ", pairs),
        model.outputSize(),
        assumed
            ? "; to choose, use observations(model, ObservationOperator.select(...), noise)"
            : "");
  }
}
