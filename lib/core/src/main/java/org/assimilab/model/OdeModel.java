package org.assimilab.model;

import org.assimilab.model.internal.forms.Substepped;
import org.assimilab.model.internal.schemes.RungeKutta4;

/** A model given by a differential equation and stepped by classical fourth-order Runge-Kutta. */
public interface OdeModel extends Model {
  /** Writes dx/dt at {@code x} into {@code dxdt}, per model time unit. */
  void tendency(double[] x, double[] dxdt);

  @Override
  default Stepper stepper() {
    RungeKutta4 scheme = new RungeKutta4(this);
    double dt = timeStep();
    return state -> scheme.step(state, dt);
  }

  /**
   * This model, with a shorter step for states far outside the attractor, where a fixed step would
   * overflow. A state whose largest magnitude m exceeds {@code limit} takes ceil(4 m / limit)
   * substeps, at most 10,000; any other state is stepped exactly as before.
   */
  default Model withSubstepsAbove(double limit) {
    return new Substepped(this, limit);
  }
}
