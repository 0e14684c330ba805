package org.assimilab.model.internal.schemes;

import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;

/** A linear model is its own tangent, and has nothing to remember. */
public record ConstantLinearisation(Stepper forwards, Stepper transposed) implements Linearisation {
  @Override
  public void step(int k, double[] state) {
    forwards.step(state);
  }

  @Override
  public void tangent(int k, double[] perturbation) {
    forwards.step(perturbation);
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    transposed.step(sensitivity);
  }
}
