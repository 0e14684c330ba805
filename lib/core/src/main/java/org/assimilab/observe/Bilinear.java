package org.assimilab.observe;

import java.util.List;
import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.model.Grid;
import org.assimilab.observe.internal.IndexPlaces;
import org.assimilab.space.Interpolation;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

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
  private final Interpolation interpolation;

  private Bilinear(Grid grid, List<Site> sites) {
    this.grid = grid;
    this.sites = List.copyOf(sites);
    interpolation = Interpolation.of(grid.space(), "x", sites.stream().map(this::onGrid).toList());
  }

  private Place onGrid(Site site) {
    Checks.between("The site's row", site.row, 0, grid.rows() - 1);
    double column = column(site);
    return (grid.rows() == 1 ? Place.at(column) : Place.at(column, site.row))
        .level(Checks.index("The layer", site.layer, grid.layers()));
  }

  private double column(Site site) {
    double column = Checks.finite("The site's column", site.column) % grid.columns();
    return column < 0 ? column + grid.columns() : column;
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
    return sites.size();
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
    interpolation.apply(state, observed);
  }

  @Override
  public double location(int j) {
    Checks.require(
        grid.size() == grid.columns(),
        "The localisation runs along the state's index, but the sites lie on %s: drop onLine().",
        grid);
    return column(sites.get(j));
  }

  /** The model's space if that has this grid's rows and columns, and else the grid's own. */
  @Override
  public Optional<Space> space(Optional<Space> ofModel) {
    return Optional.of(ofModel.filter(this::fits).orElse(interpolation.space()));
  }

  private boolean fits(Space space) {
    return space.size() == grid.size()
        && space.columns() == grid.columns()
        && space.points() == grid.rows() * grid.columns();
  }

  @Override
  public Place place(int j, Space space) {
    Site site = sites.get(j);
    return fits(space)
        ? IndexPlaces.of(space, site.layer, site.row, column(site))
        : IndexPlaces.of(space, location(j));
  }

  @Override
  public String variable(int j, Space space) {
    return space.variableOf(grid.index(sites.get(j).layer, 0, 0));
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    apply(dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    interpolation.addTransposed(dy, dx);
  }

  @Override
  public String toString() {
    return "Bilinear observations at " + size() + " sites";
  }
}
