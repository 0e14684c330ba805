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
    moments(function, mean, variance, new double[states.members()][]);
  }

  /** The same, with a row of scratch space for each member, which is replaced unless it fits. */
  void moments(ObservationOperator function, double[] mean, double[] variance, double[][] scratch) {
    if (covariance != null) {
      function.apply(states.member(0), mean);
      double[][] rows = function.jacobian(states.member(0));
      Arrays.setAll(variance, j -> Math.max(0, Matrices.quadratic(covariance, rows[j])));
      return;
    }
    for (int n = 0; n < scratch.length; n++) {
      if (scratch[n] == null || scratch[n].length != mean.length) {
        scratch[n] = new double[mean.length];
      }
      function.apply(states.member(n), scratch[n]);
    }
    Ensemble images = Ensemble.wrap(scratch);
    images.weighLike(states);
    images.moments(mean, variance);
  }
}
