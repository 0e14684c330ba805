package org.assimilab.observe.internal;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** Turns indices that may lie between two points into places. */
public final class IndexPlaces {
  private static final double ROUNDING = 1e-9;

  private IndexPlaces() {}

  /** The place at an index of the state. Between two values, these must be neighbours. */
  public static Place of(Space space, double index) {
    int below = (int) Checks.between("An observation's location", index, 0, space.size() - 1);
    Place from = space.placeOf(below);
    if (index == below) {
      return from;
    }
    // Two points are neighbours if no third is nearer than they are to the middle between them.
    Place to = space.placeOf(below + 1);
    Place middle = between(from, to, 0.5);
    double half = Math.min(space.distance(middle, from), space.distance(middle, to));
    int nearest = space.nearest(middle);
    if (space.distance(middle, space.place(nearest)) < (1 - ROUNDING) * half) {
      throw new IllegalArgumentException(
          Text.format(
              "An observation is located at %s, between variables %d at %s and %d at %s, but these are no neighbours: variable %d lies between them. Give locatedAt a place, or the index of the variable nearest to the instrument.",
              index, below, from, below + 1, to, nearest));
    }
    return between(from, to, index - below);
  }

  /** The place in a layer at a row and a column, which may lie past the last towards the first. */
  public static Place of(Space space, int layer, double row, double column) {
    int first = layer * space.points();
    int south = Math.max(0, Math.min((int) row, space.rows() - 2));
    int north = Math.min(south + 1, space.rows() - 1);
    return between(
        inRow(space, first + south * space.columns(), column),
        inRow(space, first + north * space.columns(), column),
        row - south);
  }

  /** The index of a place on an evenly spaced line or ring. */
  public static double index(Space space, Place place) {
    if (space.dimensions() != 1 || !space.isEvenlySpaced()) {
      throw new IllegalArgumentException(
          Text.format(
              "The localisation runs along the state's index, but the observations lie in %s: drop onLine().",
              space));
    }
    double first = space.place(0).x();
    return (place.x() - first) / (space.points() == 1 ? 1 : space.place(1).x() - first);
  }

  private static Place inRow(Space space, int first, double column) {
    int west = Math.max(0, Math.min((int) column, space.columns() - 2));
    int east = Math.min(west + 1, space.columns() - 1);
    return between(space.placeOf(first + west), space.placeOf(first + east), column - west);
  }

  private static Place between(Place from, Place to, double share) {
    double[] start = from.coordinates();
    double[] at = to.coordinates();
    if (from.isSpherical()) {
      at[0] -= 360 * Math.rint((at[0] - start[0]) / 360);
    }
    Arrays.setAll(at, d -> start[d] + share * (at[d] - start[d]));
    Place place = from.isSpherical() ? Place.latLon(at[1], at[0]) : Place.at(at);
    return from.hasLevel() ? place.level(from.level()) : place;
  }
}
