package org.assimilab.reservoir;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;

/** Checks that a trajectory can drive a reservoir, which knows only steps of one length. */
final class Series {
  private Series() {}

  /** The mean time between states, free of the rounding in large times. */
  static double interval(Trajectory series) {
    Checks.atLeast("The number of states in a series", series.length(), 2);
    double[] times = series.times();
    double mean = (times[times.length - 1] - times[0]) / (times.length - 1);
    return Double.parseDouble(Text.format("%.11e", mean));
  }

  /** All states but the last, of a series with this interval and this many variables. */
  static double[][] allButLast(Trajectory series, double interval, int variables) {
    series.requireSteps(interval, variables);
    return Arrays.copyOf(SharedStates.of(series), series.length() - 1);
  }
}
