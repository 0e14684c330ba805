package org.assimilab.space;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.space.internal.Axis;
import org.assimilab.space.internal.Bins;
import org.assimilab.space.internal.CurvedMesh;
import org.assimilab.space.internal.Geometry;
import org.assimilab.space.internal.Mesh;
import org.assimilab.space.internal.Metric;
import org.assimilab.space.internal.ScatteredMesh;
import org.assimilab.space.internal.StraightMesh;

/**
 * Where a state's values lie: named variables, at levels, on points. It is immutable.
 *
 * <pre>{@code
 * Space.rectangle(20, 40).periodicX().spacing(300, KM).variables("h", "u").units("m", "m/s")
 * }</pre>
 *
 * <p>A state holds one variable after another, in each one level after another, and in each of
 * those <i>layers</i> the points row by row. Masked cells are left out. All indices count from 0.
 * Distances on the globe are great circles in km, for a radius of 6371 km.
 */
public final class Space {
  final Geometry geometry;
  final Layers layers;

  /** Null if distances have no unit. */
  private final LengthUnit unit;

  Space(Geometry geometry, Layers layers, LengthUnit unit) {
    this.geometry = geometry;
    this.layers = layers;
    this.unit = unit;
    if ((long) geometry.points() * layers.count() >= Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          Text.format(
              "The space has %d layers of %d points: give fewer than 2^31 values.",
              layers.count(), geometry.points()));
    }
  }

  private static Space on(Mesh mesh) {
    return new Space(
        new Geometry(mesh, null), Layers.ONE, mesh.metric().spherical() ? LengthUnit.KM : null);
  }

  /** Points at x = 0, 1, 2 and so on, of which the last adjoins the first. */
  public static Space ring(int points) {
    return line(points).periodicX();
  }

  /** Points at x = 0, 1, 2 and so on, with closed ends. */
  public static Space line(int points) {
    return on(new StraightMesh(Axis.counting("points", points), null, false));
  }

  /** Points at these x, which only rise or only fall, with closed ends. */
  public static Space line(double[] x) {
    return on(new StraightMesh(Axis.of("x", x), null, false));
  }

  /** A grid with closed edges, whose x is the column and whose y is the row. */
  public static Space rectangle(int rows, int columns) {
    return on(
        new StraightMesh(Axis.counting("columns", columns), Axis.counting("rows", rows), false));
  }

  /** A grid with closed edges, with a row at each y and a column at each x. */
  public static Space rectangle(double[] y, double[] x) {
    return on(new StraightMesh(Axis.of("x", x), Axis.of("y", y), false));
  }

  /**
   * A row at each latitude and a column at each longitude, in degrees. Latitudes may descend, and
   * longitudes may cross the date line. If they circle the globe, the columns wrap round.
   */
  public static Space latLon(double[] latitudes, double[] longitudes) {
    return on(
        new StraightMesh(
            Axis.longitudes(longitudes), Axis.of("latitudes", checkLatitudes(latitudes)), true));
  }

  /** A curvilinear grid, from the degrees of each cell, [row][column]. */
  public static Space latLon(double[][] latitudes, double[][] longitudes) {
    return on(new CurvedMesh(latitudes, longitudes));
  }

  /** Scattered points on the globe, such as stations, in degrees. */
  public static Space latLonPoints(double[] latitudes, double[] longitudes) {
    return on(new ScatteredMesh(new double[][] {longitudes, checkLatitudes(latitudes)}, true));
  }

  /** Scattered points in a flat space, from one array for each dimension, x first. */
  public static Space points(double[] x, double[]... others) {
    double[][] axes = new double[1 + others.length][];
    Arrays.setAll(axes, d -> d == 0 ? x : others[d - 1]);
    return on(new ScatteredMesh(axes, false));
  }

  private static double[] checkLatitudes(double[] latitudes) {
    for (double latitude : latitudes) {
      Checks.between("A latitude", latitude, -90, 90);
    }
    return latitudes;
  }

  /** This line or rectangle, with its last column adjoining its first. */
  public Space periodicX() {
    StraightMesh mesh = flatGrid("periodicX");
    return with(new StraightMesh(mesh.x().periodic(), mesh.y(), false), unit);
  }

  /** This rectangle, with its last row adjoining its first. */
  public Space periodicY() {
    StraightMesh mesh = flatGrid("periodicY");
    Checks.require(mesh.y() != null, "A line has no y: call periodicX().");
    return with(new StraightMesh(mesh.x(), mesh.y().periodic(), false), unit);
  }

  /** This line or rectangle with its points this far apart, from 0 on; 1 unless set. */
  public Space spacing(double distance) {
    StraightMesh mesh = flatGrid("spacing");
    Axis y = mesh.y() == null ? null : mesh.y().spaced(distance);
    return with(new StraightMesh(mesh.x().spaced(distance), y, false), unit);
  }

  /** As {@link #spacing(double)}, with coordinates and distances in this unit. */
  public Space spacing(double distance, LengthUnit in) {
    return spacing(distance).in(in);
  }

  /** Says in which unit this flat space's coordinates are. They have none unless set. */
  public Space in(LengthUnit coordinates) {
    Checks.require(!isSpherical(), "Distances on the globe are in km: drop the call of in(...).");
    return with(geometry.mesh(), Objects.requireNonNull(coordinates, "Give KM or METRES."));
  }

  private StraightMesh flatGrid(String call) {
    if (geometry.mesh() instanceof StraightMesh mesh && !mesh.spherical()) {
      return mesh;
    }
    throw new IllegalArgumentException(
        Text.format(
            "%s needs a line or a rectangle, but this is %s: drop the call.", call, shape()));
  }

  private Space with(Mesh mesh, LengthUnit lengths) {
    return new Space(geometry.on(mesh), layers, lengths);
  }

  Space with(Layers others) {
    return new Space(geometry, others, unit);
  }

  /** These variables, without units, in place of the present ones. A new space has one, "x". */
  public Space variables(String first, String... others) {
    String[] all = new String[1 + others.length];
    Arrays.setAll(all, v -> v == 0 ? first : others[v - 1]);
    return with(layers.named(List.of(all)));
  }

  /** Adds variables that have no levels, such as the pressure at the ground. They come last. */
  public Space surface(String... names) {
    return with(layers.withSurface(List.of(names)));
  }

  /** Gives each variable its unit, such as "K". Call it after naming them all. */
  public Space units(String... units) {
    return with(layers.withUnits(List.of(units)));
  }

  /**
   * Puts the variables on levels, such as {@code levels("pressure", "hPa", 850, 500, 250)}.
   * Vertical distances and interpolation are linear in these values.
   */
  public Space levels(String name, String unit, double... values) {
    Checks.require(!name.isBlank(), "The levels have no name: give one such as \"height\".");
    return with(layers.withLevels(Axis.of("levels", values), name, Objects.requireNonNull(unit)));
  }

  /** This space without the points that pass a test, such as those on land. */
  public Space without(Predicate<Place> masked) {
    return keeping(IntStream.range(0, points()).filter(point -> !masked.test(place(point))));
  }

  /** This space without the points for which this array, one entry a point, is true. */
  public Space without(boolean[] masked) {
    Checks.require(
        masked.length == points(),
        "The mask has %d values: give one for each of the %d points.",
        masked.length,
        points());
    return keeping(IntStream.range(0, points()).filter(point -> !masked[point]));
  }

  private Space keeping(IntStream points) {
    int[] cells = points.map(geometry::cell).toArray();
    Checks.require(
        cells.length > 0,
        "The mask hides every point: it must be true only of those to leave out.");
    return new Space(new Geometry(geometry.mesh(), cells), layers, unit);
  }

  /** This space with every cell of its grid. */
  public Space unmasked() {
    return new Space(new Geometry(geometry.mesh(), null), layers, unit);
  }

  /** The space of one variable, with its levels. */
  public Space only(String variable) {
    return with(layers.only(layers.variable(variable)));
  }

  /** The number of values in a state. */
  public int size() {
    return points() * layers.count();
  }

  /** The number of points in a layer. */
  public int points() {
    return geometry.points();
  }

  /** The grid's rows; 1 for a line or scattered points. */
  public int rows() {
    return geometry.mesh().rows();
  }

  /** The cells in a row, masked or not. */
  public int columns() {
    return geometry.mesh().columns();
  }

  /** The number of coordinates of a place: 1 for a line or a ring. */
  public int dimensions() {
    return metric().dimensions();
  }

  /** Whether it lies on the globe. */
  public boolean isSpherical() {
    return metric().spherical();
  }

  /** Whether its points are in no rows and columns. */
  public boolean isScattered() {
    return geometry.mesh() instanceof ScatteredMesh;
  }

  /** Whether each row has one y and each column one x. */
  public boolean isRectilinear() {
    return geometry.mesh() instanceof StraightMesh;
  }

  /** Whether it is rectilinear, with even steps in x and even steps in y. */
  public boolean isEvenlySpaced() {
    return geometry.mesh() instanceof StraightMesh mesh
        && mesh.x().isEven()
        && (mesh.y() == null || mesh.y().isEven());
  }

  /** Whether the last column adjoins the first. */
  public boolean isPeriodicX() {
    return geometry.mesh().wrapsInX();
  }

  /** Whether the last row adjoins the first. */
  public boolean isPeriodicY() {
    return metric().periodY() > 0;
  }

  /** The variables' names, in the state's order. */
  public List<String> variables() {
    return layers.names();
  }

  /** A variable's unit; "" if it has none. */
  public String unit(String variable) {
    return layers.units().get(layers.variable(variable));
  }

  /** A variable's levels; none if it has one layer without a level. */
  public double[] levels(String variable) {
    return layers.hasLevels(layers.variable(variable)) ? layers.levels().values() : new double[0];
  }

  /** What the levels measure; "" if there are none. */
  public String levelName() {
    return layers.levelName();
  }

  /** The levels' unit; "" if they have none. */
  public String levelUnit() {
    return layers.levelUnits();
  }

  /** The point in a row and column; -1 if that cell is masked. */
  public int point(int row, int column) {
    Checks.index("The row", row, rows());
    return geometry.point(row * columns() + Checks.index("The column", column, columns()));
  }

  /** Where a variable's value lies in a state, for the number of its level (0 if it has none). */
  public int index(String variable, int level, int point) {
    int v = layers.variable(variable);
    int layer = layers.first(v) + Checks.index("The level's number", level, layers.levelsOf(v));
    return layer * points() + Checks.index("The point", point, points());
  }

  /** The variable to which a value of the state belongs. */
  public String variableOf(int index) {
    return variables().get(layers.variableOf(Checks.index("The index", index, size()) / points()));
  }

  /** The place of a point, without a level. */
  public Place place(int point) {
    double[] coordinates = new double[dimensions()];
    int cell = geometry.cell(Checks.index("The point", point, points()));
    geometry.mesh().coordinates(cell, coordinates, 0);
    return new Place(coordinates, isSpherical(), Double.NaN);
  }

  /** The place of a value of the state, with its level if it has one. */
  public Place placeOf(int index) {
    double level = layers.levelOf(Checks.index("The index", index, size()) / points());
    return new Place(place(index % points()).coordinates, isSpherical(), level);
  }

  /** The unit of distances, if they have one. */
  public Optional<LengthUnit> lengthUnit() {
    return Optional.ofNullable(unit);
  }

  /** A length, converted to the unit of this space's distances. */
  public double length(double value, LengthUnit given) {
    Checks.require(
        unit != null,
        "A length is given in %s, but %s has no unit of distance: give it spacing(distance, KM), or give the length in grid lengths.",
        given.symbol(),
        this);
    return value * given.in(unit);
  }

  /**
   * The distance between neighbouring points: the root of dx dy on a rectangle, and that between
   * rows on a latitude-longitude grid. For scattered points in a flat space it is 1.
   */
  public double gridLength() {
    double length = geometry.mesh().gridLength();
    Checks.require(
        !Double.isNaN(length),
        "Scattered points on the globe have no grid length: give the length in KM.");
    return length;
  }

  /** The horizontal distance between two places, the shorter way round. */
  public double distance(Place from, Place to) {
    return metric().distance(probe(from), 0, probe(to), 0);
  }

  /** The points up to this far from a place, in ascending order. */
  public int[] neighbours(Place centre, double distance) {
    Bins.Found found = new Bins.Found();
    geometry.bins().find(probe(centre), Checks.nonNegative("The distance", distance), found);
    return IntStream.range(0, found.count()).map(found::site).sorted().toArray();
  }

  /** The point nearest to a place. */
  public int nearest(Place place) {
    Bins.Found found = new Bins.Found();
    geometry.bins().nearest(probe(place), 1, found);
    return found.site(0);
  }

  /** The area of each point's cell, in the distance's unit squared; 1 for scattered points. */
  public double[] areas() {
    return geometry.areas().clone();
  }

  /** Whether a variable can be interpolated to a place: it is not outside, and not amid a mask. */
  public boolean covers(String variable, Place place) {
    return Interpolation.row(this, layers.variable(variable), place) != null;
  }

  /** A state on this space. The values are copied. */
  public Field field(double[] state) {
    return new Field(this, Checks.length("The state", state, size()).clone());
  }

  Metric metric() {
    return geometry.mesh().metric();
  }

  double[] probe(Place place) {
    return metric().probe(coordinatesOf(place));
  }

  double[] coordinatesOf(Place place) {
    if (place.spherical != isSpherical() || place.coordinates.length != dimensions()) {
      String call = dimensions() == 1 ? "Place.at(x)" : "Place.at(x, y)";
      throw new IllegalArgumentException(
          Text.format(
              "The place %s does not belong to %s: give %s.",
              place, shape(), isSpherical() ? "Place.latLon(latitude, longitude)" : call));
    }
    return place.coordinates;
  }

  private String shape() {
    if (isScattered() || dimensions() == 1) {
      String kind = isScattered() ? "a scatter" : isPeriodicX() ? "a ring" : "a line";
      return Text.format(
          "%s of %d points%s", kind, columns(), isSpherical() ? " on the globe" : "");
    }
    String kind =
        !isSpherical()
            ? "rectangle"
            : isRectilinear() ? "latitude-longitude grid" : "curvilinear grid";
    String wraps =
        (isPeriodicX() ? ", periodic in x" : "") + (isPeriodicY() ? ", periodic in y" : "");
    return Text.format("a %s of %d × %d%s", kind, rows(), columns(), wraps);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Space that
        && unit == that.unit
        && layers.equals(that.layers)
        && geometry.equals(that.geometry);
  }

  @Override
  public int hashCode() {
    return Objects.hash(geometry, layers);
  }

  @Override
  public String toString() {
    return String.join(", ", variables())
        + (layers.levels() == null ? "" : " at " + layers.levels().count() + " levels")
        + " on "
        + shape()
        + (geometry.isMasked() ? ", with " + points() + " points unmasked" : "");
  }
}
