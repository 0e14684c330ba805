package org.assimilab.model.internal.forms;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.Batched;
import org.assimilab.math.internal.Differences;
import org.assimilab.math.internal.Jacobian;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Clock;
import org.assimilab.model.internal.schemes.LinearRungeKutta4;
import org.assimilab.progress.Resources;

/** See {@link DifferentiableModel#of}. */
public record FiniteDifferences(Model model) implements ForwardingModel, DifferentiableModel {

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    if (isSmall() || hasHiddenState()) {
      outputJacobian(state).times(change, physical);
    } else {
      DifferentiableModel.super.outputTangent(state, change, physical);
    }
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    if (isSmall() || hasHiddenState()) {
      outputJacobian(state).addTransposed(physical, sensitivity);
    } else {
      DifferentiableModel.super.outputAdjoint(state, physical, sensitivity);
    }
  }

  private boolean isSmall() {
    return size() <= Differences.MOST_VARIABLES;
  }

  private Jacobian outputJacobian(double[] state) {
    return KeptJacobians.at(state, model, () -> differences(model::output, outputSize()));
  }

  private Differences differences(BiConsumer<double[], double[]> function, int outputs) {
    String refusal =
        Text.format(
            "The model has %d variables and no adjoint. Finite differences serve a model in which"
                + " each value depends on up to %d others, and here some depend on more, as through"
                + " a mean, a transform, a solve or random draws: write it with arrays as an"
                + " ExpressionModel, implement DifferentiableModel or use an ensemble filter.",
            size(), Differences.MOST_VARIABLES);
    return Differences.of(function, size(), outputs, refusal);
  }

  @Override
  public Linearisation linearisation(int steps) {
    if (!isSmall() && model instanceof Ode ode) {
      // Each of a step's four stages widens the stencil, so the tendency has far fewer entries.
      return new LinearRungeKutta4(ode, slopesOf(ode, steps));
    }
    int size = size();
    if (isSmall()) {
      Memory.requireRoom("The Jacobians", (long) steps * size, size, "take fewer steps");
      Memory.requireFree(
          "The Jacobians", Memory.bytes((long) steps * size, size), "take fewer steps");
    }
    Stepper stepper = Resources.held(stepper());
    Clock clock = new Clock(timeStep());
    BiConsumer<double[], double[]> step =
        (from, to) -> {
          System.arraycopy(from, 0, to, 0, size);
          stepper.setTime(clock.now());
          stepper.step(to);
        };
    Batched batch =
        (from, to) -> {
          for (int row = 0; row < from.length; row++) {
            System.arraycopy(from[row], 0, to[row], 0, size);
          }
          stepper.advance(to, clock.now(), 1);
        };
    Jacobian[] jacobians = jacobians(placesItsMembers() ? batch : step, steps);
    double[] copy = new double[size];
    return new Linearisation() {
      @Override
      public void step(int k, double[] state) {
        jacobians[k].takeAt(state);
        stepper.setTime(clock.now());
        stepper.step(state);
        clock.tick(1);
      }

      @Override
      public void setTime(double time) {
        clock.set(time);
      }

      @Override
      public void tangent(int k, double[] perturbation) {
        System.arraycopy(perturbation, 0, copy, 0, size);
        jacobians[k].times(copy, perturbation);
      }

      @Override
      public void adjoint(int k, double[] sensitivity) {
        System.arraycopy(sensitivity, 0, copy, 0, size);
        Arrays.fill(sensitivity, 0, size, 0);
        jacobians[k].addTransposed(copy, sensitivity);
      }
    };
  }

  private Jacobian[] jacobians(BiConsumer<double[], double[]> function, int count) {
    Differences differences = differences(function, size());
    Jacobian[] jacobians = new Jacobian[count];
    Arrays.setAll(jacobians, k -> differences.jacobian());
    return jacobians;
  }

  private LinearRungeKutta4.Slopes slopesOf(Ode ode, int steps) {
    Jacobian[] jacobians = jacobians(ode::tendency, Math.multiplyExact(4, steps));
    return new LinearRungeKutta4.Slopes() {
      @Override
      public void takeAt(int stage, double[] x) {
        jacobians[stage].takeAt(x);
      }

      @Override
      public void tangent(int stage, double[] d, double[] result) {
        jacobians[stage].times(d, result);
      }

      @Override
      public void adjoint(int stage, double[] s, double[] result) {
        Arrays.fill(result, 0);
        jacobians[stage].addTransposed(s, result);
      }
    };
  }
}
