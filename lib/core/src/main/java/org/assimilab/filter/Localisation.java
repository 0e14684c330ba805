package org.assimilab.filter;

import java.util.Objects;
import org.assimilab.internal.Checks;
import org.assimilab.model.Model;

/**
 * Weights that fade out distant covariances, which a small ensemble gets wrong. Distances are in
 * grid points along the state's index, which closes into a ring unless {@link #onLine} is called.
 */
public final class Localisation {
  private static final Localisation NONE = new Localisation(false, Double.POSITIVE_INFINITY, true);

  private final boolean smooth;
  private final double reach;
  private final boolean periodic;

  private Localisation(boolean smooth, double reach, boolean periodic) {
    this.smooth = smooth;
    this.reach = reach;
    this.periodic = periodic;
  }

  /** Weight 1 at every distance. */
  public static Localisation none() {
    return NONE;
  }

  /** Weight 1 up to and including the radius, 0 beyond. It can make a covariance indefinite. */
  public static Localisation step(double radius) {
    return new Localisation(false, Checks.nonNegative("The localisation radius", radius), true);
  }

  /** The taper of Gaspari and Cohn (1999, eq. 4.10): 1 at distance 0, 0 from twice this on. */
  public static Localisation gaspariCohn(double halfWidth) {
    return new Localisation(true, 2 * Checks.positive("The half-width", halfWidth), true);
  }

  /** The same weights on a grid whose ends do not meet. */
  public Localisation onLine() {
    return new Localisation(smooth, reach, false);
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
    if (!smooth) {
      return 1;
    }
    double z = 2 * distance / reach;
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

  double distance(double from, double to, int size) {
    double distance = Math.abs(from - to);
    if (periodic) {
      distance = distance < size ? distance : distance % size;
      distance = Math.min(distance, size - distance);
    }
    return distance;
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
        && smooth == that.smooth
        && reach == that.reach
        && periodic == that.periodic;
  }

  @Override
  public int hashCode() {
    return Objects.hash(smooth, reach, periodic);
  }

  @Override
  public String toString() {
    String taper = smooth ? "gaspariCohn(" + reach / 2 + ")" : "step(" + reach + ")";
    return isNone() ? "none" : taper + (periodic ? "" : ".onLine()");
  }
}
