package org.assimilab.math.internal;

import java.util.function.BiConsumer;

/** Makes the Jacobians of one function, from central differences. They serve one thread. */
public interface Differences {
  /** The most variables on which one value may depend. Each costs two evaluations. */
  int MOST_VARIABLES = 500;

  /** A new Jacobian, which has yet to be taken at a point. */
  Jacobian jacobian();

  /**
   * For a function {@code (from, to) -> ...} that writes its outputs and leaves its inputs alone.
   *
   * @param refusal the message for a function whose values depend on too many variables
   */
  static Differences of(
      BiConsumer<double[], double[]> function, int inputs, int outputs, String refusal) {
    return inputs <= MOST_VARIABLES
        ? () -> new DenseJacobian(function, inputs, outputs)
        : new SparseDifferences(function, inputs, outputs, refusal);
  }
}
