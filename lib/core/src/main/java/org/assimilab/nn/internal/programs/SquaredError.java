package org.assimilab.nn.internal.programs;

import org.assimilab.diff.Program;
import org.assimilab.internal.Vectors;
import org.assimilab.nn.Examples;
import org.assimilab.progress.Progress;

/** A network's squared error on examples, and its gradient, a tile at a time on one thread. */
public final class SquaredError {
  private final Tiles tiles;
  private final double[] share;

  /** The tiles are those of {@link Compiled.Use#SQUARED_ERROR}. */
  public SquaredError(Tiles tiles) {
    this.tiles = tiles;
    share = new double[tiles.layers.weightCount()];
  }

  /**
   * The sum over the samples {@code order[from]} to {@code order[to - 1]}, in standardised units.
   * The gradient may be null.
   */
  public double sum(
      double[] weights, Examples examples, int[] order, int from, int to, double[] gradient) {
    int tile = tiles.size;
    double sum = 0;
    for (int first = from; first < to; first += tile) {
      Progress.checkStop();
      int count = Math.min(tile, to - first);
      fetch(examples, order, first, count);
      gather(examples.inputs(), order, first, count, tiles.inputs);
      Program program = tiles.load(count);
      Compiled parts = tiles.parts(count);
      if (weights.length > 0 && (first == from || count < tile)) {
        program.set(parts.weights, weights);
      }
      program.set(parts.targets, gather(examples.targets(), order, first, count, tiles.outputs), 0);
      sum += program.value(parts.outputs);
      if (gradient != null && weights.length > 0) {
        program.get(parts.weightAdjoint, first == from ? gradient : share);
        if (first > from) {
          Vectors.addScaled(gradient, 1, share);
        }
      }
    }
    return sum;
  }

  /**
   * Shuffled rows are in no cache. Touching them all first lets the memory work on many at once.
   */
  private void fetch(Examples examples, int[] order, int first, int count) {
    double sum = 0;
    for (int s = first; s < first + count; s++) {
      double[] input = examples.inputs()[order[s]];
      double[] target = examples.targets()[order[s]];
      sum += input[0] + target[0];
    }
    // Java keeps only reads whose result goes somewhere.
    tiles.inputs[0] = sum;
  }

  private static double[] gather(
      double[][] rows, int[] order, int first, int count, double[] tile) {
    for (int s = 0; s < count; s++) {
      double[] row = rows[order[first + s]];
      System.arraycopy(row, 0, tile, s * row.length, row.length);
    }
    return tile;
  }
}
