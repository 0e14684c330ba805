package org.assimilab.model;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.diff.internal.Linearised;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.internal.RowWise;
import org.assimilab.nn.Network;

/**
 * A model whose step is an array expression, so that its tangent and adjoint are exact whatever it
 * couples. Variables in the expression keep their starting values in a run, and get their gradients
 * through {@link #advance(Tensor, int)}.
 *
 * <pre>{@code
 * ExpressionModel.ode(40, 0.05,
 *     x -> x.shift(1).minus(x.shift(-2)).times(x.shift(-1)).minus(x).plus(8))
 * }</pre>
 *
 * <p>The expression gets one state, and {@link Tensor#mapRows} makes it one of whole ensembles.
 */
public final class ExpressionModel implements DifferentiableModel {
  private final int size;
  private final double timeStep;
  private final UnaryOperator<Tensor> expression;
  private final boolean isTendency;

  private ExpressionModel(
      int size, double timeStep, UnaryOperator<Tensor> expression, boolean isTendency) {
    this.size = Checks.atLeast("The size", size, 1);
    this.timeStep = Checks.positive("The time step", timeStep);
    this.expression = Objects.requireNonNull(expression, "expression");
    this.isTendency = isTendency;
    Tensor result = expression.apply(Tensor.input("the state", size));
    Checks.require(
        result.shape().length == 1 && result.size() == size,
        "The expression turns a state of shape [%d] into a %s: keep the shape.",
        size,
        result);
  }

  /** The equation dx/dt = f(x), stepped by classical fourth-order Runge-Kutta. */
  public static ExpressionModel ode(int size, double timeStep, UnaryOperator<Tensor> tendency) {
    return new ExpressionModel(size, timeStep, tendency, true);
  }

  /** The same with a network as the tendency. */
  public static ExpressionModel ode(Network tendency, double timeStep) {
    return ode(tendency.inputSize(), timeStep, tendency::apply);
  }

  /** A map from one state to the next. */
  public static ExpressionModel discrete(int size, double timeStep, UnaryOperator<Tensor> step) {
    return new ExpressionModel(size, timeStep, step, false);
  }

  /** The same with a network as the map. */
  public static ExpressionModel discrete(Network step, double timeStep) {
    return discrete(step.inputSize(), timeStep, step::apply);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double timeStep() {
    return timeStep;
  }

  private Tensor step(UnaryOperator<Tensor> f, Tensor x) {
    if (!isTendency) {
      return f.apply(x);
    }
    Tensor k1 = f.apply(x);
    Tensor k2 = f.apply(x.plus(k1.times(timeStep / 2)));
    Tensor k3 = f.apply(x.plus(k2.times(timeStep / 2)));
    Tensor k4 = f.apply(x.plus(k3.times(timeStep)));
    return x.plus(k1.plus(k2.plus(k3).times(2)).plus(k4).times(timeStep / 6));
  }

  @Override
  public Tensor advance(Tensor states, int steps) {
    Tensor x = RowWise.rows("The model", states, size);
    for (int k = Checks.atLeast("The number of steps", steps, 0); k > 0; k--) {
      x = step(rows -> rows.mapRows(expression), x);
    }
    return x.reshape(states.shape());
  }

  @Override
  public Stepper stepper() {
    return new Stepper() {
      private Batch one;
      private Batch all;

      @Override
      public void step(double[] state) {
        one = one == null ? new Batch(1) : one;
        one.program.set(one.before, state, 0).get(one.after, state, 0);
      }

      @Override
      public void stepAll(double[][] members) {
        if (members.length > 0) {
          all =
              all == null || all.before.length(0) != members.length
                  ? new Batch(members.length)
                  : all;
          all.step(members);
        }
      }
    };
  }

  /** One step of a fixed number of states. */
  private final class Batch {
    final Tensor before;
    final Tensor after;
    final Program program;
    final double[] values;

    Batch(int count) {
      before = Tensor.input("the state", count, size);
      after = advance(before, 1);
      program = Program.of(after).unchecked();
      values = new double[before.size()];
    }

    void step(double[][] members) {
      for (int m = 0; m < members.length; m++) {
        System.arraycopy(members[m], 0, values, m * size, size);
      }
      program.set(before, values).get(after, values);
      for (int m = 0; m < members.length; m++) {
        System.arraycopy(values, m * size, members[m], 0, size);
      }
    }
  }

  /** It keeps only each step's start, and computes the step again for each product. */
  @Override
  public Linearisation linearisation(int steps) {
    double[][] starts = Memory.matrix("The linearised steps", steps, size, "take fewer steps");
    Tensor x = Tensor.input("the state", size);
    Linearised.Point point = new Linearised(step(expression, x), x).point();
    return new Linearisation() {
      private int current = -1;

      @Override
      public void step(int k, double[] state) {
        System.arraycopy(state, 0, starts[k], 0, size);
        current = -1;
        at(k).value(state);
      }

      @Override
      public void tangent(int k, double[] perturbation) {
        at(k).change(0, perturbation).tangent(perturbation);
      }

      @Override
      public void adjoint(int k, double[] sensitivity) {
        at(k).sensitivity(sensitivity).adjoint(0, sensitivity);
      }

      private Linearised.Point at(int k) {
        boolean moved = k != current;
        current = k;
        return moved ? point.set(0, starts[k]) : point;
      }
    };
  }

  @Override
  public String toString() {
    return "An expression of " + size + " variables, with steps of " + timeStep;
  }
}
