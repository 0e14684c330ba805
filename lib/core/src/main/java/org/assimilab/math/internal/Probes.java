package org.assimilab.math.internal;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Progress;

/** A function's values at one point, and to either side of it along some of its variables. */
final class Probes {
  static final int DIRECTIONS = 3;

  /** A batch of up to this many stays in the cache. */
  private static final int MOST_FORESEEN_VALUES = 1 << 15;

  final double[] at;
  final double[] centre;
  final double[] above;
  final double[] below;
  final double[] nudges;

  /** Uneven shares of the nudges, so that the effects of several variables never cancel. */
  private final double[] shares;

  private final BiConsumer<double[], double[]> function;
  private final double[] higher;
  private final double[] lower;
  private final double[][] points;
  private final double[][] values;
  private double[][] comingPoints = {};
  private double[][] comingValues = {};

  Probes(BiConsumer<double[], double[]> function, int inputs, int outputs) {
    this.function = function;
    at = new double[inputs];
    higher = new double[inputs];
    lower = new double[inputs];
    nudges = new double[inputs];
    centre = new double[outputs];
    above = new double[outputs];
    below = new double[outputs];
    points = new double[][] {higher, lower};
    values = new double[][] {above, below};
    shares = new SplittableRandom(0).doubles(inputs + DIRECTIONS, 0.25, 1).toArray();
  }

  void centreOn(double[] point) {
    System.arraycopy(point, 0, at, 0, at.length);
    putBack();
    function.accept(higher, centre);
    double typical = Vectors.rms(at);
    for (int i = 0; i < at.length; i++) {
      nudges[i] = Nudges.first(at[i], typical);
    }
  }

  /** A variable's part in one of a few directions that favour none. */
  double uneven(int variable, int direction) {
    return shares[variable + direction] * nudges[variable];
  }

  /** Moves a variable up and down by this much, in the next evaluation alone. */
  void move(int variable, double by) {
    higher[variable] = at[variable] + by;
    lower[variable] = at[variable] - by;
  }

  void evaluate() {
    Progress.checkStop();
    Batched.evaluate(function, points, values, 2);
    putBack();
  }

  /** How many groups {@link #foresee} may take: none, unless a call costs more than a point. */
  int foresight() {
    int fitting = MOST_FORESEEN_VALUES / (2 * Math.max(at.length, centre.length));
    return function instanceof Batched && fitting > 1 ? fitting : 0;
  }

  /** Evaluates in one call what moving each of these groups by its nudges would give. */
  void foresee(int[][] groups, int first, int count) {
    if (comingPoints.length < 2 * count) {
      comingPoints = new double[2 * count][at.length];
      comingValues = new double[2 * count][centre.length];
    }
    for (int row = 0; row < 2 * count; row++) {
      System.arraycopy(at, 0, comingPoints[row], 0, at.length);
      for (int variable : groups[first + row / 2]) {
        comingPoints[row][variable] += row % 2 == 0 ? nudges[variable] : -nudges[variable];
      }
    }
    Batched.evaluate(function, comingPoints, comingValues, 2 * count);
  }

  /** Takes the place of moving and evaluating the k-th of the groups last foreseen. */
  void recall(int k) {
    System.arraycopy(comingValues[2 * k], 0, above, 0, above.length);
    System.arraycopy(comingValues[2 * k + 1], 0, below, 0, below.length);
  }

  private void putBack() {
    System.arraycopy(at, 0, higher, 0, at.length);
    System.arraycopy(at, 0, lower, 0, at.length);
  }

  /** A value that read none of the moved variables is the same to the last bit. */
  boolean changed(int row) {
    return differs(above[row], centre[row]) || differs(below[row], centre[row]);
  }

  private static boolean differs(double a, double b) {
    return a != b && !(Double.isNaN(a) && Double.isNaN(b));
  }

  /** The second difference of a value, less what rounding explains. */
  double bend(int row) {
    return Math.abs(above[row] + below[row] - 2 * centre[row]) - rounding(row);
  }

  double rounding(int row) {
    return Nudges.ROUNDING * Math.abs(centre[row]);
  }
}
