package org.assimilab.papers.penny2022;

import static org.assimilab.notebook.Notebook.chart;
import static org.assimilab.notebook.Notebook.linspace;
import static org.assimilab.notebook.Notebook.panels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.Text;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.notebook.chart.Panels;
import org.assimilab.score.ErrorCorrelations;

/** The figures that are read off sweeps. */
public final class PennyCharts {
  private static final String TIME = "Time (model units)";

  private static final int MATRIX_STRIDE = 20;

  private PennyCharts() {}

  /** Figures 5, 7 and 9: the median NRMSE by noise and interval, a row for each forecaster. */
  public static Panels grids(Results<CycleTrial> results) {
    double[] noises = settings(results, CycleTrial::noise);
    double[] intervals = settings(results, CycleTrial::interval);
    List<Chart> charts = new ArrayList<>();
    for (var entry : results.groupBy(CycleTrial::forecaster).entrySet()) {
      for (String nodes : List.of("observed", "unobserved")) {
        double[][] medians = new double[intervals.length][noises.length];
        for (int i = 0; i < intervals.length; i++) {
          double interval = intervals[i];
          Results<CycleTrial> column = entry.getValue().where(t -> t.interval() == interval);
          Arrays.setAll(
              medians[i], j -> Medians.of(column.where(t -> t.noise() == noises[j]), nodes));
        }
        int blownUp = entry.getValue().diverged();
        charts.add(
            chart("Observation interval τ", "Noise σ")
                .grid("NRMSE", intervals, noises, medians)
                .logColours()
                .colourRange(0.01, 2)
                .title(
                    entry.getKey().name()
                        + ", "
                        + nodes
                        + (blownUp == 0 ? "" : " (" + blownUp + " runs blew up)")));
      }
    }
    return panels(charts).columns(2).sharedColours();
  }

  /** Figure 3: the matrices at every twentieth step, side by side, each above its lead time. */
  public static Chart correlations(String name, ErrorCorrelations forecast) {
    int size = forecast.at(0).length;
    double gap = forecast.times()[MATRIX_STRIDE];
    int count = (forecast.times().length - 1) / MATRIX_STRIDE + 1;
    double[][] strip = new double[count * size][];
    Arrays.setAll(strip, j -> forecast.at(j / size * MATRIX_STRIDE)[j % size]);
    double first = (0.5 / size - 0.5) * gap;
    double[] places = linspace(first, (count - 1) * gap - first, strip.length);
    Chart chart =
        chart("Lead (model units)", "Node")
            .field("Correlation", places, strip)
            .diverging()
            .colourRange(-1, 1)
            .title(name);
    for (int k = 1; k < count; k++) {
      chart.vertical("", (k - 0.5) * gap).solid().colour("white").thickness(5);
    }
    return chart;
  }

  /** Figures 10 and 11: the errors of the first of these runs on the forty variables. */
  public static Panels errors(Results<CycleTrial> results) {
    Row row = results.rows().get(0);
    CycleTrial trial = results.trials().get(0);
    int size = Ring.FORTY.model().size();
    double[] flat = row.series("errors");
    double[][] errors = new double[flat.length / size][];
    Arrays.setAll(errors, k -> Arrays.copyOfRange(flat, k * size, (k + 1) * size));
    double interval = CycleTrial.KEPT_STRIDE * Ring.FORTY.model().timeStep();
    double[] times = linspace(interval, errors.length * interval, errors.length);
    String title = trial.forecaster().name() + ", noise " + Text.number(trial.noise());
    return panels(
            chart("", "Node")
                .field("Error / climate", times, errors)
                .colourRange(0, 1)
                .title(title),
            chart(TIME, "NRMSE")
                .line("Observed nodes", times, rms(errors, Ring.FORTY.observed()))
                .colour("green")
                .line("Unobserved nodes", times, rms(errors, Ring.FORTY.unobserved()))
                .colour("orange")
                .logY()
                .rangeY(0.01, 2))
        .columns(1)
        .sharedX();
  }

  /** Figure A1: the loss of the first so many forecasts, by input scale and spectral radius. */
  public static Chart landscape(Results<LossTrial> results, int forecasts) {
    return chart("Input scale σ", "Spectral radius ρ")
        .grid("Loss", scales(results), radii(results), losses(results, 0, forecasts))
        .logColours()
        .title("M = " + forecasts);
  }

  /** A row for each input scale and a column for each radius; NaN where training failed. */
  static double[][] losses(Results<LossTrial> results, int from, int to) {
    double[] scales = scales(results);
    double[] radii = radii(results);
    double[][] losses = new double[scales.length][radii.length];
    for (int t = 0; t < results.size(); t++) {
      var design = results.trials().get(t).recipe().design();
      Row row = results.rows().get(t);
      losses[Arrays.binarySearch(scales, design.inputScale())][
              Arrays.binarySearch(radii, design.spectralRadius())] =
          row.diverged()
              ? Double.NaN
              : Arrays.stream(row.series("losses"), from, to).average().orElseThrow();
    }
    return losses;
  }

  private static double[] scales(Results<LossTrial> results) {
    return settings(results, t -> t.recipe().design().inputScale());
  }

  private static double[] radii(Results<LossTrial> results) {
    return settings(results, t -> t.recipe().design().spectralRadius());
  }

  private static <T extends Trial> double[] settings(
      Results<T> results, ToDoubleFunction<T> setting) {
    return results.trials().stream().mapToDouble(setting).distinct().sorted().toArray();
  }

  private static double[] rms(double[][] errors, int[] nodes) {
    return Arrays.stream(errors)
        .mapToDouble(row -> Ring.rms(new double[][] {row}, nodes))
        .toArray();
  }
}
