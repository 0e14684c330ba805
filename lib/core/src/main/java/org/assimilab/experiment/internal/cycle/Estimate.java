package org.assimilab.experiment.internal.cycle;

import java.util.Arrays;
import org.assimilab.filter.Estimator;
import org.assimilab.internal.Matrices;
import org.assimilab.kalman.GaussianEstimator;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.ObservationOperator;

/**
 * What a method believes of the model's state: an ensemble, or one mean with its covariance.
 *
 * @param covariance null unless the method carries one
 */
public record Estimate(Ensemble states, double[][] covariance) {
  /** What an estimator has just handed out. */
  static Estimate of(Estimator estimator, Ensemble states) {
    return new Estimate(
        states, estimator instanceof GaussianEstimator gaussian ? gaussian.covariance() : null);
  }

  /** Whether it has several members or a covariance. */
  public boolean hasSpread() {
    return covariance != null || states.members() > 1;
  }

  Estimate copy() {
    return new Estimate(states.copy(), covariance == null ? null : Matrices.copy(covariance));
  }

  /** Writes the mean and variance of a function of the state; a covariance sees it linearised. */
  void moments(ObservationOperator function, double[] mean, double[] variance) {
    if (covariance != null) {
      function.apply(states.member(0), mean);
      double[][] rows = function.jacobian(states.member(0));
      Arrays.setAll(variance, j -> Math.max(0, Matrices.quadratic(covariance, rows[j])));
      return;
    }
    Ensemble images = Ensemble.wrap(new double[states.members()][mean.length]);
    for (int n = 0; n < states.members(); n++) {
      function.apply(states.member(n), images.member(n));
    }
    images.weighLike(states);
    images.moments(mean, variance);
  }
}
