package org.assimilab.math.internal;

import java.util.function.BiConsumer;
import org.assimilab.internal.Vectors;

/** Nudges one variable at a time, so every value may depend on all of them. */
final class DenseJacobian implements Jacobian {
  private final BiConsumer<double[], double[]> function;
  private final double[][] columns;

  DenseJacobian(BiConsumer<double[], double[]> function, int inputs, int outputs) {
    this.function = function;
    columns = new double[inputs][outputs];
  }

  @Override
  public void takeAt(double[] at) {
    double[] point = at.clone();
    double[] centre = new double[columns[0].length];
    double[] below = new double[centre.length];
    function.accept(point, centre);
    double typical = Vectors.norm(at) / Math.sqrt(at.length);
    for (int i = 0; i < at.length; i++) {
      double[] above = columns[i];
      double nudge = Nudges.first(at[i], typical);
      for (int shrinks = 0; ; shrinks++) {
        point[i] = at[i] + nudge;
        function.accept(point, above);
        point[i] = at[i] - nudge;
        function.accept(point, below);
        if (!Nudges.canShrink(nudge, at[i])
            || shrinks == Nudges.MOST_SHRINKS
            || isStraight(below, centre, above)) {
          break;
        }
        nudge = Nudges.shrunk(nudge, at[i]);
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
      second = Math.max(second, bend - Nudges.ROUNDING * Math.abs(centre[r]));
    }
    return Double.isFinite(first) && second <= Nudges.CURVED * first;
  }

  @Override
  public void times(double[] d, double[] result) {
    Vectors.combine(columns, d, result);
  }

  @Override
  public void addTransposed(double[] s, double[] sum) {
    for (int i = 0; i < columns.length; i++) {
      sum[i] += Vectors.dot(columns[i], s);
    }
  }
}
