package org.assimilab.notebook;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assimilab.experiment.ParameterHistory;
import org.assimilab.experiment.Run;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.FieldSeries;
import org.assimilab.io.TimeSeries;
import org.assimilab.math.Median;
import org.assimilab.model.Trajectory;
import org.assimilab.nn.Training;
import org.assimilab.notebook.chart.Animation;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.notebook.chart.Panels;
import org.assimilab.score.RankHistogram;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/** The usual picture of each of the library's results. */
final class Plots {
  static final String TIME = "Time (model units)";

  private static final int MOST_MAPS = 60;

  private Plots() {}

  static Chart of(Field field) {
    Space space = field.space();
    if (space.size() == space.variables().size() && space.dimensions() == 1) {
      String[] names =
          space.variables().stream()
              .map(name -> space.unit(name).isEmpty() ? name : name + " (" + space.unit(name) + ")")
              .toArray(String[]::new);
      return new Chart("", "Value").categories(names).bars("", field.values());
    }
    return new Chart("", "").map(field);
  }

  static Animation animation(Trajectory trajectory) {
    double[] times = trajectory.times();
    return animation(
        times.length, k -> of(trajectory.field(k)).title("Time " + Text.number(times[k])));
  }

  static Animation animation(FieldSeries fields) {
    String prefix = fields.hasDates() ? "" : "Time ";
    return animation(fields.length(), k -> of(fields.field(k)).title(prefix + fields.label(k)));
  }

  private static Animation animation(int count, IntFunction<Chart> map) {
    int last = count - 1;
    int stride = last / MOST_MAPS + 1;
    return new Animation(
        IntStream.iterate(last % stride, k -> k <= last, k -> k + stride).mapToObj(map).toList());
  }

  static Chart of(Trajectory trajectory) {
    if (trajectory.size() > 6) {
      return new Chart(TIME, "Variable").field("State", trajectory.times(), trajectory.states());
    }
    Chart chart = new Chart(TIME, "State");
    for (int i = 0; i < trajectory.size(); i++) {
      String name = trajectory.size() == 1 ? "" : "x[" + i + "]";
      chart.line(name, trajectory.times(), trajectory.variable(i));
    }
    return chart;
  }

  static Chart of(TimeSeries series) {
    double[] x = series.times();
    String time = series.timeName();
    if (series.hasDates()) {
      double[] years = series.years();
      boolean brief = years[years.length - 1] - years[0] < 2;
      double[] days = series.timeIn(ChronoUnit.DAYS).times();
      x = brief ? Arrays.stream(days).map(day -> day - days[0]).toArray() : years;
      time = brief ? "Days since " + series.label(0) : "Year";
    }
    List<String> names = series.names();
    if (names.size() > 6) {
      return new Chart(time, "Variable").field("Value", x, series.values());
    }
    Chart chart = new Chart(time, names.size() == 1 ? withUnit(series, names.get(0)) : "Value");
    for (String name : names) {
      chart.line(names.size() == 1 ? "" : withUnit(series, name), x, series.values(name));
    }
    return chart;
  }

  private static String withUnit(TimeSeries series, String name) {
    return series.unit(name).isEmpty() ? name : name + " (" + series.unit(name) + ")";
  }

  static Chart of(List<Run> runs) {
    Checks.atLeast("The number of runs", runs.size(), 1);
    if (ObservedCharts.suit(runs)) {
      return ObservedCharts.of(runs);
    }
    boolean errors = runs.stream().anyMatch(Run::hasTruth);
    boolean spreads = runs.stream().anyMatch(Run::hasSpread);
    Checks.require(
        errors || spreads,
        "%s has no error, spread or observed state to draw: run it on observations, without scoresOnly().",
        runs.get(0).name());
    Chart chart =
        new Chart(
            TIME,
            !spreads ? "Analysis RMSE" : errors ? "Analysis RMSE and spread" : "Analysis spread");
    List<String> names = distinctNames(runs);
    List<double[]> drawn = new ArrayList<>();
    for (int r = 0; r < runs.size(); r++) {
      Run run = runs.get(r);
      String name = names.get(r);
      if (run.hasTruth()) {
        chart.line(name, run.times(), run.errors());
        drawn.add(run.errors());
      }
      if (run.hasSpread()) {
        chart.line(name + " spread", run.times(), run.spreads());
        if (runs.size() == 1) {
          chart.colourOf("Spread").thickness(1.8);
        } else {
          chart.colourOf(name).faint().thickness(1.8);
        }
        drawn.add(run.spreads());
      }
      markDivergence(chart, run, name);
    }
    return scaled(chart, drawn, runs.stream().anyMatch(Run::diverged));
  }

  static List<String> distinctNames(List<Run> runs) {
    List<String> names = new ArrayList<>();
    for (Run run : runs) {
      names.add(
          names.contains(run.name()) ? run.name() + " (" + (names.size() + 1) + ")" : run.name());
    }
    return names;
  }

  static void markDivergence(Chart chart, Run run, String name) {
    if (run.diverged()) {
      String when = name + " diverged at time " + Text.number(run.divergenceTime());
      chart.vertical(when, run.divergenceTime()).colourOf(name).dotted().thickness(2);
    }
  }

  /** A log axis where typical values differ widely; a blow-up leaves through the top. */
  private static Chart scaled(Chart chart, List<double[]> series, boolean diverged) {
    double[] medians =
        series.stream()
            .map(values -> Arrays.stream(values).filter(Double::isFinite).toArray())
            .filter(values -> values.length > 0)
            .mapToDouble(values -> Median.of(values).value())
            .filter(m -> m > 0)
            .sorted()
            .toArray();
    if (medians.length == 0) {
      return chart;
    }
    double typical = medians[medians.length - 1];
    double highest = series.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
    double top = diverged && highest > 100 * typical && typical < 1e90 ? 100 * typical : Double.NaN;
    boolean log = typical > 8 * medians[0] || highest > 30 * typical;
    return log ? chart.logY().rangeY(Double.NaN, top) : chart.rangeY(0, top);
  }

  static Panels of(ParameterHistory history) {
    List<Chart> charts = new ArrayList<>();
    for (String name : history.names()) {
      Chart chart = new Chart(TIME, name);
      charts.add(
          history.hasSpread()
              ? chart.lineWithBand(
                  "", history.times(), history.means(name), history.deviations(name))
              : chart.line("", history.times(), history.means(name)));
    }
    return new Panels(charts);
  }

  static Chart of(RankHistogram ranks) {
    double[] counts = ranks.counts();
    double total = Math.max(1, Arrays.stream(counts).sum());
    double[] edges = IntStream.rangeClosed(0, counts.length).mapToDouble(i -> i - 0.5).toArray();
    // The histogram comes last, so that a following colour() applies to it.
    Chart chart =
        new Chart("Rank of the truth among " + ranks.members() + " members", "Share of cases")
            .horizontal("Reliable ensemble", 1.0 / counts.length)
            .histogram("", edges, Arrays.stream(counts).map(count -> count / total).toArray());
    return counts.length > 12
        ? chart
        : chart.ticksX(IntStream.range(0, counts.length).asDoubleStream().toArray());
  }

  static Chart of(Training training) {
    double[] epochs = IntStream.rangeClosed(1, training.epochs()).asDoubleStream().toArray();
    Chart chart = new Chart("Epoch", "Loss").line("Training", epochs, training.trainingLoss());
    if (Arrays.stream(training.validationLoss()).anyMatch(Double::isFinite)) {
      chart.line("Validation", epochs, training.validationLoss());
    }
    if (training.keptEpoch() < training.epochs()) {
      chart.vertical("Weights kept", training.keptEpoch());
    }
    if (epochs.length <= 10) {
      chart.ticksX(epochs);
    }
    return Arrays.stream(training.trainingLoss()).allMatch(loss -> loss > 0) ? chart.logY() : chart;
  }
}
