package org.assimilab.kalman;

import org.assimilab.filter.Estimator;

/** One run of a method that carries a mean and a covariance. Its ensembles hold the mean alone. */
public interface GaussianEstimator extends Estimator {
  /** The covariance of the model state that was last handed out. Only read it, and soon. */
  double[][] covariance();

  /** The log-density of the last analysed observation, given all those before it. */
  double logLikelihood();

  /** Forecasts any mean and covariance in place, as this run would, without affecting the run. */
  void advance(double[] mean, double[][] covariance, int steps);

  /** Sets the time from which the next {@link #advance} starts, in model time units. */
  default void setTime(double time) {}
}
