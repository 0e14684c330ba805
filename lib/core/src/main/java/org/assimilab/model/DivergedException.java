package org.assimilab.model;

import org.assimilab.internal.Text;

/** A state blew up, or somebody asked for the score of a run in which one did. */
public final class DivergedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Far beyond any state in sensible units, yet its square is still finite. */
  private static final double LIMIT = 1e100;

  /** Makes the exception; the message says when it happened and what to try. */
  public DivergedException(String message) {
    super(message);
  }

  /** Whether any value is NaN or beyond 1e100 in magnitude. */
  public static boolean hasDiverged(double[] state) {
    for (double value : state) {
      if (!(Math.abs(value) < LIMIT)) {
        return true;
      }
    }
    return false;
  }

  /** Throws if the state, reached at this model time, has diverged. */
  public static void check(double[] state, double time) {
    if (hasDiverged(state)) {
      throw new DivergedException(
          "The model diverged at time "
              + Text.number(time)
              + ": try a shorter time step or a start nearer to its attractor.");
    }
  }
}
