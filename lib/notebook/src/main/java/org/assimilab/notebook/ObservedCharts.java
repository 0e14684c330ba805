package org.assimilab.notebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.assimilab.experiment.Run;
import org.assimilab.internal.Text;
import org.assimilab.model.Trajectory;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;

/** Runs without a truth: what was observed, and what each analysis makes of the same quantity. */
final class ObservedCharts {
  private static final int MOST_QUANTITIES = 3;

  /** The values of one {@link Observation#source}, with their times. */
  private record Readings(double[] times, double[] values) {
    static Readings of(ObservationSeries series, int source) {
      DoubleStream.Builder times = DoubleStream.builder();
      DoubleStream.Builder values = DoubleStream.builder();
      for (int cycle = 0; cycle < series.cycles(); cycle++) {
        Observation measured = series.at(cycle).asMeasured();
        for (int j = 0; j < measured.size(); j++) {
          if (measured.source(j) == source) {
            times.add(series.time(cycle));
            values.add(measured.value(j));
          }
        }
      }
      return new Readings(times.build().toArray(), values.build().toArray());
    }

    boolean isSameAs(Readings other) {
      return Arrays.equals(times, other.times) && Arrays.equals(values, other.values);
    }
  }

  private final Chart chart = new Chart(Plots.TIME, "Value");
  private final List<Readings> drawn = new ArrayList<>();

  /** The quantity of the first run, which a later run may not observe. */
  private String axis;

  private ObservedCharts() {}

  /** Whether no run has a truth, and each has observed something and kept its analyses. */
  static boolean suit(List<Run> runs) {
    return runs.stream()
        .allMatch(
            run ->
                !run.hasTruth()
                    && !sources(run.observations()).isEmpty()
                    && !run.states().isEmpty());
  }

  static Chart of(List<Run> runs) {
    ObservedCharts charts = new ObservedCharts();
    List<String> names = Plots.distinctNames(runs);
    for (int r = 0; r < runs.size(); r++) {
      charts.add(runs.get(r), names.get(r), runs.size() == 1 ? MOST_QUANTITIES : 1);
    }
    runs.stream()
        .map(run -> run.observations().note())
        .filter(note -> !note.isEmpty())
        .distinct()
        .forEach(note -> charts.chart.note(note + "."));
    return runs.stream().anyMatch(Run::diverged) ? charts.aroundTheObservations() : charts.chart;
  }

  private void add(Run run, String name, int most) {
    ObservationSeries series = run.observations();
    List<Integer> all = sources(series);
    List<Integer> shown = all.stream().limit(most).sorted().toList();
    boolean first = drawn.isEmpty();
    Map<String, Trajectory> states = run.states();
    Trajectory deviations = series.isDirect() ? states.get("analysis_deviation") : null;
    for (int source : shown) {
      String quantity = label(series, source);
      axis = first ? quantity : axis;
      String line =
          shown.size() > 1 ? quantity : quantity.equals(axis) ? name : name + ": " + quantity;
      Readings readings = Readings.of(series, source);
      if (drawn.stream().noneMatch(readings::isSameAs)) {
        String points = drawn.isEmpty() ? "Observations" : "Observations for " + name;
        chart.points(shown.size() == 1 ? points : line, readings.times, readings.values);
        drawn.add(readings);
      }
      double[] estimate = estimate(series, source, states.get("analysis"));
      if (deviations == null) {
        chart.line(line, run.times(), estimate);
      } else {
        chart.lineWithBand(line, run.times(), estimate, deviations.variable(source));
      }
    }
    if (first && shown.size() == 1) {
      chart.labels(Plots.TIME, axis);
    } else if (first) {
      chart.note("Points are observations, and lines the analysis of " + name + ".");
    }
    if (first && all.size() > shown.size()) {
      chart.note(Text.format("Shown: %d of %,d observed quantities.", shown.size(), all.size()));
    }
    Plots.markDivergence(chart, run, name);
  }

  /** A blow-up leaves through the edge. */
  private Chart aroundTheObservations() {
    DoubleSummaryStatistics seen =
        drawn.stream().flatMapToDouble(each -> Arrays.stream(each.values)).summaryStatistics();
    double range = seen.getMax() - seen.getMin();
    return range > 0 ? chart.rangeY(seen.getMin() - range, seen.getMax() + range) : chart;
  }

  private static String label(ObservationSeries series, int source) {
    String plain = (series.isDirect() ? "x[" : "y[") + source + "]";
    return series.name(source).isEmpty() ? plain : series.name(source);
  }

  /** The most often observed first. */
  private static List<Integer> sources(ObservationSeries series) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int cycle = 0; cycle < series.cycles(); cycle++) {
      Observation observation = series.at(cycle).asMeasured();
      for (int j = 0; j < observation.size(); j++) {
        counts.merge(observation.source(j), 1, Integer::sum);
      }
    }
    return counts.keySet().stream()
        .sorted(Comparator.comparing(source -> -counts.get(source)))
        .toList();
  }

  /** H of each analysis mean. In a gap the latest H serves, and before any reading the first. */
  private static double[] estimate(ObservationSeries series, int source, Trajectory analyses) {
    int reading = 0;
    while (place(series, reading, source) < 0) {
      reading++;
    }
    double[] estimate = new double[analyses.length()];
    for (int cycle = 0; cycle < estimate.length; cycle++) {
      reading = place(series, cycle, source) < 0 ? reading : cycle;
      ObservationOperator operator = series.at(reading).asMeasured().operator();
      double[] seen = new double[operator.size()];
      operator.apply(analyses.state(cycle), seen);
      estimate[cycle] = seen[place(series, reading, source)];
    }
    return estimate;
  }

  private static int place(ObservationSeries series, int cycle, int source) {
    Observation observation = series.at(cycle).asMeasured();
    for (int j = 0; j < observation.size(); j++) {
      if (observation.source(j) == source) {
        return j;
      }
    }
    return -1;
  }
}
