package org.assimilab.filter.internal.local;

import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.internal.IndexPlaces;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** A {@link Taper} on the space that it meets in a run. It is immutable. */
public final class LocalWeights {
  /** Distances shrink by this share, so that rounding leaves a point on a step's edge inside. */
  private static final double ROUNDING = 1e-13;

  /** Whether places are indices of the state, and the space their bare ring or line. */
  public final boolean alongIndex;

  public final Space space;

  /** In the space's units. */
  public final double reach;

  /** The level of each layer; NaN if it has none. */
  final double[] levels;

  private final Taper localisation;
  private final double lengthsPerUnit;

  /**
   * Chooses the space.
   *
   * @param offered the model's, or the operator's
   * @param size the number of values in the physical state
   */
  public LocalWeights(Taper localisation, Optional<Space> offered, int size) {
    this.localisation = localisation;
    Optional<Space> given =
        localisation.space() == null ? offered : Optional.of(localisation.space());
    alongIndex = isAlongIndex(localisation, offered);
    double length = 1;
    if (localisation.unit() != null) {
      Checks.require(
          given.isPresent(),
          "The localisation is in %s, but the model has no space: give it one with model.on(space).",
          localisation.unit().symbol());
      length =
          given.get().length(1, localisation.unit()) / (alongIndex ? given.get().gridLength() : 1);
    } else if (!alongIndex && Double.isFinite(localisation.reach())) {
      length = given.get().gridLength();
    }
    boolean closed =
        localisation.onLine() || given.filter(s -> s.points() > 1 && !s.isPeriodicX()).isPresent();
    space = !alongIndex ? given.get() : closed ? Space.line(size) : Space.ring(size);
    Checks.require(
        space.size() == size
            && (localisation.space() == null || localisation.space().size() == size),
        "The localisation's space, or its array of coordinates, has %d values: give exactly %d, like the state.",
        given.map(Space::size).orElse(size),
        size);
    Checks.require(
        localisation.vertical() == null || !space.levelName().isEmpty(),
        "The localisation is vertical, but the model's space has no levels: give it levels(name, unit, values).");
    lengthsPerUnit = length == 1 ? 1 : (1 - ROUNDING) / length;
    reach = localisation.reach() / lengthsPerUnit;
    levels = new double[space.size() / space.points()];
    for (int layer = 0; layer < levels.length; layer++) {
      levels[layer] = level(space.placeOf(layer * space.points()));
    }
  }

  /** Whether distances are those between the state's indices. */
  public static boolean isAlongIndex(Taper localisation, Optional<Space> offered) {
    Space space = localisation.space() == null ? offered.orElse(null) : localisation.space();
    return localisation.onLine()
        || space == null
        || space.levelName().isEmpty() && (space.points() == 1 || isEvenLine(space));
  }

  private static boolean isEvenLine(Space space) {
    return space.dimensions() == 1
        && space.size() == space.columns()
        && space.points() == space.columns()
        && space.isEvenlySpaced();
  }

  /** Whether a localisation does on this space just what it does without one. */
  public static boolean isBareRing(Space space) {
    return space.lengthUnit().isEmpty()
        && space.levelName().isEmpty()
        && (space.points() == 1 || space.isPeriodicX() && isEvenLine(space));
  }

  /** The place of observation j along the state's index. */
  public static double location(ObservationOperator operator, int j) {
    return Checks.finite("An observation's location", operator.location(j));
  }

  static double level(Place place) {
    return place.hasLevel() ? place.level() : Double.NaN;
  }

  Place place(ObservationOperator operator, int j) {
    return alongIndex ? Place.at(location(operator, j)) : operator.place(j, space);
  }

  /** At a horizontal distance, in the space's units. */
  public double weight(double distance) {
    return localisation.weight(distance * lengthsPerUnit);
  }

  boolean isVertical() {
    return localisation.vertical() != null;
  }

  /** Between two levels, either of which may be NaN. */
  double verticalWeight(double from, double to) {
    double apart = Math.abs(from - to);
    return !isVertical() || Double.isNaN(apart) ? 1 : localisation.vertical().weight(apart);
  }

  /** Between two indices of the state. */
  public double between(double from, double to) {
    Place here = alongIndex ? Place.at(from) : IndexPlaces.of(space, from);
    Place there = alongIndex ? Place.at(to) : IndexPlaces.of(space, to);
    return weight(space.distance(here, there)) * verticalWeight(level(here), level(there));
  }
}
