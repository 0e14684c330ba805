package org.assimilab.diff;

/**
 * A step of an expression that you compute yourself, with its own derivatives; see {@link
 * Tensor#apply}. It works in doubles, on flat arrays in which the last axis runs fastest. Every
 * array to be written comes filled with zeros; leave the others as they are.
 */
public interface Operation {
  /** What messages call it. */
  String name();

  /** The result's shape, for inputs of these shapes. By default it is the first input's. */
  default int[] shape(int[][] inputs) {
    return inputs[0];
  }

  /** Writes y = f(x₁, x₂, ...). */
  void value(double[][] inputs, double[] result);

  /** Writes δy = Σ (∂f/∂xᵢ) δxᵢ, for changes δxᵢ of the inputs. */
  void tangent(double[][] inputs, double[][] changes, double[] result);

  /** Writes (∂f/∂xᵢ)ᵀ s for each input, where s is a sensitivity to the result. */
  void adjoint(double[][] inputs, double[] sensitivity, double[][] results);

  /** The operation for one thread: this one, unless it keeps scratch space. */
  default Operation forOneThread() {
    return this;
  }
}
