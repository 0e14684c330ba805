package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Covariance;
import org.assimilab.space.Space;

/** A Gaussian correlation between a space's points, times a covariance between its layers. */
public final class SpaceCovariance implements Covariance {
  private final Covariance whole;
  private final String description;

  /** For a length in the space's unit of distance. */
  public SpaceCovariance(Space space, Covariance layers, double length) {
    Checks.positive("The correlation length", length);
    int count = space.size() / space.points();
    Checks.require(
        layers.size() == count,
        "The covariance between layers has %d variables: give one of %d, for each variable at each of its levels.",
        layers.size(),
        count);
    Covariance points = correlation(space, length);
    whole = count == 1 ? points.times(layers.column(0)[0]) : new ProductCovariance(layers, points);
    description =
        Text.format(
            "Gaussian covariance of %s: length %s%s, between layers %s",
            space,
            Text.number(length),
            space.lengthUnit().map(unit -> " " + unit.symbol()).orElse(""),
            Text.withoutAddresses(layers));
  }

  private static Covariance correlation(Space space, double length) {
    Space grid = space.unmasked();
    Covariance all = null;
    if (space.isSpherical()) {
      all = ZonalCovariance.of(grid, length);
    } else if (space.isEvenlySpaced()) {
      all = along(grid.columns(), grid.isPeriodicX(), length, grid, 1);
      if (grid.rows() > 1) {
        all =
            new ProductCovariance(
                along(grid.rows(), grid.isPeriodicY(), length, grid, grid.columns()), all);
      }
    }
    if (all == null) {
      return new NodeCovariance(space, length);
    }
    return grid.points() == space.points() ? all : new Masked(all, cells(space));
  }

  private static Covariance along(
      int count, boolean periodic, double length, Space grid, int stride) {
    if (count == 1) {
      return Covariance.diagonal(1, 1);
    }
    double steps = length / grid.distance(grid.place(0), grid.place(stride));
    return periodic
        ? new RingCovariance(count, count, LineCovariances.bell(steps))
        : LineCovariances.closed(count, steps, true);
  }

  private static int[] cells(Space space) {
    return IntStream.range(0, space.rows() * space.columns())
        .filter(cell -> space.point(cell / space.columns(), cell % space.columns()) >= 0)
        .toArray();
  }

  @Override
  public int size() {
    return whole.size();
  }

  @Override
  public int rank() {
    return whole.rank();
  }

  @Override
  public Root root() {
    return whole.root();
  }

  @Override
  public String toString() {
    return description;
  }

  private record Masked(Covariance all, int[] cells) implements Covariance {
    @Override
    public int size() {
      return cells.length;
    }

    @Override
    public int rank() {
      return all.rank();
    }

    @Override
    public Covariance.Root root() {
      Covariance.Root root = all.root();
      double[] grid = new double[all.size()];
      return new Covariance.Root() {
        @Override
        public void multiply(double[] v, double[] x) {
          root.multiply(v, grid);
          for (int p = 0; p < cells.length; p++) {
            x[p] = grid[cells[p]];
          }
        }

        @Override
        public void multiplyTransposed(double[] x, double[] v) {
          Arrays.fill(grid, 0);
          for (int p = 0; p < cells.length; p++) {
            grid[cells[p]] = x[p];
          }
          root.multiplyTransposed(grid, v);
        }
      };
    }
  }
}
