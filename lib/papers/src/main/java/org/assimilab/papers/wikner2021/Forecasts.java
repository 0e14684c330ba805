package org.assimilab.papers.wikner2021;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.internal.Text;
import org.assimilab.math.Median;

/**
 * One box of a figure: the forecasts of one model at one inflation.
 *
 * @param inflation ρ
 * @param validTimes one for each forecast, in Lyapunov times
 * @param diverged the trials whose filter blew up; each of their forecasts has a valid time of 0
 */
public record Forecasts(double inflation, double[] validTimes, int diverged) {
  /** Pools the series "baseline" or "hybrid" of trials that share their inflation. */
  static Forecasts of(Results<ForecastTrial> results, String model, double exponent) {
    ForecastTrial first = results.trials().get(0);
    return new Forecasts(
        first.inflation(),
        validTimes(results.rows(), model, first.forecasts(), exponent),
        results.diverged());
  }

  static double[] validTimes(List<Row> rows, String model, int forecasts, double exponent) {
    DoubleStream scored =
        rows.stream()
            .filter(row -> !row.diverged())
            .flatMapToDouble(row -> Arrays.stream(row.series(model)));
    return Arrays.copyOf(scored.map(time -> time * exponent).toArray(), rows.size() * forecasts);
  }

  /** The median valid time, with its confidence interval. */
  public Median median() {
    return Median.of(validTimes);
  }

  @Override
  public String toString() {
    return Text.format("ρ = %s: %s", Text.number(inflation), median());
  }
}
