package org.assimilab.nn;

/** A network's {@link FloatOperator}s in a row, in standardised units, for one thread. */
final class FloatPipeline {
  /** The widest layer of a tile has up to this many values, which keeps the work in cache. */
  private static final int TILE_VALUES = 24_000;

  private static final int MAX_TILE = 32;

  private final FloatOperator[] operators;
  private final int[] weightStarts;

  /** The network's weights start at {@code at} in the arrays that this will be given. */
  FloatPipeline(Architecture architecture, int at, int capacity, boolean derivatives) {
    Pipeline.requireRoom(architecture, capacity, derivatives, FloatKernels.GROUP);
    operators = new FloatOperator[architecture.layers.size()];
    weightStarts = new int[operators.length];
    int next = at;
    for (int i = 0; i < operators.length; i++) {
      Layer layer = architecture.layers.get(i);
      Shape input = architecture.shapes.get(i);
      operators[i] = layer.floatOperator(input, capacity, derivatives);
      weightStarts[i] = next;
      next += (int) layer.weightCount(input);
    }
  }

  /** How many samples to take at a time. It depends on the architecture and never the machine. */
  static int tile(Architecture architecture) {
    int widest = architecture.shapes.stream().mapToInt(Shape::size).max().orElseThrow();
    return Math.max(1, Math.min(MAX_TILE, Integer.highestOneBit(TILE_VALUES / widest)));
  }

  void load(double[] weights) {
    for (int i = 0; i < operators.length; i++) {
      operators[i].load(weights, weightStarts[i]);
    }
  }

  float[] forward(float[] inputs, int samples) {
    float[] batch = inputs;
    for (FloatOperator operator : operators) {
      batch = operator.forward(batch, samples);
    }
    return batch;
  }

  /** Writes the weights' gradient, and returns the inputs' adjoint if asked to. */
  float[] backward(float[] outputs, boolean ofInputs, float[] gradient) {
    float[] batch = outputs;
    for (int i = operators.length - 1; i >= 0; i--) {
      batch = operators[i].backward(batch, ofInputs || i > 0);
      operators[i].gradient(gradient, weightStarts[i]);
    }
    return batch;
  }
}
