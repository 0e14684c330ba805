package org.assimilab.nn;

import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;

/** A network's {@link Operator}s in a row, in standardised units, for one thread. */
final class Pipeline {
  /** The widest layer of a tile has about this many values, which keeps the work in cache. */
  private static final int TILE_VALUES = 2048;

  private static final int MAX_TILE = 128;

  private final Operator[] operators;
  private final int[] weightStarts;

  Pipeline(Architecture architecture, int capacity, boolean derivatives) {
    requireRoom(architecture, capacity, derivatives, 1);
    operators = new Operator[architecture.layers.size()];
    weightStarts = new int[operators.length];
    int at = 0;
    for (int i = 0; i < operators.length; i++) {
      Layer layer = architecture.layers.get(i);
      Shape input = architecture.shapes.get(i);
      operators[i] = layer.operator(input, capacity, derivatives);
      weightStarts[i] = at;
      at += (int) layer.weightCount(input);
    }
  }

  /** How many samples to take at a time. It depends on the architecture and never the machine. */
  static int tile(Architecture architecture) {
    int widest = architecture.shapes.stream().mapToInt(Shape::size).max().orElseThrow();
    return Math.max(8, Math.min(MAX_TILE, Integer.highestOneBit(TILE_VALUES / widest)));
  }

  /** Each layer is taken to need {@code spare} channels beyond its input and output. */
  static void requireRoom(Architecture architecture, int capacity, boolean derivatives, int spare) {
    long perSample = architecture.inputSize() + architecture.outputSize();
    for (int i = 0; i < architecture.layers.size(); i++) {
      Shape in = architecture.shapes.get(i);
      Shape out = architecture.shapes.get(i + 1);
      Layer layer = architecture.layers.get(i);
      List<Integer> weights = layer.weightShape(in);
      if (!weights.isEmpty() || layer instanceof Selection) {
        long length = Math.max(in.length(), out.length());
        int width = weights.size() > 2 ? weights.get(2) : 0;
        perSample += (in.channels() + out.channels() + spare) * (length + width);
      }
    }
    double values =
        (derivatives ? 3.0 : 1.0) * perSample * capacity
            + (derivatives ? 16.0 : 1.0) * architecture.weightCount();
    String what = "A batch of " + capacity + " in this network";
    String remedy = "use smaller batches or layers";
    Memory.requireRoom(what, 1, (long) values, remedy);
    // However large the heap, arrays are indexed by int.
    Checks.require(values < Integer.MAX_VALUE, "%s needs over 2^31 values: %s.", what, remedy);
  }

  void load(double[] weights) {
    for (int i = 0; i < operators.length; i++) {
      operators[i].load(weights, weightStarts[i]);
    }
  }

  double[] forward(double[] inputs, int samples) {
    double[] batch = inputs;
    for (Operator operator : operators) {
      batch = operator.forward(batch, samples);
    }
    return batch;
  }

  double[] tangent(double[] inputs, double[] weights) {
    double[] batch = inputs;
    for (int i = 0; i < operators.length; i++) {
      batch = operators[i].tangent(batch, weights, weightStarts[i]);
    }
    return batch;
  }

  /** Returns the inputs' adjoint if asked to; the weights' waits for {@link #drain}. */
  double[] adjoint(double[] outputs, boolean ofInputs, boolean ofWeights) {
    double[] batch = outputs;
    for (int i = operators.length - 1; i >= 0; i--) {
      if (ofWeights) {
        operators[i].accumulate(batch);
      }
      if (!ofInputs && weightStarts[i] == 0) {
        return null;
      }
      batch = operators[i].adjoint(batch);
    }
    return batch;
  }

  void drain(double[] gradient) {
    for (int i = 0; i < operators.length; i++) {
      operators[i].drain(gradient, weightStarts[i]);
    }
  }
}
