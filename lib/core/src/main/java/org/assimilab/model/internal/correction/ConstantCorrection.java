package org.assimilab.model.internal.correction;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Correction;

/** See {@link Correction#constant}. */
public final class ConstantCorrection implements Correction, Correction.Evaluator {
  private final double[] values;

  /** Copies the forcing. */
  public ConstantCorrection(double[] forcing) {
    values = Checks.finite("forcing", forcing).clone();
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public double[] parameters() {
    return values.clone();
  }

  @Override
  public Correction parameters(double[] forcing) {
    return new ConstantCorrection(Checks.length("The forcing", forcing, size()));
  }

  @Override
  public Evaluator evaluator() {
    return this;
  }

  @Override
  public void evaluate(double[] parameters, double[] state, double[] forcing) {
    System.arraycopy(parameters, 0, forcing, 0, size());
  }

  @Override
  public void tangent(double[] parameters, double[] state, double[] forcing) {
    evaluate(parameters, state, forcing);
  }

  @Override
  public void addAdjoint(double[] forcing, double[] parameters, double[] state) {
    Vectors.addScaled(parameters, 1, forcing);
  }

  @Override
  public String toString() {
    return "Constant forcing of " + size() + " values";
  }
}
