package org.assimilab.model.internal.correction;

import org.assimilab.internal.Checks;
import org.assimilab.model.Correction;

/** See {@link Correction#times}. */
public record ScaledCorrection(Correction whole, double factor) implements Correction {
  /** Checks the factor. */
  public ScaledCorrection {
    Checks.nonNegative("The correction's factor", factor);
  }

  @Override
  public int size() {
    return whole.size();
  }

  @Override
  public double[] parameters() {
    return whole.parameters();
  }

  @Override
  public Correction parameters(double[] values) {
    return whole.parameters(values).times(factor);
  }

  @Override
  public Evaluator evaluator() {
    Evaluator inner = whole.evaluator();
    double[] sensitivity = new double[size()];
    return new Evaluator() {
      @Override
      public void evaluate(double[] parameters, double[] state, double[] forcing) {
        inner.evaluate(parameters, state, forcing);
        scale(forcing, forcing);
      }

      @Override
      public void tangent(double[] parameters, double[] state, double[] forcing) {
        inner.tangent(parameters, state, forcing);
        scale(forcing, forcing);
      }

      @Override
      public void addAdjoint(double[] forcing, double[] parameters, double[] state) {
        scale(forcing, sensitivity);
        inner.addAdjoint(sensitivity, parameters, state);
      }
    };
  }

  private void scale(double[] from, double[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = factor * from[i];
    }
  }

  @Override
  public String toString() {
    return factor + " times " + whole;
  }
}
