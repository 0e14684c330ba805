package org.assimilab.nongaussian;

import smile.math.special.Erf;

/**
 * Bayes' rule for one quantity (Anderson 2010). The N members cut its prior into N + 1 bins of
 * equal mass: uniform between members, and Gaussian tails of the ensemble's variance outside. A
 * bin's likelihood is the mean of those at its edges, and a tail's is that of the outermost member.
 */
final class RankPosterior {
  private final int members;
  private final double[] masses;
  private final double[] quantiles;

  /** The standard normal's quantile that has one bin's mass beyond it. */
  private final double edge;

  RankPosterior(int members) {
    this.members = members;
    masses = new double[members + 1];
    quantiles = new double[members];
    edge = withTail(1);
  }

  /** The posterior's quantiles 1 / (N + 1) to N / (N + 1), valid until the next call. */
  double[] quantiles(Ranking prior, double deviation, double[] likelihoods) {
    double[] x = prior.sorted;
    double total = 0;
    double below = likelihoods[prior.order[0]];
    for (int bin = 0; bin <= members; bin++) {
      double above = likelihoods[prior.order[Math.min(bin, members - 1)]];
      masses[bin] = (below + above) / 2;
      total += masses[bin];
      below = above;
    }
    double step = total / (members + 1);
    int bin = 0;
    double passed = 0;
    for (int k = 0; k < members; k++) {
      double wanted = (k + 1) * step;
      while (bin < members && passed + masses[bin] < wanted) {
        passed += masses[bin++];
      }
      if (bin == 0) {
        quantiles[k] = x[0] - deviation * (withTail(wanted / masses[0]) - edge);
      } else if (bin == members) {
        double beyond = (members - k) * step;
        quantiles[k] = x[bin - 1] + deviation * (withTail(beyond / masses[bin]) - edge);
      } else {
        quantiles[k] = x[bin - 1] + (x[bin] - x[bin - 1]) * (wanted - passed) / masses[bin];
      }
    }
    return quantiles;
  }

  /** The standard normal's quantile that has this share of one bin's mass beyond it. */
  private double withTail(double share) {
    return Math.sqrt(2) * Erf.inverfc(2 * share / (members + 1));
  }
}
