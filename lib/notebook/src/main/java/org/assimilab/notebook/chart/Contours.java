package org.assimilab.notebook.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Lines of equal value through a field, by marching squares. */
final class Contours {
  private static final int[] RIGHT = {0, 1, 1, 0, 0};
  private static final int[] UP = {0, 0, 1, 1, 0};

  private Contours() {}

  /** Adds about {@code count} contours at round values. */
  static void add(Series series, Scene scene, Field field, int count) {
    Extent extent = new Extent();
    for (double[] column : field.values()) {
      extent.add(Arrays.stream(column).filter(v -> Scene.fault(v, false) == null).toArray());
    }
    if (!(extent.high() - extent.low() > 1e-12 * Math.abs(extent.high()))) {
      scene.remark("", "the field is constant or empty, so it has no contours.");
      return;
    }
    List<Double> levels = Ticks.round(extent.low(), extent.high(), count);
    for (double level : levels) {
      DoubleStream.Builder x = DoubleStream.builder();
      DoubleStream.Builder y = DoubleStream.builder();
      for (int i = 0; i + 1 < field.x().length; i++) {
        for (int j = 0; j + 1 < field.y().length; j++) {
          cross(field, i, j, level, x, y);
        }
      }
      double[] across = x.build().toArray();
      double[] up = y.build().toArray();
      double width = series.width > 0 ? series.width : 0.7;
      scene.marks.add(
          canvas -> canvas.stroke(across, up, scene.colour(series), width, series.dashes));
    }
  }

  /** Joins, in pairs, the points where the level crosses the sides of one cell. */
  private static void cross(
      Field field, int i, int j, double level, DoubleStream.Builder x, DoubleStream.Builder y) {
    double[][] values = field.values();
    if (Scene.fault(
            values[i][j] + values[i + 1][j] + values[i][j + 1] + values[i + 1][j + 1], false)
        != null) {
      return;
    }
    int crossings = 0;
    for (int side = 0; side < 4; side++) {
      int i0 = i + RIGHT[side];
      int j0 = j + UP[side];
      int i1 = i + RIGHT[side + 1];
      int j1 = j + UP[side + 1];
      if (values[i0][j0] < level != values[i1][j1] < level) {
        double share = (level - values[i0][j0]) / (values[i1][j1] - values[i0][j0]);
        x.add(field.x()[i0] + share * (field.x()[i1] - field.x()[i0]));
        y.add(field.y()[j0] + share * (field.y()[j1] - field.y()[j0]));
        if (++crossings % 2 == 0) {
          x.add(Double.NaN);
          y.add(Double.NaN);
        }
      }
    }
  }
}
