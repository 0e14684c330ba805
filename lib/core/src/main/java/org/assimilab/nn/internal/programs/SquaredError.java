package org.assimilab.nn.internal.programs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.diff.Program;
import org.assimilab.internal.Vectors;
import org.assimilab.nn.Examples;
import org.assimilab.progress.Progress;

/** The mean squared error of a network on examples, and its gradient, a tile at a time. */
public final class SquaredError {
  private final Tiles tiles;
  private final double[] share;

  /** The tiles are those of {@link Compiled.Use#SQUARED_ERROR}. */
  public SquaredError(Tiles tiles) {
    this.tiles = tiles;
    share = new double[tiles.layers.weightCount()];
  }

  /** Over all examples. */
  public double mean(double[] weights, Examples examples) {
    int[] all = IntStream.range(0, examples.size()).toArray();
    return mean(weights, examples, all, 0, all.length, null);
  }

  /** Over the samples {@code order[from]} to {@code order[to - 1]}. The gradient may be null. */
  public double mean(
      double[] weights, Examples examples, int[] order, int from, int to, double[] gradient) {
    int tile = tiles.size;
    double terms = (double) (to - from) * tiles.layers.output().size();
    double sum = 0;
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    for (int first = from; first < to; first += tile) {
      Progress.checkStop();
      int count = Math.min(tile, to - first);
      gather(examples.inputs(), order, first, count, tiles.inputs);
      Program program = tiles.load(count);
      Compiled parts = tiles.parts(count);
      if (weights.length > 0 && (first == from || count < tile)) {
        program.set(parts.weights, weights);
      }
      program.set(parts.targets, gather(examples.targets(), order, first, count, tiles.outputs), 0);
      sum += program.value(parts.outputs);
      if (gradient != null && weights.length > 0) {
        program.get(parts.weightAdjoint, share);
        Vectors.addScaled(gradient, 1 / terms, share);
      }
    }
    return sum / terms;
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
