package org.assimilab.observe;

import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.model.Grid;

/** Observes a gridded state anywhere, by interpolation between the four nearest grid points. */
public final class Bilinear implements ObservationOperator {
  /**
   * A place, in grid lengths from grid point (0, 0).
   *
   * @param layer the layer, from 0
   * @param row from 0 to the last row
   * @param column any number, since columns wrap round
   */
  public record Site(int layer, double row, double column) {}

  private final Grid grid;
  private final List<Site> sites;
  private final int[][] corners;
  private final double[][] weights;

  private Bilinear(Grid grid, List<Site> sites) {
    this.grid = grid;
    this.sites = List.copyOf(sites);
    corners = new int[sites.size()][];
    weights = new double[sites.size()][];
    for (int j = 0; j < corners.length; j++) {
      Site site = sites.get(j);
      int south = (int) Checks.between("The site's row", site.row, 0, grid.rows() - 1);
      int north = Math.min(south + 1, grid.rows() - 1);
      double column = Checks.finite("The site's column", site.column) % grid.columns();
      int west = Math.floorMod((int) Math.floor(column), grid.columns());
      int east = (west + 1) % grid.columns();
      double a = column - Math.floor(column);
      double b = site.row - south;
      corners[j] =
          new int[] {
            grid.index(site.layer, south, west), grid.index(site.layer, south, east),
            grid.index(site.layer, north, west), grid.index(site.layer, north, east)
          };
      weights[j] = new double[] {(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b};
    }
  }

  /** One observation at each site. */
  public static Bilinear at(Grid grid, List<Site> sites) {
    return new Bilinear(grid, sites);
  }

  /** The sites, in the order of the observations. */
  public List<Site> sites() {
    return sites;
  }

  @Override
  public int size() {
    return corners.length;
  }

  @Override
  public void checkStateSize(int stateSize) {
    if (stateSize != grid.size()) {
      throw new IllegalArgumentException(
          "The sites lie on a grid of "
              + grid.size()
              + " points, but the state has "
              + stateSize
              + " values: give the model's own grid.");
    }
  }

  @Override
  public void apply(double[] state, double[] observed) {
    checkStateSize(state.length);
    for (int j = 0; j < corners.length; j++) {
      double sum = 0;
      for (int c = 0; c < 4; c++) {
        sum += weights[j][c] * state[corners[j][c]];
      }
      observed[j] = sum;
    }
  }

  @Override
  public double location(int j) {
    Checks.require(
        grid.size() == grid.columns(),
        "Localisation measures distance along a ring, but the sites lie on %s: drop it.",
        grid);
    return corners[j][0] + weights[j][1];
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    apply(dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    for (int j = 0; j < corners.length; j++) {
      for (int c = 0; c < 4; c++) {
        dx[corners[j][c]] += weights[j][c] * dy[j];
      }
    }
  }

  @Override
  public String toString() {
    return "Bilinear observations at " + size() + " sites";
  }
}
