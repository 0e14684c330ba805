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

  /** A row for each forecaster, scheme, noise and interval. */
  public static Table medians(Results<CycleTrial> results) {
    Collection<Results<CycleTrial>> groups =
        results.groupBy(t -> List.of(t.forecaster(), t.scheme(), t.noise(), t.interval())).values();
    List<CycleTrial> settings = groups.stream().map(group -> group.trials().get(0)).toList();
    return Table.create(
        "Median NRMSE; a run is lost above " + Medians.LOST + " on the unobserved nodes",
        StringColumn.create("model", settings.stream().map(t -> t.forecaster().name())),
        StringColumn.create("method", settings.stream().map(PennyTables::methodName)),
        column("noise", settings, CycleTrial::noise),
        column("interval", settings, CycleTrial::interval),
        column("observed", groups, group -> Medians.of(group, "observed")),
        column("unobserved", groups, group -> Medians.of(group, "unobserved")),
        IntColumn.create("runs", groups.stream().mapToInt(Results::size)),
        IntColumn.create("lost", groups.stream().mapToInt(Medians::lost)),
        IntColumn.create("of which blew up", groups.stream().mapToInt(Results::diverged)));
  }

  /** Asks with the true model, since a recorded trial's own may take an hour to train. */
  private static String methodName(CycleTrial trial) {
    return trial.scheme().method(new Forecaster.Perfect(trial.forecaster().ring())).name();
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
