package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Space;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Estimates of R and B from a run's own innovations (Desroziers et al. 2005), with no truth. For dᵇ
 * = y - H(forecast) and dᵃ = y - H(analysis), R is the mean of dᵃ dᵇ, and H B Hᵀ that of (dᵇ - dᵃ)
 * dᵇ. All are <b>variances</b>, averaged over the values after the burn-in.
 *
 * <p>They are exact only if the run's R and B were right. Otherwise they move towards the right
 * ones, so set R to its estimate and run again.
 */
public final class Desroziers implements Tabular {
  private static final class Sums {
    long count;
    double assumed;
    double observation;
    double forecast;
  }

  private final Map<String, Sums> byVariable;

  private Desroziers(Map<String, Sums> byVariable) {
    this.byVariable = byVariable;
  }

  static Desroziers of(Run run, Space space) {
    Trajectory forecasts = run.forecasts();
    Trajectory analyses = run.analyses();
    ObservationSeries observations = run.observations();
    Desroziers estimates = new Desroziers(new LinkedHashMap<>());
    for (int cycle = run.burnIn(); cycle < analyses.length(); cycle++) {
      if (observations.at(cycle).size() > 0) {
        estimates.add(
            observations.at(cycle).asMeasured().on(space),
            forecasts.state(cycle),
            analyses.state(cycle));
      }
    }
    if (estimates.byVariable.isEmpty()) {
      throw new IllegalStateException(
          run.name() + " has no observed value after its burn-in: observe more, or shorten that.");
    }
    return estimates;
  }

  private void add(Observation measured, double[] forecast, double[] analysis) {
    double[] before = measured.innovation(forecast);
    double[] after = measured.innovation(analysis);
    var space = measured.space().orElseThrow();
    for (int j = 0; j < before.length; j++) {
      Sums sums =
          byVariable.computeIfAbsent(measured.operator().variable(j, space), name -> new Sums());
      sums.count++;
      sums.assumed += measured.variance(j);
      sums.observation += after[j] * before[j];
      sums.forecast += (before[j] - after[j]) * before[j];
    }
  }

  /** Those of the observations of one of the space's variables. */
  public Desroziers variable(String name) {
    Checks.require(
        byVariable.containsKey(name),
        "No value of \"%s\" was observed: give one of %s.",
        name,
        byVariable.keySet());
    return new Desroziers(Map.of(name, byVariable.get(name)));
  }

  /** The estimate of R's diagonal. */
  public double observationVariance() {
    return mean(sums -> sums.observation);
  }

  /** The estimate of the diagonal of H B Hᵀ: the forecast's error where it is observed. */
  public double forecastVariance() {
    return mean(sums -> sums.forecast);
  }

  private double mean(ToDoubleFunction<Sums> sum) {
    return byVariable.values().stream().mapToDouble(sum).sum()
        / byVariable.values().stream().mapToLong(sums -> sums.count).sum();
  }

  /** One row for each observed variable. */
  @Override
  public Table table() {
    List<Sums> all = new ArrayList<>(byVariable.values());
    return Table.create(
        "Desroziers' estimates, as variances",
        StringColumn.create("variable", byVariable.keySet()),
        LongColumn.create("values", all.stream().mapToLong(sums -> sums.count)),
        DoubleColumn.create("R, assumed", all.stream().mapToDouble(s -> s.assumed / s.count)),
        DoubleColumn.create("R, estimated", all.stream().mapToDouble(s -> s.observation / s.count)),
        DoubleColumn.create(
            "H B H', estimated", all.stream().mapToDouble(s -> s.forecast / s.count)));
  }

  @Override
  public String toString() {
    return Text.format(
        "Desroziers' estimates: R %s, H B H' %s",
        Text.number(observationVariance()), Text.number(forecastVariance()));
  }
}
