package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import org.assimilab.progress.Memento;
import org.assimilab.space.Space;

/** Errors and spreads weighted by area: their time means for each layer and for each variable. */
final class LayerScores {
  private final Space space;

  /** Each point's share of the area. */
  private final double[] shares;

  /** Whether the cells differ in area. */
  final boolean uneven;

  /** The first layer of each variable, and then the number of layers. */
  private final int[] firsts;

  // Sums over the scored cycles: of each layer, and after those of each variable.
  private final double[] errors;
  private final double[] spreads;
  private int cycles;

  // Of the cycle just measured, over all layers.
  double error;
  double spread;

  /** Null if it would say no more than the plain scores. */
  static LayerScores of(Space space) {
    boolean plain =
        space.size() == space.points()
            && (space.isScattered() || space.isEvenlySpaced() && !space.isSpherical());
    return plain ? null : new LayerScores(space);
  }

  private LayerScores(Space space) {
    this.space = space;
    shares = space.areas();
    var range = Arrays.stream(shares).summaryStatistics();
    uneven = range.getMax() > range.getMin() * (1 + 1e-9);
    Arrays.setAll(shares, point -> shares[point] / range.getSum());
    int variables = space.variables().size();
    firsts = new int[variables + 1];
    Arrays.setAll(
        firsts,
        v ->
            (v == variables ? space.size() : space.index(space.variables().get(v), 0, 0))
                / shares.length);
    errors = new double[firsts[variables] + variables];
    spreads = new double[errors.length];
  }

  /** The truth may be null. */
  void measure(double[] mean, double[] variance, double[] truth, boolean scored) {
    int layers = firsts[firsts.length - 1];
    double allSquares = 0;
    double allVariance = 0;
    for (int v = 0; v + 1 < firsts.length; v++) {
      double variableSquares = 0;
      double variableVariance = 0;
      for (int layer = firsts[v]; layer < firsts[v + 1]; layer++) {
        double squares = 0;
        double variances = 0;
        for (int point = 0, i = layer * shares.length; point < shares.length; point++, i++) {
          squares +=
              truth == null ? 0 : shares[point] * (mean[i] - truth[i]) * (mean[i] - truth[i]);
          variances += shares[point] * variance[i];
        }
        add(scored, layer, squares, variances);
        variableSquares += squares;
        variableVariance += variances;
      }
      int levels = firsts[v + 1] - firsts[v];
      add(scored, layers + v, variableSquares / levels, variableVariance / levels);
      allSquares += variableSquares;
      allVariance += variableVariance;
    }
    error = Math.sqrt(allSquares / layers);
    spread = Math.sqrt(allVariance / layers);
    cycles += scored ? 1 : 0;
  }

  private void add(boolean scored, int row, double squares, double variance) {
    if (scored) {
      errors[row] += Math.sqrt(squares);
      spreads[row] += Math.sqrt(variance);
    }
  }

  /** The mean of a variable's error or spread at the level of this number, or with -1 at all. */
  double mean(String variable, int level, boolean ofSpread) {
    int row =
        level < 0
            ? firsts[firsts.length - 1] + space.variables().indexOf(variable)
            : space.index(variable, level, 0) / shares.length;
    return (ofSpread ? spreads : errors)[row] / cycles;
  }

  /** Each value's share of the whole area, over all layers. */
  double share(int index) {
    return shares[index % shares.length] / firsts[firsts.length - 1];
  }

  void keep(Memento memento) {
    memento.numbers(errors);
    memento.numbers(spreads);
    cycles = memento.count(cycles);
  }
}
