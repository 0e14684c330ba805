package org.assimilab.model.internal.forms;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Resources;

/** See {@link Model#startingAt}. */
public record ShiftedModel(Model model, double start) implements ForwardingDerivatives {
  /** Checks the start. */
  public ShiftedModel {
    Checks.finite("The time of the start", start);
  }

  @Override
  public Stepper stepper() {
    return shifted(Resources.held(model.stepper()));
  }

  @Override
  public Stepper stepper(RandomGenerator random) {
    return shifted(Resources.held(model.stepper(random)));
  }

  private Stepper shifted(Stepper inner) {
    inner.setTime(start);
    return new Stepper() {
      @Override
      public void setTime(double time) {
        inner.setTime(start + time);
      }

      @Override
      public void step(double[] state) {
        inner.step(state);
      }

      @Override
      public void stepAll(double[][] members) {
        inner.stepAll(members);
      }

      @Override
      public void advance(double[][] members, double time, int steps) {
        inner.advance(members, start + time, steps);
      }
    };
  }

  @Override
  public Linearisation linearisation(int steps) {
    Linearisation inner = Resources.held(DifferentiableModel.of(model).linearisation(steps));
    inner.setTime(start);
    return new Linearisation() {
      @Override
      public void setTime(double time) {
        inner.setTime(start + time);
      }

      @Override
      public void step(int k, double[] state) {
        inner.step(k, state);
      }

      @Override
      public void tangent(int k, double[] perturbation) {
        inner.tangent(k, perturbation);
      }

      @Override
      public void adjoint(int k, double[] sensitivity) {
        inner.adjoint(k, sensitivity);
      }
    };
  }

  @Override
  public String toString() {
    return model + ", starting at " + Text.number(start);
  }
}
