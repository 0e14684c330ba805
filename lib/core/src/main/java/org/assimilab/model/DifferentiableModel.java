package org.assimilab.model;

import org.assimilab.model.internal.forms.FiniteDifferences;

/**
 * A model with a tangent (products with the Jacobian M of a step) and an adjoint (products with its
 * transpose, for the plain dot product). {@link ModelContract#check} tells whether they are right.
 *
 * <p>A model that overrides {@link #output} also overrides {@link #outputTangent} and {@link
 * #outputAdjoint}.
 */
public interface DifferentiableModel extends Model {
  /** A new linearisation with room for this many steps, for use by one thread. */
  Linearisation linearisation(int steps);

  /**
   * The model itself if it is differentiable; otherwise the model with Jacobians from central
   * differences. It may have any size if each value depends on at most 500 others; one in which
   * they depend on more is refused at its first linearised step.
   */
  static DifferentiableModel of(Model model) {
    return model instanceof DifferentiableModel exact ? exact : new FiniteDifferences(model);
  }

  /**
   * Writes into {@code physical} ({@link #outputSize} values) the change of the output that a small
   * {@code change} of {@code state} causes.
   */
  default void outputTangent(double[] state, double[] change, double[] physical) {
    System.arraycopy(change, 0, physical, 0, outputSize());
  }

  /**
   * The transpose of {@link #outputTangent}: <b>adds</b> to {@code sensitivity} ({@link #size}
   * values) the effect of {@code physical}, a sensitivity to the output.
   */
  default void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    for (int i = 0, count = outputSize(); i < count; i++) {
      sensitivity[i] += physical[i];
    }
  }
}
