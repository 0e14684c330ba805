package org.assimilab.model.internal.covariance;

import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;

/** See {@link Covariance#diagonal(double[])}. */
public final class DiagonalCovariance implements Covariance, Covariance.Root {
  private final double[] deviations;

  /** From each variable's standard deviation. */
  public DiagonalCovariance(double[] deviations) {
    Checks.atLeast("The covariance's size", deviations.length, 1);
    for (double deviation : deviations) {
      Checks.nonNegative("The standard deviation", deviation);
    }
    this.deviations = deviations.clone();
  }

  @Override
  public int size() {
    return deviations.length;
  }

  @Override
  public int rank() {
    return size();
  }

  @Override
  public Root root() {
    return this;
  }

  @Override
  public void multiply(double[] v, double[] x) {
    for (int i = 0; i < deviations.length; i++) {
      x[i] = deviations[i] * v[i];
    }
  }

  @Override
  public void multiplyTransposed(double[] x, double[] v) {
    multiply(x, v);
  }

  @Override
  public String toString() {
    return "Diagonal covariance of " + size() + " variables";
  }
}
