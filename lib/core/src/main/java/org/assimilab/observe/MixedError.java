package org.assimilab.observe;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/** See {@link ErrorModel#withOutliers}. */
record MixedError(double deviation, double share, double gross) implements ErrorModel {
  MixedError {
    Checks.positive("The error's standard deviation", deviation);
    Checks.between("The share of outliers", share, 0, 1);
    Checks.positive("The outliers' standard deviation", gross);
  }

  @Override
  public double logDensity(double observed, double exact) {
    double usual = Math.log1p(-share) + GaussianError.logDensityOf(observed - exact, deviation);
    double rare = Math.log(share) + GaussianError.logDensityOf(observed - exact, gross);
    return Math.max(usual, rare) + Math.log1p(Math.exp(-Math.abs(usual - rare)));
  }

  @Override
  public double sample(double exact, RandomGenerator random) {
    return exact + random.nextGaussian() * (random.nextDouble() < share ? gross : deviation);
  }

  @Override
  public double variance(double observed) {
    return (1 - share) * deviation * deviation + share * gross * gross;
  }

  @Override
  public String toString() {
    return Text.format(
        "Gaussian of deviation %s with %s%% outliers of %s",
        Text.number(deviation), Text.number(100 * share), Text.number(gross));
  }
}
