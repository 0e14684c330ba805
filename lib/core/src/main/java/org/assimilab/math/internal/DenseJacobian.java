package org.assimilab.math.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.assimilab.internal.Vectors;

/** Nudges one variable at a time, so every value may depend on all of them. */
final class DenseJacobian implements Jacobian {
  private static final int MOST_AT_ONCE = 64;

  private final BiConsumer<double[], double[]> function;
  private final double[][] columns;

  DenseJacobian(BiConsumer<double[], double[]> function, int inputs, int outputs) {
    this.function = function;
    columns = new double[inputs][outputs];
  }

  @Override
  public void takeAt(double[] at) {
    double[] centre = new double[columns[0].length];
    function.accept(at.clone(), centre);
    double typical = Vectors.norm(at) / Math.sqrt(at.length);
    int width = function instanceof Batched ? Math.min(at.length, MOST_AT_ONCE) : 1;
    Block block = new Block(at, centre, width);
    for (int first = 0; first < at.length; first += width) {
      int count = Math.min(width, at.length - first);
      for (int k = 0; k < count; k++) {
        block.variables[k] = first + k;
        block.nudges[k] = Nudges.first(at[first + k], typical);
      }
      for (int shrinks = 0; count > 0; shrinks++) {
        block.evaluate(count);
        count = block.settle(count, shrinks == Nudges.MOST_SHRINKS);
      }
    }
  }

  /** The variables that are nudged in one call, each up in one row and down in the next. */
  private final class Block {
    final int[] variables;
    final double[] nudges;
    private final double[] at;
    private final double[] centre;
    private final double[][] points;
    private final double[][] values;

    Block(double[] at, double[] centre, int width) {
      this.at = at;
      this.centre = centre;
      variables = new int[width];
      nudges = new double[width];
      points = new double[2 * width][];
      Arrays.setAll(points, row -> at.clone());
      values = new double[2 * width][centre.length];
    }

    void evaluate(int count) {
      for (int k = 0; k < count; k++) {
        points[2 * k][variables[k]] += nudges[k];
        points[2 * k + 1][variables[k]] -= nudges[k];
      }
      Batched.evaluate(function, points, values, 2 * count);
      for (int row = 0; row < 2 * count; row++) {
        points[row][variables[row / 2]] = at[variables[row / 2]];
      }
    }

    /** Fills the columns that are ready, and returns how many go on with smaller nudges. */
    int settle(int count, boolean last) {
      int left = 0;
      for (int k = 0; k < count; k++) {
        int i = variables[k];
        double nudge = nudges[k];
        double[] above = values[2 * k];
        double[] below = values[2 * k + 1];
        if (last || !Nudges.canShrink(nudge, at[i]) || isStraight(below, centre, above)) {
          double[] column = columns[i];
          for (int r = 0; r < column.length; r++) {
            column[r] = (above[r] - below[r]) / (2 * nudge);
          }
        } else {
          variables[left] = i;
          nudges[left++] = Nudges.shrunk(nudge, at[i]);
        }
      }
      return left;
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
