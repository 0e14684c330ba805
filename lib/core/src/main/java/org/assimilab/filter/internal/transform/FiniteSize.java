package org.assimilab.filter.internal.transform;

/**
 * The inflation of the finite-size filter (Bocquet 2011; Bocquet, Raanes and Hannart 2015). Its
 * prior for the mean's weights w is not Gaussian but (e + |w|²)^(-c (N - 1) / 2). The most probable
 * w is the ETKF's at the prior precision a = (N - 1) c / (e + |w|²).
 */
public final class FiniteSize {
  private static final int MOST_ITERATIONS = 1000;
  private static final double TOLERANCE = 1e-10;

  private FiniteSize() {}

  /**
   * The precision a for the factorised observations. Starting from w = 0 it can only fall, so it
   * ends at the mode with the least inflation.
   */
  public static double precision(FactoredTransform transform, int members, double confidence) {
    // Jeffreys' hyperprior, e = 1 + 1 / N and c = N / (N - 1), deflates when w = 0. The less the
    // observations say, the more of that is taken back, so that useless ones change nothing.
    double e = 1 + 1.0 / members;
    double c = members / (members - 1.0);
    double correction = Math.pow(e / c, transform.varianceKept() / 2);
    e *= confidence / correction;
    c *= confidence * correction;

    double a = (members - 1) * c / e;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double before = a;
      a = (members - 1) * c / (e + transform.squaredMeanWeights(a));
      if (before - a <= TOLERANCE * a) {
        break;
      }
    }
    return a;
  }
}
