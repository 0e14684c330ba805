package org.assimilab.notebook.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.notebook.internal.drawing.Colours;

/** The marks of lines, points, bands, error bars and reference lines. */
public final class Curves {
  private static final double EDGE = Double.POSITIVE_INFINITY;

  private Curves() {}

  /** The points with a gap at each that cannot be drawn: x in row 0 and y in row 1. */
  private static double[][] drawable(Series series, Scene scene, double[] x, double[] y) {
    double[][] points = {x.clone(), y.clone()};
    if (x.length == 0) {
      scene.remark(series.name, "no values.");
    }
    for (int i = 0; i < x.length; i++) {
      boolean placed = scene.accepts(series.name, x[i], scene.settings.horizontal);
      if (!placed || !scene.accepts(series.name, y[i], scene.settings.vertical)) {
        points[0][i] = placed ? x[i] : Double.NaN;
        points[1][i] = Double.NaN;
      }
    }
    return points;
  }

  /** A line through the points. */
  public static void line(Series series, Scene scene, double[] x, double[] y) {
    double[][] points = drawable(series, scene, x, y);
    Color colour = scene.colour(series);
    double width =
        series.width > 0 ? series.width : x.length > 3000 ? 0.8 : x.length > 400 ? 1.2 : 1.8;
    scene.stroke(points[0], points[1], colour, width, series.dashes);
    if (series.markers) {
      scene.dots(points[0], points[1], colour, 6);
      return;
    }
    if (x.length > 20 && IntStream.range(1, x.length).allMatch(i -> x[i] > x[i - 1])) {
      scene.flushAcross.add(points[0]);
      // A series that starts one step after 0 reads better from 0.
      if (x[0] > 0 && x[0] < 0.02 * x[x.length - 1] && !scene.settings.horizontal.isLog()) {
        scene.flushAcross.add(0);
      }
    }
    // A value between two gaps has no line to show it.
    double[] kept = points[1];
    double[] lone = new double[kept.length];
    Arrays.setAll(
        lone,
        i ->
            (i == 0 || Double.isNaN(kept[i - 1]))
                    && (i == kept.length - 1 || Double.isNaN(kept[i + 1]))
                ? kept[i]
                : Double.NaN);
    scene.dots(points[0], lone, colour, 4);
  }

  /** A marker at each point. */
  public static void points(Series series, Scene scene, double[] x, double[] y) {
    double[][] points = drawable(series, scene, x, y);
    double size = series.width > 0 ? series.width : x.length > 2000 ? 2 : x.length > 60 ? 4 : 6;
    scene.dots(points[0], points[1], scene.colour(series), size);
  }

  /** The area between two curves. */
  public static void band(Series series, Scene scene, double[] x, double[] low, double[] high) {
    double[] top = drawable(series, scene, x, high)[1];
    Color colour = Colours.translucent(scene.colour(series), 0.22);
    int start = 0;
    for (int i = 0; i <= x.length; i++) {
      if (i < x.length && !Double.isNaN(top[i]) && lowerEnd(series, scene, low[i])) {
        continue;
      }
      int n = i - start;
      double[] across = new double[2 * n];
      double[] up = new double[2 * n];
      for (int k = 0; k < n; k++) {
        across[k] = x[start + k];
        across[2 * n - 1 - k] = x[start + k];
        up[k] = top[start + k];
        up[2 * n - 1 - k] = scene.floor(low[start + k]);
      }
      scene.fill(across, up, colour);
      start = i + 1;
    }
  }

  private static boolean lowerEnd(Series series, Scene scene, double value) {
    if (Double.isFinite(value) && scene.floor(value) != value) {
      scene.remark(series.name, "lower ends not above 0 run off the log scale.");
      return true;
    }
    return scene.accepts(series.name, value, scene.settings.vertical);
  }

  /** A bar above and below each point. */
  public static void errorBars(
      Series series, Scene scene, double[] x, double[] y, double[] errors) {
    double[][] points = drawable(series, scene, x, y);
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(points[1][i])) {
        errorBar(series, scene, x[i], y[i], errors[i], scene.colour(series));
      }
    }
    if (series.kind == Series.Kind.LINE) {
      scene.stroke(
          points[0],
          points[1],
          scene.colour(series),
          series.width > 0 ? series.width : 1.8,
          series.dashes);
    }
    scene.dots(points[0], points[1], scene.colour(series), 6);
  }

  static void errorBar(Series series, Scene scene, double x, double y, double error, Color colour) {
    if (Scene.fault(error, false) != null) {
      scene.remark(series.name, "error bars that are missing or infinite are left out.");
    } else if (error > 0 && lowerEnd(series, scene, y - error)) {
      double low = scene.floor(y - error);
      scene.segment(x, low, x, y + error, colour, 1.2);
      scene.marks.add(canvas -> canvas.cap(x, low, colour));
      scene.marks.add(canvas -> canvas.cap(x, y + error, colour));
    }
  }

  /** A line across the whole plot. */
  public static void reference(Series series, Scene scene, double value, boolean horizontal) {
    ChartSettings settings = scene.settings;
    if (scene.accepts(series.name, value, horizontal ? settings.vertical : settings.horizontal)) {
      double[] at = {value, value};
      double[] along = {-EDGE, EDGE};
      scene.stroke(
          horizontal ? along : at,
          horizontal ? at : along,
          scene.colour(series),
          series.width > 0 ? series.width : 1.1,
          series.dashes);
    }
  }

  /** The series' name at a point, or beside it where there is room. */
  public static void text(Series series, Scene scene, double x, double y, boolean beside) {
    if (!Double.isNaN(drawable(series, scene, new double[] {x}, new double[] {y})[1][0])) {
      scene.across.add(x);
      scene.up.add(y);
      scene.marks.add(
          beside
              ? canvas -> canvas.tag(series.name, x, y)
              : canvas -> canvas.label(series.name, x, y, scene.colour(series)));
    }
  }
}
