package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.Taper;
import org.assimilab.filter.internal.local.Taper.Shape;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/**
 * Weights that fade out distant covariances, which a small ensemble gets wrong. Distances are those
 * of the model's {@link Space}, in grid lengths unless {@link #in} gives a unit. A model without a
 * space, or with a single point, is taken for a ring along the state's index.
 */
public final class Localisation {
  private static final Localisation NONE =
      new Localisation(Shape.STEP, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** This many lengths out, a Gaussian is lost in rounding. */
  private static final double GAUSSIAN_REACH = 9;

  /** Near sqrt(10 / 3), at which the taper has the curvature of a Gaussian of that radius. */
  private static final double HALF_WIDTH_PER_RADIUS = 1.82;

  final Taper taper;

  private Localisation(Shape shape, double length, double reach) {
    this(new Taper(shape, length, reach, false, null, null, null));
  }

  private Localisation(Taper taper) {
    this.taper = taper;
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
    return new Localisation(Shape.STEP, radius, radius);
  }

  /**
   * The taper of Gaspari and Cohn (1999, eq. 4.10): 1 at distance 0, 0 from twice this on. The
   * half-width is in grid points.
   */
  public static Localisation gaspariCohn(double halfWidth) {
    Checks.positive("The half-width", halfWidth);
    return new Localisation(Shape.GASPARI_COHN, halfWidth, 2 * halfWidth);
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
    return new Localisation(Shape.GAUSSIAN, length, Checks.positive("The reach", reach));
  }

  /** The same weights along the state's index, whose ends do not meet. */
  public Localisation onLine() {
    return new Localisation(taper.measured(true, null, taper.unit(), taper.vertical()));
  }

  /** The same weights at the distances of this space, whatever the model's is. */
  public Localisation on(Space where) {
    Objects.requireNonNull(where, "Give a space.");
    return new Localisation(taper.measured(false, where, taper.unit(), taper.vertical()));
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
    Objects.requireNonNull(lengths, "Give KM or METRES.");
    return new Localisation(
        taper.measured(taper.onLine(), taper.space(), lengths, taper.vertical()));
  }

  /**
   * These weights times those of the distance between levels, in the units of the space's levels. A
   * variable or an observation without a level has weight 1 at every level.
   */
  public Localisation vertically(Localisation betweenLevels) {
    Taper vertical = betweenLevels.taper;
    Checks.require(
        vertical.unit() == null && vertical.space() == null && vertical.vertical() == null,
        "The vertical localisation is %s: give a plain one, whose lengths are in the levels' unit.",
        betweenLevels);
    return withVertical(vertical.isNone() ? null : vertical);
  }

  Localisation withVertical(Taper vertical) {
    return new Localisation(taper.measured(taper.onLine(), taper.space(), taper.unit(), vertical));
  }

  /** The distance beyond which every weight is 0; infinite for {@link #none}. */
  public double reach() {
    return taper.reach();
  }

  /** The weight at a horizontal distance, in the unit of its lengths. */
  public double weight(double distance) {
    return taper.weight(distance);
  }

  /** The weight between two indices of a state of {@code size} values. */
  public double weight(double from, double to, int size) {
    return isNone() ? 1 : new LocalWeights(taper, Optional.empty(), size).between(from, to);
  }

  boolean isNone() {
    return taper.isNone();
  }

  /** Throws if these weights need a grid, and the model's state is a hidden one. */
  public void checkModel(Model model) {
    Checks.require(
        isNone() || HiddenState.isAtMostMemory(model),
        "The localisation %s needs a grid, but the model's %d values are a hidden state: drop it.%s",
        this,
        model.size(),
        HiddenState.remedy(model));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Localisation that && taper.equals(that.taper);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    String call =
        switch (taper.shape()) {
          case STEP -> "step(" + taper.length() + ")";
          case GASPARI_COHN -> "gaspariCohn(" + taper.length() + ")";
          case GAUSSIAN -> "gaussian(" + taper.length() + ", " + reach() + ")";
        };
    Space space = taper.space();
    return (Double.isInfinite(reach()) ? "none" : call + (taper.onLine() ? ".onLine()" : ""))
        + (space == null ? "" : Text.format(".on(%s, #%x)", space, space.hashCode()))
        + (taper.unit() == null ? "" : ".in(" + taper.unit() + ")")
        + (taper.vertical() == null
            ? ""
            : ".vertically(" + new Localisation(taper.vertical()) + ")");
  }
}
