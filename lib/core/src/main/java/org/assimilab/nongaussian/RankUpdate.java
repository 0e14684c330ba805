package org.assimilab.nongaussian;

import org.assimilab.filter.Localiser;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;

/**
 * The update of the {@link RankHistogramFilter}. The operator is applied once. The predictions of
 * the later observations are then updated like the state (Anderson and Collins 2007).
 */
final class RankUpdate extends Inflating {
  private final boolean adjustsMarginals;
  private final Localiser localiser;
  private final Marginals marginals = new Marginals();
  private final Ranking ranking;
  private final RankPosterior posterior;
  private final double[] tapered;

  // Of the present observation, for each member. The anomalies are over their sum of squares.
  private final double[] likelihoods;
  private final double[] anomalies;
  private final double[] increments;
  private double meanLikelihood;
  private int present;

  private final Localiser.Weighted ofState = (i, weight) -> follow(marginals.state[i], weight);
  private final Localiser.Weighted ofLater =
      (j, weight) -> {
        if (j > present) {
          follow(marginals.predicted[j], weight);
        }
      };

  RankUpdate(RankHistogramFilter settings) {
    super(settings.members(), settings.inflation());
    adjustsMarginals = settings.adjustsMarginals();
    localiser = new Localiser(settings.localisation());
    ranking = new Ranking(members);
    posterior = new RankPosterior(members);
    tapered = new double[members];
    likelihoods = new double[members];
    anomalies = new double[members];
    increments = new double[members];
  }

  @Override
  void update(Ensemble ensemble, Observation observation) {
    localiser.place(observation, ensemble.size());
    marginals.read(ensemble, observation);
    for (present = 0; present < observation.size(); present++) {
      if (findIncrements(observation, marginals.predicted[present])) {
        localiser.valuesNear(present, ofState);
        localiser.observationsNear(present, ofLater);
      }
      Progress.checkStop();
    }
    marginals.write(ensemble);
  }

  /** Returns false if the members agree on this observation, which then tells nothing. */
  private boolean findIncrements(Observation observation, double[] predicted) {
    double mean = Marginals.mean(predicted);
    double squares = Marginals.squares(predicted, mean);
    if (squares < Double.MIN_NORMAL) {
      return false;
    }
    Marginals.logLikelihoods(observation, present, predicted, likelihoods);
    Marginals.lessTheLargest(likelihoods, observation, present);
    for (int n = 0; n < members; n++) {
      likelihoods[n] = Math.exp(likelihoods[n]);
      anomalies[n] = (predicted[n] - mean) / squares;
    }
    meanLikelihood = Marginals.mean(likelihoods);
    ranking.rank(predicted);
    double deviation = Math.sqrt(squares / (members - 1));
    ranking.assign(posterior.quantiles(ranking, deviation, likelihoods), increments);
    Vectors.addScaled(increments, -1, predicted);
    return true;
  }

  /** Moves another quantity by its regression on the observed one. */
  private void follow(double[] values, double weight) {
    double slope = 0;
    for (int n = 0; n < members; n++) {
      slope += (values[n] - values[0]) * anomalies[n];
    }
    double[] quantiles = adjustsMarginals ? ownPosterior(values, weight) : null;
    Vectors.addScaled(values, weight * slope, increments);
    if (quantiles != null) {
      ranking.rankAgain(values);
      ranking.assign(quantiles, values);
    }
  }

  /** Localisation flattens the likelihoods towards their mean (Anderson 2020). */
  private double[] ownPosterior(double[] values, double weight) {
    for (int n = 0; n < members; n++) {
      tapered[n] = weight * likelihoods[n] + (1 - weight) * meanLikelihood;
    }
    ranking.rank(values);
    double squares = Marginals.squares(values, Marginals.mean(values));
    return posterior.quantiles(ranking, Math.sqrt(squares / (members - 1)), tapered);
  }
}
