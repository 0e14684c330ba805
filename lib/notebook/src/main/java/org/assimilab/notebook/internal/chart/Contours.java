package org.assimilab.notebook.internal.chart;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.assimilab.notebook.internal.map.Sites;

/** Lines of equal value through a field, by marching squares. */
public final class Contours {
  private static final int[] RIGHT = {0, 1, 1, 0, 0};
  private static final int[] UP = {0, 0, 1, 1, 0};

  /** Values at points in rows and columns; i counts across and j up. */
  public interface Lattice {
    /** The number of columns. */
    int across();

    /** The number of rows. */
    int up();

    /** A point's position across, in the data's units. */
    double x(int i, int j);

    /** A point's position up, in the data's units. */
    double y(int i, int j);

    /** The value at a point. */
    double value(int i, int j);
  }

  /** Where a contour crosses the line between two points. Each such side has its own number. */
  private record Crossing(long side, double x, double y) {}

  private Contours() {}

  /** Of the values that can be drawn; null, with a remark, if there can be no contour. */
  public static Extent range(Scene scene, Lattice field) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < field.across(); i++) {
      for (int j = 0; j < field.up(); j++) {
        double value = field.value(i, j);
        if (Scene.fault(value, false) == null) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    if (!(high - low > 1e-12 * Math.abs(high))) {
      scene.remark("", "the field is constant or empty, so it has no contours.");
      return null;
    }
    return new Extent().add(low, high);
  }

  /** Adds about {@code count} contours at round values. */
  public static void add(Series series, Scene scene, Lattice field, int count) {
    Extent extent = range(scene, field);
    if (extent == null) {
      return;
    }
    for (double level : Ticks.round(extent.low(), extent.high(), count)) {
      DoubleStream.Builder x = DoubleStream.builder();
      DoubleStream.Builder y = DoubleStream.builder();
      List<Crossing> crossings = crossings(field, level, false);
      for (int k = 0; k < crossings.size(); k += 2) {
        x.add(crossings.get(k).x).add(crossings.get(k + 1).x).add(Double.NaN);
        y.add(crossings.get(k).y).add(crossings.get(k + 1).y).add(Double.NaN);
      }
      double[] across = x.build().toArray();
      double[] up = y.build().toArray();
      double width = series.width > 0 ? series.width : 0.7;
      scene.marks.add(
          canvas -> canvas.stroke(across, up, scene.colour(series), width, series.dashes));
    }
  }

  /** One level's whole lines, each with its x and then its y. Longitudes make no jump in one. */
  public static List<double[][]> lines(Lattice field, double level, boolean globe) {
    List<Crossing> all = crossings(field, level, globe);
    Map<Long, List<Integer>> bySide = new LinkedHashMap<>();
    for (int k = 0; k < all.size(); k++) {
      bySide.computeIfAbsent(all.get(k).side, side -> new ArrayList<>(2)).add(k);
    }
    boolean[] used = new boolean[all.size() / 2];
    List<double[][]> lines = new ArrayList<>();
    for (int pair = 0; pair < used.length; pair++) {
      if (!used[pair]) {
        used[pair] = true;
        Deque<Crossing> line = new ArrayDeque<>();
        follow(all, bySide, used, 2 * pair).forEach(line::addFirst);
        line.addAll(follow(all, bySide, used, 2 * pair + 1));
        double[] x = line.stream().mapToDouble(Crossing::x).toArray();
        for (int k = 1; globe && k < x.length; k++) {
          x[k] = Sites.near(x[k - 1], x[k]);
        }
        lines.add(new double[][] {x, line.stream().mapToDouble(Crossing::y).toArray()});
      }
    }
    return lines;
  }

  /** The crossings from one on, through the cells whose pairs are not yet used. */
  private static List<Crossing> follow(
      List<Crossing> all, Map<Long, List<Integer>> bySide, boolean[] used, int first) {
    List<Crossing> found = new ArrayList<>();
    int at = first;
    while (true) {
      found.add(all.get(at));
      List<Integer> sharing = bySide.get(all.get(at).side);
      int other = sharing.get(sharing.get(0) == at ? sharing.size() - 1 : 0);
      if (used[other / 2]) {
        return found;
      }
      used[other / 2] = true;
      at = other ^ 1;
    }
  }

  /** In pairs, each of which is joined within one cell. */
  private static List<Crossing> crossings(Lattice field, double level, boolean globe) {
    List<Crossing> crossings = new ArrayList<>();
    for (int i = 0; i + 1 < field.across(); i++) {
      for (int j = 0; j + 1 < field.up(); j++) {
        cross(field, i, j, level, globe, crossings);
      }
    }
    return crossings;
  }

  private static void cross(
      Lattice field, int i, int j, double level, boolean globe, List<Crossing> crossings) {
    double sum =
        field.value(i, j)
            + field.value(i + 1, j)
            + field.value(i, j + 1)
            + field.value(i + 1, j + 1);
    if (Scene.fault(sum, false) != null) {
      return;
    }
    for (int side = 0; side < 4; side++) {
      int i0 = i + RIGHT[side];
      int j0 = j + UP[side];
      int i1 = i + RIGHT[side + 1];
      int j1 = j + UP[side + 1];
      if (field.value(i0, j0) < level != field.value(i1, j1) < level) {
        double share = (level - field.value(i0, j0)) / (field.value(i1, j1) - field.value(i0, j0));
        double x = field.x(i0, j0);
        double y = field.y(i0, j0);
        double next = globe ? Sites.near(x, field.x(i1, j1)) : field.x(i1, j1);
        crossings.add(
            new Crossing(
                (long) (i0 + i1) << 32 | j0 + j1,
                x + share * (next - x),
                y + share * (field.y(i1, j1) - y)));
      }
    }
  }
}
