package org.assimilab.model.internal.correction;

import java.util.function.BinaryOperator;
import org.assimilab.diff.Tensor;
import org.assimilab.diff.internal.Linearised;
import org.assimilab.internal.Checks;
import org.assimilab.model.Correction;

/** See {@link Correction#of}. */
public final class ExpressionCorrection implements Correction {
  private static final int PARAMETERS = 0;
  private static final int STATE = 1;

  private final int size;
  private final double[] parameters;

  /** Traced once, since a corrected model takes an evaluator for each step of a window. */
  private final Linearised function;

  private ExpressionCorrection(int size, double[] parameters, Linearised function) {
    this.size = size;
    this.parameters = Checks.finite("parameters", parameters).clone();
    this.function = function;
  }

  /** The expression gets the parameters and a state of this size. */
  public static Correction of(int size, double[] parameters, BinaryOperator<Tensor> expression) {
    Tensor p =
        Tensor.input(
            "the parameters", Checks.atLeast("The number of parameters", parameters.length, 1));
    Tensor x = Tensor.input("the state", Checks.atLeast("The size", size, 1));
    Tensor forcing = expression.apply(p, x).broadcast(size);
    return new ExpressionCorrection(size, parameters, new Linearised(forcing, p, x));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public Correction parameters(double[] values) {
    return new ExpressionCorrection(
        size, Checks.length("The parameters", values, parameters.length), function);
  }

  @Override
  public Evaluator evaluator() {
    Linearised.Point point = function.point();
    return new Evaluator() {
      @Override
      public void evaluate(double[] values, double[] state, double[] forcing) {
        point.set(PARAMETERS, values).set(STATE, state).value(forcing);
      }

      @Override
      public void tangent(double[] values, double[] state, double[] forcing) {
        point.change(PARAMETERS, values).change(STATE, state).tangent(forcing);
      }

      @Override
      public void addAdjoint(double[] forcing, double[] values, double[] state) {
        point.sensitivity(forcing).addAdjoint(PARAMETERS, values);
        point.addAdjoint(STATE, state);
      }
    };
  }

  @Override
  public String toString() {
    return "A correction of " + size() + " variables, with " + parameters.length + " parameters";
  }
}
