package org.assimilab.model.internal;

import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Progress;

/** A model's steps and its output as parts of an expression, for one thread. */
public final class ModelFunctions {
  private ModelFunctions() {}

  /** So many steps of a model. */
  public static final class Steps implements RowWise.Function {
    private final Model model;
    private final int steps;

    // Made when first needed, since a model without an adjoint can still give its values.
    private Stepper stepper;
    private Linearisation linear;

    /** For one thread. */
    public Steps(Model model, int steps) {
      this.model = model;
      this.steps = steps;
    }

    @Override
    public void value(double[] x, double[] y) {
      stepper = stepper == null ? model.stepper() : stepper;
      System.arraycopy(x, 0, y, 0, x.length);
      stepper.setTime(0);
      for (int k = 0; k < steps; k++) {
        Progress.checkStop();
        stepper.step(y);
      }
    }

    private void linearise(double[] x, double[] scratch) {
      linear = linear == null ? DifferentiableModel.of(model).linearisation(steps) : linear;
      System.arraycopy(x, 0, scratch, 0, x.length);
      linear.setTime(0);
      for (int k = 0; k < steps; k++) {
        Progress.checkStop();
        linear.step(k, scratch);
      }
    }

    @Override
    public void tangent(double[] x, double[] dx, double[] dy) {
      linearise(x, dy);
      System.arraycopy(dx, 0, dy, 0, x.length);
      for (int k = 0; k < steps; k++) {
        linear.tangent(k, dy);
      }
    }

    @Override
    public void adjoint(double[] x, double[] dy, double[] dx) {
      linearise(x, dx);
      System.arraycopy(dy, 0, dx, 0, x.length);
      for (int k = steps - 1; k >= 0; k--) {
        linear.adjoint(k, dx);
      }
    }
  }

  /** The physical state of a model's state. */
  public record Output(DifferentiableModel model) implements RowWise.Function {
    @Override
    public void value(double[] x, double[] y) {
      model.output(x, y);
    }

    @Override
    public void tangent(double[] x, double[] dx, double[] dy) {
      model.outputTangent(x, dx, dy);
    }

    @Override
    public void adjoint(double[] x, double[] dy, double[] dx) {
      model.outputAdjoint(x, dy, dx);
    }
  }
}
