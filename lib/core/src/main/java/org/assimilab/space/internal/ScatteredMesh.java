package org.assimilab.space.internal;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;

/** Points in no order. Between them it interpolates by inverse squared distance (Shepard 1968). */
public final class ScatteredMesh implements Mesh {
  private static final int NEAREST = 4;

  /** One row an axis, x first. */
  private final double[][] axes;

  private final boolean spherical;
  private transient volatile Bins bins;

  /** From one array for each dimension: on the globe, longitudes and then latitudes. */
  public ScatteredMesh(double[][] coordinates, boolean spherical) {
    Checks.atLeast("The number of dimensions", coordinates.length, 1);
    Checks.atLeast("The number of points", coordinates[0].length, 1);
    for (double[] axis : coordinates) {
      Checks.finite(
          "coordinates", Checks.length("Each array of coordinates", axis, coordinates[0].length));
    }
    axes = Matrices.copy(coordinates);
    this.spherical = spherical;
  }

  @Override
  public int rows() {
    return 1;
  }

  @Override
  public int columns() {
    return axes[0].length;
  }

  @Override
  public Metric metric() {
    return spherical ? Metric.GLOBE : new Metric(axes.length, false, 0, 0);
  }

  @Override
  public void coordinates(int cell, double[] into, int at) {
    for (int d = 0; d < axes.length; d++) {
      into[at + d] = axes[d][cell];
    }
  }

  @Override
  public double area(int cell) {
    return 1;
  }

  @Override
  public double gridLength() {
    return spherical ? Double.NaN : 1;
  }

  @Override
  public boolean wrapsInX() {
    return false;
  }

  /** A place is outside if it is further from its nearest point than that is from its fourth. */
  @Override
  public Stencil around(double[] coordinates) {
    if (bins == null) {
      bins = bins(null);
    }
    Bins.Found found = new Bins.Found();
    bins.nearest(metric().probe(coordinates), NEAREST, found);
    double nearest = found.distance(0);
    // Longitudes a turn apart give one place, up to a rounding error of nanometres.
    if (nearest <= (spherical ? 1e-9 : 0)) {
      return new Stencil(new int[] {found.site(0)}, new double[] {1});
    }
    int[] cells = new int[found.count()];
    double[] weights = new double[cells.length];
    Arrays.setAll(cells, found::site);
    Arrays.setAll(weights, k -> nearest / found.distance(k) * nearest / found.distance(k));
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / sum);
    bins.nearest(probe(cells[0]), NEAREST + 1, found);
    return nearest > found.distance(found.count() - 1) ? null : new Stencil(cells, weights);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ScatteredMesh that
        && spherical == that.spherical
        && Arrays.deepEquals(axes, that.axes);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(axes);
  }
}
