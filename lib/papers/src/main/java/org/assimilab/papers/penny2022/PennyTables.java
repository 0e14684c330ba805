package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Results;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Tables of the sweeps. */
public final class PennyTables {
  private PennyTables() {}

  /** A row for each {@link Experiment}. */
  public static Table medians(Results<?> results) {
    var byExperiment = results.groupBy(Experiment::of);
    Collection<Experiment> settings = byExperiment.keySet();
    List<Results<?>> groups = List.copyOf(byExperiment.values());
    return Table.create(
        "Median NRMSE; a run is lost above " + Medians.LOST + " on the unobserved nodes",
        StringColumn.create("model", settings.stream().map(Experiment::model)),
        StringColumn.create("method", settings.stream().map(Experiment::method)),
        column("noise", settings, Experiment::noise),
        column("interval", settings, Experiment::interval),
        column("inflation", settings, Experiment::inflation),
        column("observed", groups, group -> Medians.of(group, "observed")),
        column("unobserved", groups, group -> Medians.of(group, "unobserved")),
        IntColumn.create("runs", groups.stream().mapToInt(Results::size)),
        IntColumn.create("lost", groups.stream().mapToInt(Medians::lost)),
        IntColumn.create("of which blew up", groups.stream().mapToInt(Results::diverged)));
  }

  /** Table A2: each recipe's parameters, with its mean valid time if a sweep measured it. */
  @SafeVarargs
  public static Table parameters(List<Surrogate> recipes, Results<ValidTimeTrial>... sweeps) {
    double[] validTimes = new double[recipes.size()];
    Arrays.fill(validTimes, Double.NaN);
    for (Results<ValidTimeTrial> sweep : sweeps) {
      for (int r = 0; r < validTimes.length; r++) {
        validTimes[r] =
            Arrays.stream(validTimes(sweep, recipes.get(r))).average().orElse(validTimes[r]);
      }
    }
    return Table.create(
        "Table A2: the reservoirs' parameters",
        StringColumn.create("model", recipes.stream().map(Surrogate::name)),
        IntColumn.create("nodes", recipes.stream().mapToInt(r -> r.design().nodes())),
        column("spectral radius ρ", recipes, r -> r.design().spectralRadius()),
        column("input scale σ", recipes, r -> r.design().inputScale()),
        column("leak l", recipes, r -> r.design().leak()),
        column("ln β", recipes, r -> Math.log(r.training().ridge())),
        DoubleColumn.create("mean valid time", validTimes));
  }

  /** The valid times of all this forecaster's forecasts, in model time units. */
  public static double[] validTimes(Results<ValidTimeTrial> results, Forecaster forecaster) {
    return Arrays.stream(results.where(t -> t.forecaster().equals(forecaster)).series("times"))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static <T> DoubleColumn column(
      String name, Collection<T> rows, ToDoubleFunction<T> cell) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(cell));
  }
}
