package org.assimilab.model;

/**
 * Steps of a {@link DifferentiableModel} that are remembered, so that perturbations can be carried
 * forwards and sensitivities backwards along them any number of times. Steps are numbered from 0.
 * All three operations work in place on {@link Model#size} values. It serves one thread.
 */
public interface Linearisation extends Clocked {
  /** Advances the state as the model's stepper does, and remembers this as step {@code k}. */
  void step(int k, double[] state);

  /** Replaces a perturbation d by M d, where M is the Jacobian of step {@code k}. */
  void tangent(int k, double[] perturbation);

  /** Replaces a sensitivity s by Mᵀ s, where M is the Jacobian of step {@code k}. */
  void adjoint(int k, double[] sensitivity);
}
