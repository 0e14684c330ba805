package org.assimilab.nn;

import java.util.stream.IntStream;
import org.assimilab.progress.Progress;

/** The mean squared error of a network on examples, and its gradient, a tile at a time. */
final class SquaredError {
  private final Network network;
  private final Pipeline pipeline;
  private final int tile;
  private final double[] inputs;
  private final double[] errors;

  SquaredError(Network network, boolean derivatives) {
    this.network = network;
    tile = Pipeline.tile(network.architecture());
    pipeline = new Pipeline(network.architecture(), tile, derivatives);
    inputs = new double[network.inputSize() * tile];
    errors = new double[network.outputSize() * tile];
  }

  double mean(double[] weights, Examples examples) {
    int[] all = IntStream.range(0, examples.size()).toArray();
    return mean(weights, examples, all, 0, all.length, null);
  }

  /** Over the samples {@code order[from]} to {@code order[to - 1]}. The gradient may be null. */
  double mean(
      double[] weights, Examples examples, int[] order, int from, int to, double[] gradient) {
    Architecture architecture = network.architecture();
    pipeline.load(weights);
    double terms = (double) (to - from) * network.outputSize();
    double sum = 0;
    for (int first = from; first < to; first += tile) {
      Progress.checkStop();
      int count = Math.min(tile, to - first);
      gather(examples.inputs(), order, first, count, inputs);
      gather(examples.targets(), order, first, count, errors);
      network.inputStandardisation().apply(inputs, inputs, architecture.input().length() * count);
      network.outputStandardisation().apply(errors, errors, architecture.output().length() * count);
      sum += compare(pipeline.forward(inputs, count), network.outputSize() * count, 2 / terms);
      if (gradient != null) {
        pipeline.adjoint(errors, false, true);
      }
    }
    if (gradient != null) {
      pipeline.drain(gradient);
    }
    return sum / terms;
  }

  /** Turns the targets into scaled errors, and returns the sum of the squared errors. */
  private double compare(double[] outputs, int size, double scale) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double error = outputs[i] - errors[i];
      sum += error * error;
      errors[i] = scale * error;
    }
    return sum;
  }

  private static void gather(double[][] rows, int[] order, int first, int count, double[] batch) {
    int s = 0;
    // Four rows at a time, so that their cache misses overlap.
    for (; s + 4 <= count; s += 4) {
      double[] a = rows[order[first + s]];
      double[] b = rows[order[first + s + 1]];
      double[] c = rows[order[first + s + 2]];
      double[] d = rows[order[first + s + 3]];
      for (int i = 0; i < a.length; i++) {
        int at = i * count + s;
        batch[at] = a[i];
        batch[at + 1] = b[i];
        batch[at + 2] = c[i];
        batch[at + 3] = d[i];
      }
    }
    for (; s < count; s++) {
      double[] row = rows[order[first + s]];
      for (int i = 0; i < row.length; i++) {
        batch[i * count + s] = row[i];
      }
    }
  }
}
