package org.assimilab.math.internal;

/**
 * How far a variable moves in a central difference. A nudge starts from the state's typical size,
 * and shrinks where that is too coarse for its variable, as for a rate beside a population.
 */
final class Nudges {
  /** A second difference above this share of the first means that the nudge was too large. */
  static final double CURVED = 1e-3;

  /** Up to this share of a value, a difference may be rounding error. */
  static final double ROUNDING = 1e-13;

  static final int MOST_SHRINKS = 6;

  /** Near the cube root of the machine precision, where truncation and rounding balance. */
  private static final double RELATIVE = 6e-6;

  private static final double SHRINK = 100;

  private Nudges() {}

  static double first(double value, double typical) {
    return RELATIVE * (typical == 0 ? 1 : Math.max(typical, Math.abs(value)));
  }

  static boolean canShrink(double nudge, double value) {
    return nudge > RELATIVE * Math.abs(value);
  }

  static double shrunk(double nudge, double value) {
    return Math.max(RELATIVE * Math.abs(value), nudge / SHRINK);
  }
}
