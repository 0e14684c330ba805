package org.assimilab.space.internal;

import java.util.Arrays;
import java.util.Objects;

/** A mesh under a mask. Its points are the cells that are left, in their order. */
public final class Geometry {
  private final Mesh mesh;

  /** The cell of each point; null without a mask. */
  private final int[] cells;

  private transient volatile Bins bins;
  private transient volatile double[] areas;

  /** With null for the cells, every cell is a point. */
  public Geometry(Mesh mesh, int[] cells) {
    this.mesh = mesh;
    this.cells = cells == null || cells.length == mesh.cells() ? null : cells;
  }

  /** The cells, masked or not. */
  public Mesh mesh() {
    return mesh;
  }

  /** The same mask on another mesh of this shape. */
  public Geometry on(Mesh other) {
    return new Geometry(other, cells);
  }

  /** Whether some cells are no points. */
  public boolean isMasked() {
    return cells != null;
  }

  /** The number of points. */
  public int points() {
    return cells == null ? mesh.cells() : cells.length;
  }

  /** The cell of a point. */
  public int cell(int point) {
    return cells == null ? point : cells[point];
  }

  /** The point of a cell; -1 if it is masked. */
  public int point(int cell) {
    return cells == null ? cell : Math.max(-1, Arrays.binarySearch(cells, cell));
  }

  /** Writes the probe of a point. */
  public void probe(int point, Metric metric, double[] probe) {
    mesh.coordinates(cell(point), probe, 0);
    metric.embed(probe, 0);
  }

  /** The points in bins. */
  public Bins bins() {
    if (bins == null) {
      bins = mesh.bins(cells);
    }
    return bins;
  }

  /** The area of each point's cell. Only read them. */
  public double[] areas() {
    if (areas == null) {
      double[] found = new double[points()];
      Arrays.setAll(found, point -> mesh.area(cell(point)));
      areas = found;
    }
    return areas;
  }

  /** How to interpolate to a place from the points; null if it is outside, or all masked round. */
  public Stencil around(double[] coordinates) {
    Stencil all = mesh.around(coordinates);
    if (all == null || cells == null) {
      return all;
    }
    int[] points = new int[all.cells().length];
    double[] weights = new double[points.length];
    int count = 0;
    for (int c = 0; c < points.length; c++) {
      points[count] = point(all.cells()[c]);
      weights[count] = all.weights()[c];
      count += points[count] >= 0 && weights[count] > 1e-9 ? 1 : 0;
    }
    double sum = Arrays.stream(weights, 0, count).sum();
    return count == 0
        ? null
        : new Stencil(
            Arrays.copyOf(points, count),
            Arrays.stream(weights, 0, count).map(weight -> weight / sum).toArray());
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || other instanceof Geometry that
            && mesh.equals(that.mesh)
            && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Objects.hash(mesh, Arrays.hashCode(cells));
  }
}
