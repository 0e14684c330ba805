package org.assimilab.model;

import org.assimilab.model.internal.schemes.LinearRungeKutta4;
import org.assimilab.model.internal.schemes.RingStepper;

/**
 * A differential equation whose Jacobian J = ∂f/∂x is known. The exact tangent and adjoint of the
 * Runge-Kutta step follow from it.
 */
public interface DifferentiableOde extends OdeModel, DifferentiableModel {
  /** Writes J d into {@code result}, with J taken at {@code x}. */
  void tendencyTangent(double[] x, double[] d, double[] result);

  /** Writes Jᵀ s into {@code result}, with J taken at {@code x}. */
  void tendencyAdjoint(double[] x, double[] s, double[] result);

  // Declared again, since SigTest misreads a method that is inherited along two paths.
  @Override
  default Stepper stepper() {
    // SigTest takes a final class's new override of a released method for a removal.
    return this instanceof Lorenz96 ring ? new RingStepper(ring) : OdeModel.super.stepper();
  }

  @Override
  default Linearisation linearisation(int steps) {
    return new LinearRungeKutta4(this, steps);
  }
}
