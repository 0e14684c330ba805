package org.assimilab.nn;

/**
 * One layer at work on one thread. A batch of n samples is an array with value i of sample s at
 * {@code i * n + s}, so that every inner loop runs along memory. Each method may overwrite the
 * batch it is given, and returns that array or one of its own. Derivatives are taken at the last
 * forward pass. {@code at} is where the layer's weights start among the network's.
 */
interface Operator {
  default void load(double[] weights, int at) {}

  double[] forward(double[] inputs, int samples);

  /** Null {@code inputs} or {@code weights} mean no change in them; null comes back for none. */
  double[] tangent(double[] inputs, double[] weights, int at);

  /** Applies the transposed Jacobian with respect to the inputs. */
  double[] adjoint(double[] outputs);

  /** Adds the batch's share of the weights' gradient to a running sum. */
  default void accumulate(double[] outputs) {}

  /** Writes the running sum out and clears it. */
  default void drain(double[] gradient, int at) {}
}
