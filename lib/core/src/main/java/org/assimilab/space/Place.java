package org.assimilab.space;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/** A place on the globe or in a flat space, and perhaps at a level. It is immutable. */
public final class Place {
  /** x first; on the globe, the longitude and then the latitude. */
  final double[] coordinates;

  final boolean spherical;

  /** NaN if it has none. */
  final double level;

  Place(double[] coordinates, boolean spherical, double level) {
    this.coordinates = coordinates;
    this.spherical = spherical;
    this.level = level;
  }

  /** On the globe, in degrees north and east. Longitudes may run from -180 or from 0. */
  public static Place latLon(double latitude, double longitude) {
    Checks.between("The latitude", latitude, -90, 90);
    Checks.between("The longitude", longitude, -720, 720);
    return new Place(new double[] {longitude, latitude}, true, Double.NaN);
  }

  /** In a flat space: x, then y and any others, in the space's own units. */
  public static Place at(double... coordinates) {
    Checks.atLeast("The number of coordinates", coordinates.length, 1);
    return new Place(Checks.finite("coordinates", coordinates).clone(), false, Double.NaN);
  }

  /** This place at a level, in the units of the space's levels. It may lie between two. */
  public Place level(double value) {
    return new Place(coordinates, spherical, Checks.finite("The level", value));
  }

  /** Whether it has a level. */
  public boolean hasLevel() {
    return !Double.isNaN(level);
  }

  /** The level, in the units of the space's levels. */
  public double level() {
    if (!hasLevel()) {
      throw new IllegalStateException(this + " has no level: ask hasLevel() first.");
    }
    return level;
  }

  /** Whether it is on the globe. */
  public boolean isSpherical() {
    return spherical;
  }

  /** The first coordinate: on the globe, the longitude in degrees east. */
  public double x() {
    return coordinates[0];
  }

  /** The second coordinate: on the globe, the latitude in degrees north. On a line it is 0. */
  public double y() {
    return coordinates.length > 1 ? coordinates[1] : 0;
  }

  /** All coordinates, x first. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Place that
        && spherical == that.spherical
        && Double.compare(level, that.level) == 0
        && Arrays.equals(coordinates, that.coordinates);
  }

  @Override
  public int hashCode() {
    return Objects.hash(spherical, level, Arrays.hashCode(coordinates));
  }

  @Override
  public String toString() {
    String where =
        spherical
            ? Text.format("%.2f° N, %.2f° E", y(), x())
            : Arrays.stream(coordinates)
                .mapToObj(Text::number)
                .collect(Collectors.joining(", ", "(", ")"));
    return hasLevel() ? where + " at level " + Text.number(level) : where;
  }
}
