package org.assimilab.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.internal.cycle.Predictions.Entry;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.score.Scores;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Forecasts beside the observations that they had not yet seen: how to judge a run without a truth.
 * An innovation is an observed value less its forecast. If the method's errors are as it assumes,
 * the {@link #standardised} innovations have mean 0 and deviation 1, and those of one cycle's
 * forecasts are uncorrelated in time.
 *
 * <p>Each series has one entry for each observed value after the burn-in, in order of time. Values
 * are as measured, in the observations' units, even if their errors are correlated.
 */
public final class Innovations implements Tabular {
  private final String name;
  private final List<Entry> entries;

  Innovations(String name, List<Entry> entries) {
    if (entries.isEmpty()) {
      throw new IllegalStateException(
          name
              + " has no observed value to compare with: observe more, or shorten the burn-in or the lead.");
    }
    for (Entry entry : entries) {
      if (!Double.isFinite(entry.predicted())) {
        throw new DivergedException(
            Text.format(
                "%s: the forecast of an observation at time %s is not finite. Check the operator, or try a shorter lead.",
                name, Text.number(entry.time())));
      }
    }
    this.name = name;
    this.entries = entries;
  }

  /** Those of one state variable; or for other operators, of the values in this place. */
  public Innovations variable(int index) {
    return new Innovations(
        name, entries.stream().filter(entry -> entry.variable() == index).toList());
  }

  /** Those of the cycles that pass a test, such as a held-out period. */
  public Innovations where(IntPredicate cycle) {
    return new Innovations(
        name, entries.stream().filter(entry -> cycle.test(entry.cycle())).toList());
  }

  /** The number of values. */
  public int count() {
    return entries.size();
  }

  /** The cycle of each value. */
  public int[] cycles() {
    return entries.stream().mapToInt(Entry::cycle).toArray();
  }

  /** The time of each value, in model time units. */
  public double[] times() {
    return series(Entry::time);
  }

  /** The observed values. */
  public double[] observed() {
    return series(Entry::observed);
  }

  /** Their forecasts: the mean of H(x) over the members. */
  public double[] predicted() {
    return series(Entry::predicted);
  }

  /** The innovations: observed less predicted. */
  public double[] values() {
    return series(Entry::innovation);
  }

  /** Whether the method has an ensemble or a covariance, and so predicts a spread. */
  public boolean hasSpread() {
    return !Double.isNaN(entries.get(0).variance());
  }

  /** The standard deviation predicted for each innovation: the root of H P Hᵀ + R's diagonal. */
  public double[] spreads() {
    requireSpread();
    return series(Entry::spread);
  }

  /** Each innovation over its predicted standard deviation. */
  public double[] standardised() {
    requireSpread();
    return series(entry -> entry.innovation() / entry.spread());
  }

  /** The mean innovation: the forecasts' bias, with its sign turned. */
  public double mean() {
    return Arrays.stream(values()).average().orElseThrow();
  }

  /** The root mean square of the innovations. */
  public double rms() {
    return Scores.rmse(observed(), predicted());
  }

  /** The root mean square of {@link #standardised}: above 1, the method is too sure of itself. */
  public double errorOverSpread() {
    return Scores.rmse(standardised(), new double[count()]);
  }

  /**
   * The mean log-density of a value under a Gaussian of its forecast and spread. Higher is better,
   * and it rewards an honest spread, so it serves to tune an ensemble filter without a truth.
   */
  public double logScore() {
    double ratio = errorOverSpread();
    double logSpread = Arrays.stream(spreads()).map(Math::log).average().orElseThrow();
    return -logSpread - (Math.log(2 * Math.PI) + ratio * ratio) / 2;
  }

  /**
   * The mean {@link Scores#crps(double, double, double) CRPS} of a value under a Gaussian of its
   * forecast and spread, in the observations' units. Lower is better.
   */
  public double crps() {
    requireSpread();
    return Arrays.stream(
            series(entry -> Scores.crps(entry.predicted(), entry.spread(), entry.observed())))
        .average()
        .orElseThrow();
  }

  /** One row for each value. */
  public Table rows() {
    Table table =
        Table.create(
            "Innovations of " + name,
            IntColumn.create("cycle", cycles()),
            DoubleColumn.create("time", times()),
            IntColumn.create("variable", entries.stream().mapToInt(Entry::variable)),
            DoubleColumn.create("observed", observed()),
            DoubleColumn.create("predicted", predicted()),
            DoubleColumn.create("innovation", values()));
    if (entries.stream().anyMatch(entry -> !entry.label().isEmpty())) {
      table.insertColumn(2, StringColumn.create("id", entries.stream().map(Entry::label)));
    }
    return hasSpread() ? table.addColumns(DoubleColumn.create("spread", spreads())) : table;
  }

  /** The summary, as one row. */
  @Override
  public Table table() {
    Table table =
        Table.create(
            "Innovations after the burn-in",
            StringColumn.create("method", name),
            IntColumn.create("values", new int[] {count()}),
            DoubleColumn.create("mean", new double[] {mean()}),
            DoubleColumn.create("RMS", new double[] {rms()}));
    return !hasSpread()
        ? table
        : table.addColumns(
            DoubleColumn.create("error / spread", new double[] {errorOverSpread()}),
            DoubleColumn.create("log score", new double[] {logScore()}));
  }

  private double[] series(ToDoubleFunction<Entry> value) {
    return entries.stream().mapToDouble(value).toArray();
  }

  private void requireSpread() {
    if (!hasSpread()) {
      throw new IllegalStateException(
          name + " forecasts one state, so no spread: use an ensemble or a Kalman filter.");
    }
  }

  @Override
  public String toString() {
    return Text.format("%d innovations of %s, RMS %s", count(), name, Text.number(rms()));
  }
}
