package org.assimilab.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationOperator;

/**
 * Weights that fade out distant covariances, which a small ensemble gets wrong. Distances are in
 * grid points along the state's index, which closes into a ring unless {@link #onLine} is called.
 * For uneven grids, several fields or more dimensions, give coordinates with {@link #onPoints}.
 */
public final class Localisation {
  private static final Localisation NONE =
      new Localisation(Taper.STEP, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, true);

  /** This many lengths out, a Gaussian is lost in rounding. */
  private static final double GAUSSIAN_REACH = 9;

  private static final double ROUNDING = 1e-9;

  private enum Taper {
    STEP,
    GASPARI_COHN,
    GAUSSIAN
  }

  private final Taper taper;
  private final double length;
  private final double reach;
  private final boolean periodic;

  /** One row an axis and one column a variable; null if distance runs along the index. */
  private final double[][] axes;

  private Localisation(Taper taper, double length, double reach, boolean periodic) {
    this(taper, length, reach, periodic, null);
  }

  private Localisation(
      Taper taper, double length, double reach, boolean periodic, double[][] axes) {
    this.axes = axes;
    this.taper = taper;
    this.length = length;
    this.reach = reach;
    this.periodic = periodic;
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
    return new Localisation(Taper.STEP, radius, radius, true);
  }

  /**
   * The taper of Gaspari and Cohn (1999, eq. 4.10): 1 at distance 0, 0 from twice this on. The
   * half-width is in grid points.
   */
  public static Localisation gaspariCohn(double halfWidth) {
    Checks.positive("The half-width", halfWidth);
    return new Localisation(Taper.GASPARI_COHN, halfWidth, 2 * halfWidth, true);
  }

  /** The weight exp(-(d / length)² / 2) at distance d. Both are in grid points. */
  public static Localisation gaussian(double length) {
    return gaussian(length, GAUSSIAN_REACH * length);
  }

  /** A Gaussian that is 0 beyond {@code reach}, to save work. At 5 lengths its weight is 4e-6. */
  public static Localisation gaussian(double length, double reach) {
    Checks.positive("The localisation length", length);
    return new Localisation(Taper.GAUSSIAN, length, Checks.positive("The reach", reach), true);
  }

  /** The same weights on a grid whose ends do not meet. */
  public Localisation onLine() {
    return new Localisation(taper, length, reach, false);
  }

  /**
   * The same weights for straight-line distances between the variables' own coordinates, in whose
   * units the lengths then are. Nothing wraps round. An observation between two variables lies
   * between their points, and is refused unless these are neighbours, as the end of one row and the
   * start of the next are not. Every observation is measured against every variable, so the cost
   * grows with the product of their numbers.
   *
   * @param coordinates one array for each dimension, such as x and y, with a value for each
   *     variable of the state. Variables may share a point, and come in any order
   */
  public Localisation onPoints(double[]... coordinates) {
    Checks.atLeast("The number of dimensions", coordinates.length, 1);
    for (double[] axis : coordinates) {
      Checks.finite(
          "coordinates", Checks.length("Each array of coordinates", axis, coordinates[0].length));
    }
    return isNone()
        ? this
        : new Localisation(taper, length, reach, false, Matrices.copy(coordinates));
  }

  /** The distance beyond which every weight is 0; infinite for {@link #none}. */
  public double reach() {
    return reach;
  }

  /** The weight at a distance, in grid points. */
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

  /** The weight between two places on a grid of {@code size} points. */
  public double weight(double from, double to, int size) {
    return weight(distance(from, to, size));
  }

  /** The place of observation j on a grid of this size, once it is known to stand for a point. */
  double place(ObservationOperator operator, int j, int size) {
    double place = Checks.finite("An observation's location", operator.location(j));
    if (!hasPoints() || place == Math.floor(place)) {
      return place;
    }
    // Two points are neighbours if no third is nearer than they are to the middle between them.
    int below = (int) Checks.between("An observation's location", place, 0, size - 1);
    double half =
        Math.min(distance(below + 0.5, below, size), distance(below + 0.5, below + 1, size));
    for (int other = 0; other < size; other++) {
      if (distance(below + 0.5, other, size) < (1 - ROUNDING) * half) {
        throw new IllegalArgumentException(
            Text.format(
                "Observation %d is located at %s, between variables %d at %s and %d at %s, but these are no neighbours: variable %d lies between them. Give locatedAt the index of the variable nearest to the instrument.",
                j, place, below, point(below), below + 1, point(below + 1), other));
      }
    }
    return place;
  }

  private String point(int variable) {
    return Arrays.stream(axes)
        .map(axis -> Text.number(axis[variable]))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  double distance(double from, double to, int size) {
    if (hasPoints()) {
      Checks.length("The localisation's array of coordinates", axes[0], size);
      double squares = 0;
      for (double[] axis : axes) {
        double apart = coordinate(axis, from) - coordinate(axis, to);
        squares += apart * apart;
      }
      return Math.sqrt(squares);
    }
    double distance = Math.abs(from - to);
    if (periodic) {
      distance = distance < size ? distance : distance % size;
      distance = Math.min(distance, size - distance);
    }
    return distance;
  }

  private static double coordinate(double[] axis, double place) {
    int below = (int) Checks.between("An observation's location", place, 0, axis.length - 1);
    return place == below
        ? axis[below]
        : axis[below] + (place - below) * (axis[below + 1] - axis[below]);
  }

  /** Whether neighbours in the state may be far apart. */
  boolean hasPoints() {
    return axes != null;
  }

  boolean isPeriodic() {
    return periodic;
  }

  boolean isNone() {
    return reach == Double.POSITIVE_INFINITY;
  }

  void checkModel(Model model) {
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
        && periodic == that.periodic
        && Arrays.deepEquals(axes, that.axes);
  }

  @Override
  public int hashCode() {
    return Objects.hash(taper.ordinal(), length, reach, periodic, Arrays.deepHashCode(axes));
  }

  @Override
  public String toString() {
    String call =
        switch (taper) {
          case STEP -> "step(" + length + ")";
          case GASPARI_COHN -> "gaspariCohn(" + length + ")";
          case GAUSSIAN -> "gaussian(" + length + ", " + reach + ")";
        };
    if (hasPoints()) {
      return Text.format(
          "%s.onPoints(%d in %d dimensions, #%x)",
          call, axes[0].length, axes.length, Arrays.deepHashCode(axes));
    }
    return isNone() ? "none" : call + (periodic ? "" : ".onLine()");
  }
}
