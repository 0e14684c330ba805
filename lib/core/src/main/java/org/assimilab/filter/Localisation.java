package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/**
 * Weights that fade out distant covariances, which a small ensemble gets wrong. Distances are those
 * of the model's {@link Space}, in grid lengths unless {@link #in} gives a unit. A model without a
 * space, or with a single point, is taken for a ring along the state's index.
 */
public final class Localisation {
  private static final Localisation NONE =
      new Localisation(Taper.STEP, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** This many lengths out, a Gaussian is lost in rounding. */
  private static final double GAUSSIAN_REACH = 9;

  /** Near sqrt(10 / 3), at which the taper has the curvature of a Gaussian of that radius. */
  private static final double HALF_WIDTH_PER_RADIUS = 1.82;

  private enum Taper {
    STEP,
    GASPARI_COHN,
    GAUSSIAN
  }

  private final Taper taper;
  private final double length;
  private final double reach;

  /** Whether distance runs along the state's index, between closed ends. */
  final boolean onLine;

  /** Null for the model's. */
  final Space space;

  /** Null for grid lengths. */
  final LengthUnit unit;

  /** Null if levels count as one place. */
  final Localisation vertical;

  private Localisation(Taper taper, double length, double reach) {
    this.taper = taper;
    this.length = length;
    this.reach = reach;
    onLine = false;
    space = null;
    unit = null;
    vertical = null;
  }

  private Localisation(
      Localisation shape, boolean onLine, Space space, LengthUnit unit, Localisation vertical) {
    taper = shape.taper;
    length = shape.length;
    reach = shape.reach;
    this.onLine = onLine;
    this.space = space;
    this.unit = unit;
    this.vertical = vertical;
  }

  /** Weight 1 at every distance. */
  public static Localisation none() {
    return NONE;
  }

  /**
   * Weight 1 up to and including the radius, in grid points, and 0 beyond. It can make a covariance
   * indefinite.
   */
  public static Localisation step(double radius) {
    Checks.nonNegative("The localisation radius", radius);
    return new Localisation(Taper.STEP, radius, radius);
  }

  /**
   * The taper of Gaspari and Cohn (1999, eq. 4.10): 1 at distance 0, 0 from twice this on. The
   * half-width is in grid points.
   */
  public static Localisation gaspariCohn(double halfWidth) {
    Checks.positive("The half-width", halfWidth);
    return new Localisation(Taper.GASPARI_COHN, halfWidth, 2 * halfWidth);
  }

  /**
   * Gaspari and Cohn's taper of half-width 1.82 r. It resembles a Gaussian whose standard deviation
   * is r grid lengths, and is 0 from 3.64 r.
   */
  public static Localisation radius(double r) {
    return gaspariCohn(HALF_WIDTH_PER_RADIUS * Checks.positive("The localisation radius", r));
  }

  /** The weight exp(-(d / length)² / 2) at distance d. Both are in grid points. */
  public static Localisation gaussian(double length) {
    return gaussian(length, GAUSSIAN_REACH * length);
  }

  /** A Gaussian that is 0 beyond {@code reach}, to save work. At 5 lengths its weight is 4e-6. */
  public static Localisation gaussian(double length, double reach) {
    Checks.positive("The localisation length", length);
    return new Localisation(Taper.GAUSSIAN, length, Checks.positive("The reach", reach));
  }

  /** The same weights along the state's index, whose ends do not meet. */
  public Localisation onLine() {
    return new Localisation(this, true, null, unit, vertical);
  }

  /** The same weights at the distances of this space, whatever the model's is. */
  public Localisation on(Space where) {
    return new Localisation(
        this, false, Objects.requireNonNull(where, "Give a space."), unit, vertical);
  }

  /**
   * The same weights {@link #on} {@link Space#points scattered points}, in whose units the lengths
   * then are. An observation located between two variables is refused unless these are neighbours.
   *
   * @param coordinates one array for each dimension, such as x and y, with a value for each
   *     variable of the state. Variables may share a point, and come in any order
   */
  public Localisation onPoints(double[]... coordinates) {
    Checks.atLeast("The number of dimensions", coordinates.length, 1);
    Space points =
        Space.points(coordinates[0], Arrays.copyOfRange(coordinates, 1, coordinates.length));
    return isNone() ? this : on(points);
  }

  /** The same weights, with their lengths in this unit and not in grid lengths. */
  public Localisation in(LengthUnit lengths) {
    return new Localisation(
        this, onLine, space, Objects.requireNonNull(lengths, "Give KM or METRES."), vertical);
  }

  /**
   * These weights times those of the distance between levels, in the units of the space's levels. A
   * variable or an observation without a level has weight 1 at every level.
   */
  public Localisation vertically(Localisation betweenLevels) {
    Checks.require(
        betweenLevels.unit == null && betweenLevels.space == null && betweenLevels.vertical == null,
        "The vertical localisation is %s: give a plain one, whose lengths are in the levels' unit.",
        betweenLevels);
    return new Localisation(
        this, onLine, space, unit, betweenLevels.isNone() ? null : betweenLevels);
  }

  /** The distance beyond which every weight is 0; infinite for {@link #none}. */
  public double reach() {
    return reach;
  }

  /** The weight at a horizontal distance, in the unit of its lengths. */
  public double weight(double distance) {
    if (Checks.nonNegative("The distance", distance) > reach) {
      return 0;
    }
    double z = distance / length;
    return switch (taper) {
      case STEP -> 1;
      case GASPARI_COHN -> gaspariCohnWeight(z);
      case GAUSSIAN -> StrictMath.exp(-z * z / 2);
    };
  }

  private static double gaspariCohnWeight(double z) {
    if (z <= 1) {
      return 1 + z * z * (-5.0 / 3 + z * (5.0 / 8 + z * (0.5 - z / 4)));
    }
    // The outer branch in factors, so that rounding cannot make it negative.
    double rest = (2 - z) * (2 - z);
    return rest * rest * (z * z + 2 * z - 0.5) / (12 * z);
  }

  /** The weight between two indices of a state of {@code size} values. */
  public double weight(double from, double to, int size) {
    return isNone() ? 1 : new LocalWeights(this, Optional.empty(), size).between(from, to);
  }

  boolean isNone() {
    return reach == Double.POSITIVE_INFINITY && vertical == null;
  }

  /** Throws if these weights need a grid, and the model's state is a hidden one. */
  public void checkModel(Model model) {
    Checks.require(
        isNone() || !model.hasHiddenState() || model.memorySize() > 0,
        "The localisation %s needs a grid, but the model's %d values are a hidden state: drop it.",
        this,
        model.size());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Localisation that
        && taper == that.taper
        && length == that.length
        && reach == that.reach
        && onLine == that.onLine
        && unit == that.unit
        && Objects.equals(space, that.space)
        && Objects.equals(vertical, that.vertical);
  }

  @Override
  public int hashCode() {
    return Objects.hash(taper.ordinal(), length, reach, onLine, space, vertical);
  }

  @Override
  public String toString() {
    String call =
        switch (taper) {
          case STEP -> "step(" + length + ")";
          case GASPARI_COHN -> "gaspariCohn(" + length + ")";
          case GAUSSIAN -> "gaussian(" + length + ", " + reach + ")";
        };
    return (reach == Double.POSITIVE_INFINITY ? "none" : call + (onLine ? ".onLine()" : ""))
        + (space == null ? "" : Text.format(".on(%s, #%x)", space, space.hashCode()))
        + (unit == null ? "" : ".in(" + unit + ")")
        + (vertical == null ? "" : ".vertically(" + vertical + ")");
  }
}
