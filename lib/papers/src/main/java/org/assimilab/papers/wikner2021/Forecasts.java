package org.assimilab.papers.wikner2021;

import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Median;

/**
 * One box of a figure: the forecasts of one model at one inflation.
 *
 * @param inflation ρ
 * @param validTimes one for each forecast, in Lyapunov times, trial after trial
 * @param diverged the trials whose filter blew up; each of their forecasts has a valid time of 0
 * @param trials how many truths and trainings the forecasts come from, in equal shares
 */
public record Forecasts(double inflation, double[] validTimes, int diverged, int trials) {
  /** Checks the counts. */
  public Forecasts {
    Checks.require(
        trials > 0 && validTimes.length % trials == 0,
        "%d forecasts cannot come from %d trials: give each trial as many.",
        validTimes.length,
        trials);
  }

  /** Forecasts that each have a trial of their own. */
  public Forecasts(double inflation, double[] validTimes, int diverged) {
    this(inflation, validTimes, diverged, Math.max(1, validTimes.length));
  }

  /** Pools one series of trials that share their {@link Experiment}. */
  static Forecasts of(Results<?> results, String series, double exponent) {
    Experiment first = Experiment.of(results.trials().get(0));
    return new Forecasts(
        first.inflation(),
        validTimes(results.rows(), series, first.forecasts(), exponent),
        results.diverged(),
        results.size());
  }

  static double[] validTimes(List<Row> rows, String series, int forecasts, double exponent) {
    return rows.stream()
        .map(row -> row.diverged() ? new double[forecasts] : row.series(series))
        .flatMapToDouble(Arrays::stream)
        .map(time -> time * exponent)
        .toArray();
  }

  /** The median valid time, with an interval that counts every forecast as independent. */
  public Median median() {
    return Median.of(validTimes);
  }

  @Override
  public String toString() {
    return Text.format("ρ = %s: %s", Text.number(inflation), median());
  }
}
