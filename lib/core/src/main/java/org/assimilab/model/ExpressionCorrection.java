package org.assimilab.model;

import java.util.List;
import java.util.function.BinaryOperator;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** See {@link Correction#of}. */
final class ExpressionCorrection implements Correction {
  private final double[] parameters;
  private final Compiled compiled;

  /** Traced once, since a corrected model takes an evaluator for each step of a window. */
  private record Compiled(
      Tensor p,
      Tensor x,
      Tensor dp,
      Tensor dx,
      Tensor forcing,
      Tensor tangent,
      Tensor adjoint,
      Program program) {}

  private ExpressionCorrection(double[] parameters, Compiled compiled) {
    Checks.finite("parameters", Checks.length("The parameters", parameters, compiled.p.size()));
    this.parameters = parameters.clone();
    this.compiled = compiled;
  }

  static Correction of(int size, double[] parameters, BinaryOperator<Tensor> expression) {
    Tensor p =
        Tensor.input(
            "the parameters", Checks.atLeast("The number of parameters", parameters.length, 1));
    Tensor x = Tensor.input("the state", Checks.atLeast("The size", size, 1));
    Tensor dp = Tensor.input("their change", p.shape());
    Tensor dx = Tensor.input("its change", size);
    Tensor forcing = expression.apply(p, x).broadcast(size);
    Tensor tangent = forcing.tangent(List.of(p, x), List.of(dp, dx));
    Tensor adjoint = forcing.adjoint(dx, p, x);
    Program program = Program.of(forcing).andSeparately(tangent).andSeparately(adjoint).unchecked();
    return new ExpressionCorrection(
        parameters, new Compiled(p, x, dp, dx, forcing, tangent, adjoint, program));
  }

  @Override
  public int size() {
    return compiled.x.size();
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public Correction parameters(double[] values) {
    return new ExpressionCorrection(values, compiled);
  }

  @Override
  public Evaluator evaluator() {
    Program program = compiled.program.copy();
    double[] joined = new double[compiled.adjoint.size()];
    int count = parameters.length;
    return new Evaluator() {
      @Override
      public void evaluate(double[] values, double[] state, double[] forcing) {
        program
            .set(compiled.p, values, 0)
            .set(compiled.x, state, 0)
            .get(compiled.forcing, forcing, 0);
      }

      @Override
      public void tangent(double[] values, double[] state, double[] forcing) {
        program
            .set(compiled.dp, values, 0)
            .set(compiled.dx, state, 0)
            .get(compiled.tangent, forcing, 0);
      }

      @Override
      public void addAdjoint(double[] forcing, double[] values, double[] state) {
        program.set(compiled.dx, forcing, 0).get(compiled.adjoint, joined);
        for (int i = 0; i < count; i++) {
          values[i] += joined[i];
        }
        for (int i = count; i < joined.length; i++) {
          state[i - count] += joined[i];
        }
      }
    };
  }

  @Override
  public String toString() {
    return "A correction of " + size() + " variables, with " + parameters.length + " parameters";
  }
}
