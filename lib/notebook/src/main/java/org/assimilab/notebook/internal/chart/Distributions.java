package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.assimilab.internal.Text;
import org.assimilab.notebook.internal.drawing.Colours;
import org.assimilab.notebook.internal.drawing.Pen;

/** The marks of histograms, bars and box plots. */
public final class Distributions {
  private static final double GROUP_WIDTH = 0.76;

  private Distributions() {}

  /** A histogram of the series' samples. */
  public static void histogram(Series series, Scene scene) {
    double[] samples = scene.accepted(series.name, series.samples, scene.settings.horizontal);
    if (samples.length == 0) {
      scene.remark(series.name, "no values.");
      return;
    }
    double[] edges = sharedEdges(scene.settings);
    double[] counts = new double[edges.length - 1];
    int outside = 0;
    for (double sample : samples) {
      if (sample < edges[0] || sample > edges[counts.length]) {
        outside++;
      } else {
        int found = Arrays.binarySearch(edges, sample + 0.0);
        counts[Math.min(counts.length - 1, found >= 0 ? found : -found - 2)]++;
      }
    }
    if (outside > 0) {
      scene.remark(
          series.name,
          Text.format("%,d of %,d values lie outside the range.", outside, samples.length));
    }
    steps(series, scene, edges, counts, samples.length);
  }

  /** Equal bins over all the chart's samples; whole numbers get whole bins centred on them. */
  private static double[] sharedEdges(ChartSettings settings) {
    AxisSettings across = settings.horizontal;
    Extent extent = new Extent();
    boolean whole = !across.isLog();
    int most = 1;
    for (Series series : settings.all(Series.Kind.HISTOGRAM)) {
      if (series.samples != null) {
        double[] good =
            Arrays.stream(series.samples)
                .filter(v -> Scene.fault(v, across.isLog()) == null)
                .toArray();
        extent.add(good);
        whole &= Arrays.stream(good).allMatch(v -> v == Math.rint(v) && Math.abs(v) < 1e12);
        most = Math.max(most, good.length);
      }
    }
    Axis axis = Axis.fit(across, extent, extent);
    int bins =
        settings.bins > 0 ? settings.bins : (int) Math.max(5, Math.min(60, 2.5 * Math.cbrt(most)));
    if (whole && settings.bins == 0 && Double.isNaN(across.low) && Double.isNaN(across.high)) {
      double values = extent.high() - extent.low() + 1;
      double width = values <= 60 ? 1 : Math.ceil(values / bins);
      double[] edges = new double[(int) Math.ceil(values / width) + 1];
      Arrays.setAll(edges, i -> extent.low() - 0.5 + i * width);
      return edges;
    }
    double[] edges = new double[bins + 1];
    Arrays.setAll(edges, i -> axis.value(i / (double) bins));
    // Rounding must not push the extreme samples out.
    edges[0] = Double.isNaN(across.low) ? Math.min(edges[0], extent.low()) : across.low;
    edges[bins] = Double.isNaN(across.high) ? Math.max(edges[bins], extent.high()) : across.high;
    return edges;
  }

  /** A histogram of given counts. */
  public static void counts(Series series, Scene scene, double[] edges, double[] counts) {
    if (scene.accepts(series.name, edges[0], scene.settings.horizontal)) {
      steps(series, scene, edges, counts, Arrays.stream(counts).sum());
    }
  }

  private static void steps(
      Series series, Scene scene, double[] edges, double[] counts, double total) {
    double[] x = new double[2 * edges.length];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> edges[i / 2]);
    Arrays.fill(y, scene.floor(0));
    for (int i = 0; i < counts.length; i++) {
      double unit = scene.settings.density && total > 0 ? total * (edges[i + 1] - edges[i]) : 1;
      y[2 * i + 1] = scene.floor(counts[i] / unit);
      y[2 * i + 2] = y[2 * i + 1];
    }
    boolean alone = scene.settings.all(Series.Kind.HISTOGRAM).size() == 1;
    scene.fill(x, y, Colours.translucent(scene.colour(series), alone ? 0.45 : 0.25));
    scene.stroke(x, y, scene.colour(series), series.width > 0 ? series.width : 1.3, series.dashes);
    scene.flushUp.add(scene.floor(0));
  }

  /** The left and right side of this series' place in a category. */
  private static double[] place(Series series, Scene scene, int category) {
    List<Series> group = scene.settings.all(series.kind);
    double width = Math.min(0.55, GROUP_WIDTH / group.size());
    double centre = category + (group.indexOf(series) - (group.size() - 1) / 2.0) * width;
    double half = width * (series.kind == Series.Kind.BOXES ? 0.41 : 0.47);
    return new double[] {centre - half, centre + half};
  }

  /** A lone series without a name compares the categories, so each takes its own name's colour. */
  private static IntFunction<Color> colours(Series series, Scene scene) {
    List<String> names = scene.settings.horizontal.categories;
    boolean byCategory =
        series.colourName.isEmpty()
            && series.colour == null
            && scene.settings.all(series.kind).size() == 1
            && names.size() <= 9
            && !Ticks.areNumbers(names);
    if (!byCategory) {
      return category -> scene.colour(series);
    }
    Map<String, Color> colours = Colours.assign(names, List.of());
    return category -> colours.get(names.get(category));
  }

  /** A bar for each height. */
  public static void bars(Series series, Scene scene, double[] heights, double[] errors) {
    IntFunction<Color> colours = colours(series, scene);
    double foot = scene.floor(0);
    Extent tops = new Extent();
    for (int i = 0; i < heights.length; i++) {
      if (scene.accepts(series.name, heights[i], scene.settings.vertical)) {
        double[] side = place(series, scene, i);
        scene.fill(
            new double[] {side[0], side[0], side[1], side[1]},
            new double[] {foot, heights[i], heights[i], foot},
            colours.apply(i));
        Curves.errorBar(series, scene, (side[0] + side[1]) / 2, heights[i], errors[i], Pen.INK);
        tops.add(heights[i]);
      }
    }
    if (scene.settings.vertical.isLog()) {
      scene.up.add(tops.low() / 2);
    } else {
      scene.flushUp.add(0);
      scene.segment(Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY, 0, Pen.FAINT_INK, 0.8);
    }
  }

  /** Tukey's boxes, or with {@code tail} above 0 whiskers at that quantile from each end. */
  public static void boxes(Series series, Scene scene, double[][] samples, double tail) {
    IntFunction<Color> colours = colours(series, scene);
    for (int i = 0; i < samples.length; i++) {
      Color colour = colours.apply(i);
      double[] sorted = scene.accepted(series.name, samples[i], scene.settings.vertical);
      if (sorted.length == 0) {
        scene.remark(
            series.name, "no values at " + scene.settings.horizontal.categories.get(i) + ".");
        continue;
      }
      double lower = quantile(sorted, 0.25);
      double upper = quantile(sorted, 0.75);
      double reach = 1.5 * (upper - lower);
      Extent whiskers = new Extent().add(lower, upper);
      if (tail > 0) {
        whiskers.add(quantile(sorted, tail), quantile(sorted, 1 - tail));
      } else {
        whiskers.add(
            Arrays.stream(sorted).filter(v -> v >= lower - reach && v <= upper + reach).toArray());
      }
      double[] side = place(series, scene, i);
      double centre = (side[0] + side[1]) / 2;
      double[] x = {side[0], side[0], side[1], side[1], side[0]};
      double[] y = {lower, upper, upper, lower, lower};
      scene.fill(x, y, Colours.tint(colour, 0.3));
      scene.stroke(x, y, colour, 1.1, Series.SOLID);
      double median = quantile(sorted, 0.5);
      scene.segment(side[0], median, side[1], median, colour, 2.2);
      scene.segment(centre, lower, centre, whiskers.low(), colour, 1.1);
      scene.segment(centre, upper, centre, whiskers.high(), colour, 1.1);
      scene.marks.add(canvas -> canvas.cap(centre, whiskers.low(), colour));
      scene.marks.add(canvas -> canvas.cap(centre, whiskers.high(), colour));
      double[] outliers =
          Arrays.stream(sorted).filter(v -> v < whiskers.low() || v > whiskers.high()).toArray();
      scene.dots(Arrays.stream(outliers).map(v -> centre).toArray(), outliers, colour, 3);
    }
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }
}
