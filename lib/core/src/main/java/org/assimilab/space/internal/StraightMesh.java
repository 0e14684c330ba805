package org.assimilab.space.internal;

import org.assimilab.internal.Checks;

/**
 * A line, a rectangle or a latitude-longitude grid: the product of its axes.
 *
 * @param y null for a line or a ring
 */
public record StraightMesh(Axis x, Axis y, boolean spherical) implements Mesh {
  /** Checks the size. */
  public StraightMesh {
    Checks.require(
        y == null || (long) x.count() * y.count() < Integer.MAX_VALUE,
        "The grid has %d rows of %d points: give fewer than 2^31 in all.",
        y == null ? 1 : y.count(),
        x.count());
  }

  @Override
  public int rows() {
    return y == null ? 1 : y.count();
  }

  @Override
  public int columns() {
    return x.count();
  }

  @Override
  public Metric metric() {
    return spherical
        ? Metric.GLOBE
        : new Metric(y == null ? 1 : 2, false, x.period(), y == null ? 0 : y.period());
  }

  @Override
  public void coordinates(int cell, double[] into, int at) {
    into[at] = x.at(cell % x.count());
    if (y != null) {
      into[at + 1] = y.at(cell / x.count());
    }
  }

  @Override
  public double area(int cell) {
    int column = cell % x.count();
    int row = cell / x.count();
    double width = Math.abs(x.edge(column + 1) - x.edge(column));
    if (!spherical) {
      return y == null ? width : width * Math.abs(y.edge(row + 1) - y.edge(row));
    }
    double band = Math.abs(sine(y.edge(row + 1)) - sine(y.edge(row)));
    return Metric.RADIUS * Metric.RADIUS * Math.toRadians(width) * band;
  }

  private static double sine(double latitude) {
    return StrictMath.sin(Math.toRadians(Math.max(-90, Math.min(90, latitude))));
  }

  @Override
  public double gridLength() {
    if (spherical) {
      return Metric.RADIUS * Math.toRadians(Math.abs((y.count() > 1 ? y : x).step()));
    }
    return y == null ? Math.abs(x.step()) : Math.sqrt(Math.abs(x.step() * y.step()));
  }

  @Override
  public boolean wrapsInX() {
    return x.period() > 0;
  }

  @Override
  public Stencil around(double[] coordinates) {
    double column = x.indexOf(coordinates[0], spherical ? 360 : 0);
    double row = y == null ? 0 : y.indexOf(coordinates[1], 0);
    if (Double.isNaN(column)) {
      return null;
    }
    return Double.isNaN(row) ? acrossThePole(coordinates, column) : at(row, column);
  }

  /** The stencil at indices that may lie between rows and columns. */
  public Stencil at(double row, double column) {
    int west = Math.floorMod((int) Math.floor(column), columns());
    int south = Math.floorMod((int) Math.floor(row), rows());
    int east = next(x, west);
    int north = y == null ? 0 : next(y, south);
    int[] corners = {
      south * columns() + west, south * columns() + east,
      north * columns() + west, north * columns() + east
    };
    return Stencil.bilinear(corners, column - Math.floor(column), row - Math.floor(row));
  }

  private static int next(Axis axis, int index) {
    return index + 1 < axis.count() ? index + 1 : axis.period() > 0 ? 0 : index;
  }

  /** A global grid often stops short of the poles; its last row then faces itself. */
  private Stencil acrossThePole(double[] coordinates, double column) {
    if (!spherical || !wrapsInX()) {
      return null;
    }
    double pole = Math.copySign(90, coordinates[1]);
    int row = Math.abs(pole - y.at(0)) < Math.abs(pole - y.at(rows() - 1)) ? 0 : rows() - 1;
    double gap = Math.abs(pole - y.at(row));
    double beyond = Math.abs(coordinates[1] - y.at(row));
    if (gap > 1.01 * Math.abs(y.step()) || beyond > gap) {
      return null;
    }
    Stencil near = at(row, column);
    Stencil far = at(row, x.indexOf(coordinates[0] + 180, 360));
    double share = beyond / (2 * gap);
    return new Stencil(
        new int[] {near.cells()[0], near.cells()[1], far.cells()[0], far.cells()[1]},
        new double[] {
          (1 - share) * near.weights()[0], (1 - share) * near.weights()[1],
          share * far.weights()[0], share * far.weights()[1]
        });
  }
}
