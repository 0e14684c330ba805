package org.assimilab.model.internal.covariance;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Covariance;

/** The sum of two covariances, whose roots stand side by side. */
public record SumCovariance(Covariance first, Covariance second) implements Covariance {
  /** Checks the sizes. */
  public SumCovariance {
    Checks.require(
        first.size() == second.size(),
        "One covariance has %d variables and the other %d: add two of one size.",
        first.size(),
        second.size());
  }

  @Override
  public int size() {
    return first.size();
  }

  @Override
  public int rank() {
    return Math.addExact(first.rank(), second.rank());
  }

  @Override
  public Covariance.Root root() {
    Covariance.Root left = first.root();
    Covariance.Root right = second.root();
    double[] leading = new double[first.rank()];
    double[] trailing = new double[second.rank()];
    double[] part = new double[size()];
    return new Covariance.Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        System.arraycopy(v, 0, leading, 0, leading.length);
        System.arraycopy(v, leading.length, trailing, 0, trailing.length);
        left.multiply(leading, x);
        right.multiply(trailing, part);
        for (int i = 0; i < part.length; i++) {
          x[i] += part[i];
        }
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        left.multiplyTransposed(x, leading);
        right.multiplyTransposed(x, trailing);
        System.arraycopy(leading, 0, v, 0, leading.length);
        System.arraycopy(trailing, 0, v, leading.length, trailing.length);
      }
    };
  }

  @Override
  public String toString() {
    return Text.withoutAddresses(first) + ", plus " + Text.withoutAddresses(second);
  }
}
