package org.assimilab.observe;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/** See {@link ErrorModel#gaussian}. */
record GaussianError(double deviation) implements ErrorModel {
  static final double LOG_ROOT_2_PI = Math.log(2 * Math.PI) / 2;

  GaussianError {
    Checks.positive("The error's standard deviation", deviation);
  }

  static double logDensityOf(double error, double deviation) {
    double z = error / deviation;
    return -z * z / 2 - Math.log(deviation) - LOG_ROOT_2_PI;
  }

  @Override
  public double logDensity(double observed, double exact) {
    return logDensityOf(observed - exact, deviation);
  }

  @Override
  public double sample(double exact, RandomGenerator random) {
    return exact + deviation * random.nextGaussian();
  }

  @Override
  public double variance(double observed) {
    return deviation * deviation;
  }

  @Override
  public double slope(double observed, double exact) {
    return (exact - observed) / variance(observed);
  }

  @Override
  public String toString() {
    return "Gaussian of deviation " + Text.number(deviation);
  }
}
