package org.assimilab.observe;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/** See {@link ErrorModel#logNormal}. */
record LogNormalError(double sigma) implements ErrorModel {
  LogNormalError {
    Checks.positive("The log-normal's sigma", sigma);
  }

  @Override
  public double logDensity(double observed, double exact) {
    return observed > 0 && exact > 0
        ? GaussianError.logDensityOf(Math.log(observed / exact), sigma) - Math.log(observed)
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double sample(double exact, RandomGenerator random) {
    return positive(exact) * StrictMath.exp(sigma * random.nextGaussian());
  }

  @Override
  public double variance(double observed) {
    return sigma * sigma * positive(observed) * observed;
  }

  private static double positive(double value) {
    if (value <= 0) {
      throw new IllegalArgumentException(
          Text.format(
              "A value with a log-normal error is %s: observe a quantity above 0, or give another error model.",
              value));
    }
    return value;
  }

  @Override
  public double slope(double observed, double exact) {
    return Math.log(exact / observed) / (sigma * sigma * exact);
  }

  @Override
  public double weight(double observed, double exact) {
    return 1 / (sigma * sigma * exact * exact);
  }

  @Override
  public String toString() {
    return "log-normal of sigma " + Text.number(sigma);
  }
}
