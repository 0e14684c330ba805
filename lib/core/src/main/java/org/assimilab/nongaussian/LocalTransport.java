package org.assimilab.nongaussian;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Localiser;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;

/** The update of the {@link LocalParticleFilter}. */
final class LocalTransport extends Inflating {
  /** Each step halves the interval of the power's logarithm. */
  private static final int BISECTIONS = 10;

  private final LocalParticleFilter settings;
  private final RandomGenerator random;
  private final Localiser localiser;
  private final Marginals marginals = new Marginals();
  private final Ranking ranking;
  private final double[] logWeights;
  private final double[] weights;
  private final double[] slices;

  LocalTransport(LocalParticleFilter settings, RandomGenerator random) {
    super(settings.members(), settings.inflation());
    this.settings = settings;
    this.random = random;
    localiser = new Localiser(settings.localisation());
    ranking = new Ranking(members);
    logWeights = new double[members];
    weights = new double[members];
    slices = new double[members];
  }

  @Override
  void update(Ensemble ensemble, Observation observation) {
    localiser.place(observation, ensemble.size());
    marginals.read(ensemble, observation);
    double[][] logLikelihoods = marginals.predicted;
    for (int j = 0; j < observation.size(); j++) {
      Marginals.logLikelihoods(observation, j, marginals.predicted[j], logLikelihoods[j]);
    }
    localiser.forEachPlace(
        (near, tapers, count, values, size) -> {
          Arrays.fill(logWeights, 0);
          for (int k = 0; k < count; k++) {
            Vectors.addScaled(logWeights, tapers[k], logLikelihoods[near[k]]);
          }
          Marginals.lessTheLargest(logWeights, observation, near[0]);
          temper();
          for (int k = 0; k < size; k++) {
            transport(marginals.state[values[k]]);
          }
        });
    marginals.write(ensemble);
  }

  /** Sets the weights, from the largest power of the likelihood that leaves enough members. */
  private void temper() {
    double wanted = settings.leastEffective() * members;
    if (weigh(1) >= wanted) {
      return;
    }
    double widest = 0;
    for (double log : logWeights) {
      widest = Double.isFinite(log) ? Math.max(widest, -log) : widest;
    }
    // At the lower end no weight is below 0.99 of another, unless it is 0.
    double low = Math.min(1, 0.01 / widest);
    double high = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      if (weigh(middle) >= wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    weigh(low);
  }

  /** Sets the weights from this power of the likelihood, and returns the effective members. */
  private double weigh(double power) {
    double sum = 0;
    for (int n = 0; n < members; n++) {
      weights[n] = Math.exp(power * logWeights[n]);
      sum += weights[n];
    }
    for (int n = 0; n < members; n++) {
      weights[n] /= sum;
    }
    return 1 / Vectors.dot(weights, weights);
  }

  /** Moves the members of one variable to equal weights, with the weighted mean and variance. */
  private void transport(double[] values) {
    double origin = values[0];
    double mean = 0;
    for (int n = 0; n < members; n++) {
      mean += weights[n] * (values[n] - origin);
    }
    mean += origin;
    double variance = 0;
    for (int n = 0; n < members; n++) {
      variance += weights[n] * (values[n] - mean) * (values[n] - mean);
    }
    ranking.rank(values);
    slice(mean);
    double jitter = settings.jitter() * Math.sqrt(variance);
    for (int k = 0; jitter > 0 && k < members; k++) {
      slices[k] += jitter * random.nextGaussian();
    }
    double centre = Marginals.mean(slices);
    double squares = Marginals.squares(slices, centre);
    double stretch = squares > 0 ? Math.sqrt(members * variance / squares) : 0;
    for (int k = 0; k < members; k++) {
      slices[k] = mean + stretch * (slices[k] - centre);
    }
    ranking.assign(slices, values);
  }

  /** Cuts the ranked weights into N equal slices, and finds each one's mean less the whole's. */
  private void slice(double mean) {
    int rank = 0;
    double left = members * weights[ranking.order[0]];
    for (int k = 0; k < members; k++) {
      double room = 1;
      double sum = 0;
      while (left < room && rank < members - 1) {
        sum += left * (ranking.sorted[rank] - mean);
        room -= left;
        left = members * weights[ranking.order[++rank]];
      }
      double taken = Math.min(room, left);
      slices[k] = sum + taken * (ranking.sorted[rank] - mean);
      left -= taken;
    }
  }
}
