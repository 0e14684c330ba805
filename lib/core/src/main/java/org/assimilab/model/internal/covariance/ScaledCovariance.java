package org.assimilab.model.internal.covariance;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Covariance;

/** See {@link Covariance#times}. */
public record ScaledCovariance(Covariance unscaled, double factor) implements Covariance {
  /** Checks the factor. */
  public ScaledCovariance {
    Checks.nonNegative("The covariance's factor", factor);
  }

  @Override
  public int size() {
    return unscaled.size();
  }

  @Override
  public int rank() {
    return unscaled.rank();
  }

  @Override
  public Covariance.Root root() {
    Covariance.Root root = unscaled.root();
    double scale = Math.sqrt(factor);
    return new Covariance.Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        root.multiply(v, x);
        scale(x, size());
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        root.multiplyTransposed(x, v);
        scale(v, rank());
      }

      private void scale(double[] values, int count) {
        for (int i = 0; i < count; i++) {
          values[i] *= scale;
        }
      }
    };
  }

  @Override
  public String toString() {
    return unscaled + (factor == 1 ? "" : ", times " + Text.number(factor));
  }
}
