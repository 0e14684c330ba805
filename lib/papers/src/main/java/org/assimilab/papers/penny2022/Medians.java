package org.assimilab.papers.penny2022;

import java.util.Arrays;
import org.assimilab.experiment.Results;
import org.assimilab.math.Median;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;

/** Medians over runs, of which a few lose track. A run that blew up ranks above all others. */
public final class Medians {
  /** Above this NRMSE, on unobserved nodes, a run counts as having lost track for a while. */
  public static final double LOST = 0.25;

  /** A stand-in that only ever serves as a rank. */
  private static final double BLOWN_UP = 1e6;

  private Medians() {}

  /** The median of "observed" or "unobserved"; NaN if half the runs or more blew up. */
  public static double of(Results<?> runs, String nodes) {
    return 2 * runs.diverged() >= runs.size()
        ? Double.NaN
        : Median.of(runs.values(nodes, BLOWN_UP)).value();
  }

  /** The number of runs that lost track or blew up. */
  public static int lost(Results<?> runs) {
    return (int) Arrays.stream(runs.values("unobserved", BLOWN_UP)).filter(x -> x > LOST).count();
  }

  static Summary unobserved(Results<?> runs) {
    if (2 * runs.diverged() >= runs.size()) {
      throw new DivergedException(runs + ": too many for a median.");
    }
    Median median = Median.of(runs.values("unobserved", BLOWN_UP));
    boolean known = runs.size() > 1 && median.high() < BLOWN_UP;
    return new Summary(median.value(), known ? median.standardError() : Double.NaN, runs.size());
  }
}
