package org.assimilab.notebook;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assimilab.experiment.ParameterHistory;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Scale;
import org.assimilab.internal.Checks;
import org.assimilab.io.FieldSeries;
import org.assimilab.io.TimeSeries;
import org.assimilab.model.Trajectory;
import org.assimilab.nn.Training;
import org.assimilab.notebook.chart.Animation;
import org.assimilab.notebook.chart.Chart;
import org.assimilab.notebook.chart.Figure;
import org.assimilab.notebook.chart.Panels;
import org.assimilab.notebook.chart.Sketch;
import org.assimilab.notebook.chart.Slider;
import org.assimilab.notebook.internal.help.HelpPages;
import org.assimilab.score.RankHistogram;
import org.assimilab.space.Field;

/** The functions that a notebook starts with. A plain program imports them statically. */
public final class Notebook {
  private Notebook() {}

  /** Lists the models, methods and charts. */
  public static void help() {
    HelpPages.overview().show();
  }

  /**
   * Shows a page with an example: of a class as in {@code help(Letkf.class)}, of a word as in
   * {@code help("inflation")}, or of a value's class as in {@code help(twin)}.
   */
  public static void help(Object subject) {
    HelpPages.about(subject).show();
  }

  /** Seed number {@code number}, shifted by ASSIMILAB_SEED. */
  public static long seed(long number) {
    return Scale.seed(number);
  }

  /** So many seeds: {@code seed(first)}, {@code seed(first + 1)} and so on. */
  public static long[] seeds(long first, int count) {
    return Scale.seeds(first, count);
  }

  /** An empty chart with these labels on its axes. */
  public static Chart chart(String xLabel, String yLabel) {
    return new Chart(xLabel, yLabel);
  }

  /** Charts in a lettered grid. */
  public static Panels panels(Chart... charts) {
    return new Panels(Arrays.asList(charts));
  }

  /** Charts in a lettered grid. */
  public static Panels panels(List<Chart> charts) {
    return new Panels(charts);
  }

  /** A lettered grid of the charts made for 0 to {@code count} - 1. */
  public static Panels panels(int count, IntFunction<Chart> chart) {
    Checks.between("The number of panels", count, 1, Panels.MOST_CHARTS);
    return new Panels(IntStream.range(0, count).mapToObj(chart).toList());
  }

  /** An empty diagram of boxes and arrows. */
  public static Sketch sketch() {
    return new Sketch();
  }

  /** Charts or panels shown in turn. */
  public static Animation animation(List<? extends Figure> frames) {
    return new Animation(frames);
  }

  /** The frames made for 0 to {@code count} - 1, shown in turn. */
  public static Animation animation(int count, IntFunction<? extends Figure> frame) {
    Checks.between("The number of frames", count, 1, Animation.MOST_FRAMES);
    return new Animation(IntStream.range(0, count).mapToObj(frame).toList());
  }

  /** The maps of a trajectory that has a space, on one colour scale: at most 60, evenly spaced. */
  public static Animation animation(Trajectory trajectory) {
    return Plots.animation(trajectory);
  }

  /** The maps of fields from files, with their dates: at most 60, evenly spaced. */
  public static Animation animation(FieldSeries fields) {
    return Plots.animation(fields);
  }

  /** A slider over the figures made, at once, for each of a parameter's values. */
  public static Slider slider(
      String name, double[] values, DoubleFunction<? extends Figure> figure) {
    return new Slider(name, values, figure);
  }

  /** A slider over the figures made, at once, for each of a parameter's whole values. */
  public static Slider slider(String name, int[] values, IntFunction<? extends Figure> figure) {
    return new Slider(
        name, IntStream.of(values).asDoubleStream().toArray(), value -> figure.apply((int) value));
  }

  /** {@code count} evenly spaced values, both ends included. */
  public static double[] linspace(double first, double last, int count) {
    Checks.finite("The first value", first);
    Checks.finite("The last value", last);
    Checks.between("The number of values", count, 2, 1e7);
    return IntStream.range(0, count)
        .mapToDouble(i -> i == count - 1 ? last : first + (last - first) * i / (count - 1))
        .toArray();
  }

  /** The values against their index. */
  public static Chart plot(double[] y) {
    return chart("Index", "Value").line("", y);
  }

  /** A line through the points. */
  public static Chart plot(double[] x, double[] y) {
    return chart("x", "y").line("", x, y);
  }

  /** Up to six variables as lines through time, and more as a space-time field. */
  public static Chart plot(Trajectory trajectory) {
    return Plots.of(trajectory);
  }

  /**
   * A map, with coasts on the globe; on a ring or a line, a curve. Several variables or levels make
   * a panel each.
   */
  public static Chart plot(Field field) {
    return Plots.of(field);
  }

  /** Up to six variables of a data file as lines through time, and more as a field. */
  public static Chart plot(TimeSeries series) {
    return Plots.of(series);
  }

  /**
   * Analysis error and spread through time; without a truth, the observations and the analysis. A
   * run that diverged is marked where it did.
   */
  public static Chart plot(Run... runs) {
    return plot(Arrays.asList(runs));
  }

  /**
   * Analysis error and spread through time; without a truth, the observations and the analysis. A
   * run that diverged is marked where it did.
   */
  public static Chart plot(List<Run> runs) {
    return Plots.of(runs);
  }

  /** Each estimated parameter through time, with a band of one standard deviation. */
  public static Panels plot(ParameterHistory history) {
    return Plots.of(history);
  }

  /** How often the truth took each rank, against the flat line of a reliable ensemble. */
  public static Chart plot(RankHistogram ranks) {
    return Plots.of(ranks);
  }

  /** The learning curves: training and validation loss by epoch. */
  public static Chart plot(Training training) {
    return Plots.of(training);
  }
}
