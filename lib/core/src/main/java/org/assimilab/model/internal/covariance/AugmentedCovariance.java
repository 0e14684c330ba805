package org.assimilab.model.internal.covariance;

import org.assimilab.model.Covariance;

/** A state's covariance, followed by independent parameters of these standard deviations. */
public final class AugmentedCovariance implements Covariance {
  private final Covariance ofState;
  private final double[] deviations;

  /** The deviations are those of the parameters. */
  public AugmentedCovariance(Covariance ofState, double[] deviations) {
    this.ofState = ofState;
    this.deviations = deviations;
  }

  @Override
  public int size() {
    return ofState.size() + deviations.length;
  }

  @Override
  public int rank() {
    return ofState.rank() + deviations.length;
  }

  @Override
  public Root root() {
    Root root = ofState.root();
    double[] leading = new double[ofState.rank()];
    return new Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        System.arraycopy(v, 0, leading, 0, leading.length);
        root.multiply(leading, x);
        for (int p = 0; p < deviations.length; p++) {
          x[ofState.size() + p] = deviations[p] * v[leading.length + p];
        }
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        root.multiplyTransposed(x, leading);
        System.arraycopy(leading, 0, v, 0, leading.length);
        for (int p = 0; p < deviations.length; p++) {
          v[leading.length + p] = deviations[p] * x[ofState.size() + p];
        }
      }
    };
  }

  @Override
  public String toString() {
    return ofState + ", and " + deviations.length + " parameters";
  }
}
