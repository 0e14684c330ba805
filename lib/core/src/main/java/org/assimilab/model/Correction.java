package org.assimilab.model;

import java.util.function.BinaryOperator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.model.internal.correction.ConstantCorrection;
import org.assimilab.model.internal.correction.ExpressionCorrection;
import org.assimilab.model.internal.correction.ScaledCorrection;

/**
 * An estimate w = F(p, x) of what a model misses in one step, from parameters p and a state x. It
 * is immutable. {@link CorrectedModel} adds it after every step, and 4D-Var can estimate p.
 */
public interface Correction {
  /** Evaluates and differentiates one correction, with any parameters. It serves one thread. */
  interface Evaluator {
    /** Writes F(p, x) into {@code forcing}; the derivatives below are taken at this point. */
    void evaluate(double[] parameters, double[] state, double[] forcing);

    /** Writes Fᵖ δp + Fˣ δx into {@code forcing}. */
    void tangent(double[] parameters, double[] state, double[] forcing);

    /** Adds Fᵖᵀ s to {@code parameters} and Fˣᵀ s to {@code state}, for s = {@code forcing}. */
    void addAdjoint(double[] forcing, double[] parameters, double[] state);
  }

  /** The same forcing whatever the state; the forcing's values are the parameters. */
  static Correction constant(double[] forcing) {
    return new ConstantCorrection(forcing);
  }

  /**
   * An array expression {@code (p, x) -> ...} of the parameters and the state, such as {@code
   * network::apply}.
   */
  static Correction of(int size, double[] parameters, BinaryOperator<Tensor> forcing) {
    return ExpressionCorrection.of(size, parameters, forcing);
  }

  /** The number of values in a state, and in the forcing. */
  int size();

  /** A copy of the parameters. */
  double[] parameters();

  /** This correction with other parameters. */
  Correction parameters(double[] values);

  /** A new evaluator. */
  Evaluator evaluator();

  /** This correction with its forcing multiplied by a factor of 0 or more. */
  default Correction times(double factor) {
    return new ScaledCorrection(this, factor);
  }

  /** The forcing at a state, in the state's units per model step. */
  default double[] at(double[] state) {
    double[] forcing = new double[size()];
    evaluator().evaluate(parameters(), Checks.length("The state", state, size()), forcing);
    return forcing;
  }
}
