package org.assimilab.internal;

import java.util.function.BiConsumer;

/** Jacobians from central differences. */
public final class Differences {
  /** The cost is two evaluations for each variable, so larger states are refused. */
  public static final int MOST_VARIABLES = 500;

  /** Near the cube root of the machine precision, where truncation and rounding balance. */
  private static final double RELATIVE_NUDGE = 6e-6;

  /** A second difference above this share of the first means that the nudge was too large. */
  private static final double CURVED = 1e-3;

  private static final double ROUNDING = 1e-13;
  private static final double SHRINK = 100;
  private static final int MOST_SHRINKS = 6;

  private Differences() {}

  /**
   * Writes into {@code columns[i]} the derivative of {@code (from, to) -> ...} by variable i. A
   * nudge starts from the state's typical size, and shrinks where that is too coarse for its
   * variable, as for a rate beside a population.
   */
  public static void columns(
      BiConsumer<double[], double[]> function, double[] at, double[][] columns) {
    double[] point = at.clone();
    double[] centre = new double[columns[0].length];
    double[] below = new double[centre.length];
    function.accept(point, centre);
    double typical = Vectors.norm(at) / Math.sqrt(at.length);
    for (int i = 0; i < at.length; i++) {
      double[] above = columns[i];
      double nudge = RELATIVE_NUDGE * (typical == 0 ? 1 : Math.max(typical, Math.abs(at[i])));
      double least = RELATIVE_NUDGE * Math.abs(at[i]);
      for (int shrinks = 0; ; shrinks++) {
        point[i] = at[i] + nudge;
        function.accept(point, above);
        point[i] = at[i] - nudge;
        function.accept(point, below);
        if (nudge <= least || shrinks == MOST_SHRINKS || isStraight(below, centre, above)) {
          break;
        }
        nudge = Math.max(least, nudge / SHRINK);
      }
      point[i] = at[i];
      for (int r = 0; r < below.length; r++) {
        above[r] = (above[r] - below[r]) / (2 * nudge);
      }
    }
  }

  private static boolean isStraight(double[] below, double[] centre, double[] above) {
    double first = 0;
    double second = 0;
    for (int r = 0; r < centre.length; r++) {
      first = Math.max(first, Math.abs(above[r] - below[r]));
      double bend = Math.abs(above[r] + below[r] - 2 * centre[r]);
      second = Math.max(second, bend - ROUNDING * Math.abs(centre[r]));
    }
    return Double.isFinite(first) && second <= CURVED * first;
  }
}
