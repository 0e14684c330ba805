package org.assimilab.nn;

/**
 * An {@link Operator} in floats, for layers of many channels. A batch holds sample after sample,
 * with the channels of one position side by side (see {@link Shape#interleaved}), so that vectors
 * run across channels and any number of samples is fast.
 */
interface FloatOperator {
  /** A new batch, with the spare values at its end that {@link FloatKernels} may touch. */
  static float[] batch(Shape shape, int capacity) {
    return new float[FloatKernels.padded(shape.size() * capacity) + FloatKernels.GROUP];
  }

  default void load(double[] weights, int at) {}

  float[] forward(float[] inputs, int samples);

  /** Finds the weights' gradient for the last batch, and returns the inputs' adjoint if asked. */
  float[] backward(float[] outputs, boolean ofInputs);

  /** Writes out the weights' gradient. */
  default void gradient(float[] all, int at) {}
}
