package org.assimilab.nn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.diff.Program;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Progress;

/** The mean squared error of a network on examples, and its gradient, a tile at a time. */
final class SquaredError {
  private final Network network;
  private final int tile;
  private final double[] inputs;
  private final double[] targets;
  private final double[] share;

  // By the number of samples in a tile.
  private final Compiled[] compiled;
  private final Program[] programs;

  SquaredError(Network network) {
    this.network = network;
    tile = Compiled.tile(network.architecture());
    inputs = new double[network.inputSize() * tile];
    targets = new double[network.outputSize() * tile];
    share = new double[network.weightCount()];
    compiled = new Compiled[tile + 1];
    programs = new Program[tile + 1];
  }

  double mean(double[] weights, Examples examples) {
    int[] all = IntStream.range(0, examples.size()).toArray();
    return mean(weights, examples, all, 0, all.length, null);
  }

  /** Over the samples {@code order[from]} to {@code order[to - 1]}. The gradient may be null. */
  double mean(
      double[] weights, Examples examples, int[] order, int from, int to, double[] gradient) {
    double terms = (double) (to - from) * network.outputSize();
    double sum = 0;
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    for (int first = from; first < to; first += tile) {
      Progress.checkStop();
      int count = Math.min(tile, to - first);
      if (programs[count] == null) {
        compiled[count] = network.compiled(Compiled.Use.SQUARED_ERROR, count);
        programs[count] = compiled[count].start(weights);
      }
      Compiled parts = compiled[count];
      Program program = programs[count];
      if (weights.length > 0 && (first == from || count < tile)) {
        program.set(parts.weights, weights);
      }
      program.set(parts.inputs, gather(examples.inputs(), order, first, count, inputs), 0);
      program.set(parts.targets, gather(examples.targets(), order, first, count, targets), 0);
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
