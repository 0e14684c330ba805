package org.assimilab.filter.internal.local;

import org.assimilab.internal.Checks;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/**
 * What a {@code Localisation} holds.
 *
 * @param reach the distance beyond which every weight is 0
 * @param onLine whether distance runs along the state's index, between closed ends
 * @param space null for the model's
 * @param unit null for grid lengths
 * @param vertical null if levels count as one place
 */
public record Taper(
    Shape shape,
    double length,
    double reach,
    boolean onLine,
    Space space,
    LengthUnit unit,
    Taper vertical) {
  /** The weight as a function of distance over length. */
  public enum Shape {
    STEP,
    GASPARI_COHN,
    GAUSSIAN
  }

  /** The same function of distances that are measured in another way. */
  public Taper measured(boolean alongLine, Space where, LengthUnit lengths, Taper betweenLevels) {
    return new Taper(shape, length, reach, alongLine, where, lengths, betweenLevels);
  }

  /** Whether every weight is 1. */
  public boolean isNone() {
    return reach == Double.POSITIVE_INFINITY && vertical == null;
  }

  /** The weight at a horizontal distance, in the unit of the lengths. */
  public double weight(double distance) {
    if (Checks.nonNegative("The distance", distance) > reach) {
      return 0;
    }
    double z = distance / length;
    return switch (shape) {
      case STEP -> 1;
      case GASPARI_COHN -> gaspariCohn(z);
      case GAUSSIAN -> StrictMath.exp(-z * z / 2);
    };
  }

  private static double gaspariCohn(double z) {
    if (z <= 1) {
      return 1 + z * z * (-5.0 / 3 + z * (5.0 / 8 + z * (0.5 - z / 4)));
    }
    // The outer branch in factors, so that rounding cannot make it negative.
    double rest = (2 - z) * (2 - z);
    return rest * rest * (z * z + 2 * z - 0.5) / (12 * z);
  }
}
