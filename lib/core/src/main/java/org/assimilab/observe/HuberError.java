package org.assimilab.observe;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import smile.math.special.Erf;

/** See {@link ErrorModel#huber}. */
final class HuberError implements ErrorModel {
  private final double scale;
  private final double threshold;

  // The integrals of the density, before it is normalised, for a scale of 1.
  private final double core;
  private final double tails;

  HuberError(double scale, double threshold) {
    this.scale = Checks.positive("The error's scale", scale);
    this.threshold = Checks.between("The threshold", threshold, 0.01, 100);
    core = Math.sqrt(2 * Math.PI) * Erf.erf(threshold / Math.sqrt(2));
    tails = 2 * StrictMath.exp(-threshold * threshold / 2) / threshold;
  }

  @Override
  public double logDensity(double observed, double exact) {
    double z = Math.abs(observed - exact) / scale;
    double penalty = z <= threshold ? z * z / 2 : threshold * (z - threshold / 2);
    return -penalty - Math.log(scale * (core + tails));
  }

  @Override
  public double sample(double exact, RandomGenerator random) {
    double z;
    if (random.nextDouble() * (core + tails) < tails) {
      z = (threshold + random.nextExponential() / threshold) * (random.nextBoolean() ? 1 : -1);
    } else {
      do {
        z = random.nextGaussian();
      } while (Math.abs(z) > threshold);
    }
    return exact + scale * z;
  }

  @Override
  public double variance(double observed) {
    return scale * scale * (core + 2 * tails * (1 + 1 / (threshold * threshold))) / (core + tails);
  }

  @Override
  public double slope(double observed, double exact) {
    return weight(observed, exact) * (exact - observed);
  }

  @Override
  public double weight(double observed, double exact) {
    return Math.min(1, threshold * scale / Math.abs(exact - observed)) / (scale * scale);
  }

  @Override
  public String toString() {
    return Text.format(
        "Huber of scale %s and threshold %s", Text.number(scale), Text.number(threshold));
  }
}
