package org.assimilab.model;

import java.util.Objects;
import org.assimilab.internal.Checks;

/**
 * An unknown parameter of an {@link AugmentedModel}, and what is believed of it at first.
 *
 * @param name its name in tables and charts
 * @param guess its first estimate
 * @param deviation the standard deviation of that estimate
 * @param drift the standard deviation of its random walk over one time unit, which keeps an
 *     ensemble from collapsing and lets it follow a parameter that changes
 * @param logarithmic whether the state holds its logarithm. The deviation and the drift are then
 *     those of the logarithm, so 0.1 is about 10%
 */
public record Parameter(
    String name, double guess, double deviation, double drift, boolean logarithmic) {
  /** Checks the settings. */
  public Parameter {
    Objects.requireNonNull(name, "The parameter's name is null: give one.");
    Checks.finite("The guess of " + name, guess);
    if (logarithmic) {
      Checks.positive("The guess of " + name, guess);
    }
    Checks.positive("The deviation of " + name, deviation);
    Checks.nonNegative("The drift of " + name, drift);
  }

  /** A constant of either sign, with this standard deviation about the guess. */
  public static Parameter of(String name, double guess, double deviation) {
    return new Parameter(name, guess, deviation, 0, false);
  }

  /** A constant that stays above 0; a relative deviation of 0.3 is about 30% of the guess. */
  public static Parameter positive(String name, double guess, double relativeDeviation) {
    return new Parameter(name, guess, relativeDeviation, 0, true);
  }

  /** This parameter with another drift. */
  public Parameter drift(double value) {
    return new Parameter(name, guess, deviation, value, logarithmic);
  }

  double storedGuess() {
    return logarithmic ? StrictMath.log(guess) : guess;
  }

  double value(double stored) {
    return logarithmic ? StrictMath.exp(stored) : stored;
  }
}
