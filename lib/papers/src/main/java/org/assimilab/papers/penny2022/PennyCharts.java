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
import org.assimilab.internal.Text;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.notebook.chart.Panels;
import org.assimilab.score.ErrorCorrelations;

/** The figures that are read off sweeps. */
public final class PennyCharts {
  private static final String TIME = "Time (model units)";

  private static final int MATRIX_STRIDE = 20;
  private static final double DOTS_ASIDE = 0.025;

  private PennyCharts() {}

  /** Figures 5, 7 and 9: the median NRMSE by noise and interval, a row for each forecaster. */
  public static Panels grids(Results<?> results) {
    double[] noises = settings(results, Experiment::noise);
    double[] intervals = settings(results, Experiment::interval);
    List<Chart> charts = new ArrayList<>();
    for (var entry : results.groupBy(t -> Experiment.of(t).model()).entrySet()) {
      for (String nodes : List.of("observed", "unobserved")) {
        double[][] medians = new double[intervals.length][noises.length];
        for (int i = 0; i < intervals.length; i++) {
          double interval = intervals[i];
          Results<?> column = entry.getValue().where(t -> Experiment.of(t).interval() == interval);
          Arrays.setAll(
              medians[i],
              j -> Medians.of(column.where(t -> Experiment.of(t).noise() == noises[j]), nodes));
        }
        int blownUp = entry.getValue().diverged();
        charts.add(
            chart("Observation interval τ", "Noise σ")
                .grid("NRMSE", intervals, noises, medians)
                .logColours()
                .colourRange(0.01, 2)
                .title(
                    entry.getKey()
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

  /**
   * Every run and each model's median against the inflation, for runs that differ only in those.
   */
  public static Chart byInflation(Results<?> results) {
    Chart chart = chart("Inflation γ", "NRMSE, unobserved nodes").rangeY(0, 1.6);
    var byModel = results.groupBy(trial -> Experiment.of(trial).model());
    // The runs stand beside the medians, and under them.
    double aside = -DOTS_ASIDE;
    for (var entry : byModel.entrySet()) {
      Results<?> finished = entry.getValue().withoutDiverged();
      double shift = aside;
      double[] places =
          finished.trials().stream()
              .mapToDouble(t -> Experiment.of(t).inflation() + shift)
              .toArray();
      chart.points("", places, finished.values("unobserved")).colourOf(entry.getKey()).faint();
      aside = -aside;
    }
    byModel.forEach(
        (model, runs) -> {
          double[] inflations = settings(runs, Experiment::inflation);
          double[] medians =
              Arrays.stream(inflations)
                  .map(
                      g ->
                          Medians.of(
                              runs.where(t -> Experiment.of(t).inflation() == g), "unobserved"))
                  .toArray();
          chart.line(model, inflations, medians).markers();
        });
    return chart;
  }

  /** As {@link #errors(Results, int[])}, with the paper's observed nodes. */
  public static Panels errors(Results<?> results) {
    return errors(results, Ring.FORTY.observed());
  }

  /**
   * Figures 10 and 11, of the first of these runs on the forty variables. Its series "errors" holds
   * each node's error over the climate at every tenth step.
   */
  public static Panels errors(Results<?> results, int[] observed) {
    Row row = results.rows().get(0);
    Experiment run = Experiment.of(results.trials().get(0));
    String title = run.model() + ", noise " + Text.number(run.noise());
    if (row.diverged()) {
      return panels(chart(TIME, "NRMSE").title(title + ": " + row.status()));
    }
    var errors = new NodeErrors(row, observed);
    return panels(
            chart("", "Node")
                .field("Error / climate", errors.times(), errors.byTime())
                .colourRange(0, 1)
                .title(title),
            chart(TIME, "NRMSE")
                .line("Observed nodes", errors.times(), errors.observed())
                .colour("green")
                .line("Unobserved nodes", errors.times(), errors.unobserved())
                .colour("orange")
                .logY()
                .rangeY(0.01, 2))
        .columns(1)
        .sharedX();
  }

  /**
   * Figure A1: the loss of the first so many forecasts, by input scale and spectral radius. The
   * settings are records with a {@code scale} and a {@code radius}, and the series "losses" has the
   * loss of each forecast. The colours end at the loss of unrelated states.
   */
  public static Chart landscape(Results<?> results, int forecasts) {
    var landscape = new Landscape(results);
    return chart("Input scale σ", "Spectral radius ρ")
        .grid("Loss", landscape.scales(), landscape.radii(), landscape.losses(0, forecasts))
        .logColours()
        .colourRange(Double.NaN, LossTrial.UNRELATED)
        .title("M = " + forecasts);
  }

  private static double[] settings(Results<?> results, ToDoubleFunction<Experiment> setting) {
    return results.trials().stream()
        .map(Experiment::of)
        .mapToDouble(setting)
        .distinct()
        .sorted()
        .toArray();
  }
}
