package org.assimilab.notebook.internal.map;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.notebook.internal.chart.Extent;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** Where each cell of a space's grid lies, masked or not. On the globe, x is the longitude. */
public final class Sites {
  /** Longitudes that leave no gap as wide as this fill a map of the world. */
  private static final double LEAST_GAP = 25;

  final Space space;
  final int rows;
  final int columns;

  /** For each column and each row of a rectilinear grid; otherwise for each cell. */
  final double[] xs;

  final double[] ys;

  private final boolean straight;

  Sites(Space space) {
    this.space = space;
    rows = space.rows();
    columns = space.columns();
    straight = space.isRectilinear();
    Space whole = space.unmasked();
    xs = new double[straight ? columns : rows * columns];
    ys = new double[straight ? rows : rows * columns];
    Arrays.setAll(xs, cell -> whole.place(cell).x());
    Arrays.setAll(ys, k -> whole.place(straight ? k * columns : k).y());
  }

  double x(int row, int column) {
    return xs[straight ? column : row * columns + column];
  }

  double y(int row, int column) {
    return ys[straight ? row : row * columns + column];
  }

  /** The least and the greatest of some x; on the globe, the ends of the shortest arc over them. */
  Extent across(double[] x) {
    if (!space.isSpherical()) {
      return new Extent().add(x);
    }
    double[] sorted = Arrays.stream(x).map(value -> from(-180, value)).sorted().toArray();
    double west = sorted[0];
    double gap = west + 360 - sorted[sorted.length - 1];
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > gap) {
        gap = sorted[i] - sorted[i - 1];
        west = sorted[i];
      }
    }
    return gap < LEAST_GAP ? new Extent().add(-180, 180) : new Extent().add(west, west + 360 - gap);
  }

  /** The same longitude, at or up to one turn east of another. */
  public static double from(double west, double longitude) {
    return longitude - 360 * Math.floor((longitude - west) / 360);
  }

  /** The same longitude, within half a turn of another. */
  public static double near(double other, double longitude) {
    return from(other - 180, longitude);
  }

  /** Throws unless a place has coordinates of the kind that a map of this space has. */
  static void requireOn(Space space, Place place) {
    if (place.isSpherical() != space.isSpherical()
        || place.coordinates().length != space.dimensions()) {
      throw new IllegalArgumentException(
          "The place "
              + place
              + " cannot be drawn with "
              + space
              + ": give places and fields that are all on the globe, or all on the same plane.");
    }
  }

  /** The indices of a rectilinear axis, in rising order of their coordinates. */
  static int[] rising(double[] axis) {
    boolean falls = axis[0] > axis[axis.length - 1];
    return IntStream.range(0, axis.length).map(i -> falls ? axis.length - 1 - i : i).toArray();
  }
}
