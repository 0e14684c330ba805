package org.assimilab.experiment;

import org.assimilab.filter.Estimator;
import org.assimilab.kalman.GaussianEstimator;

/** What a run keeps in order to be judged by its observations alone. */
final class Evidence {
  /** Null if the run keeps too little. */
  final Predictions forecasts;

  /** Null unless asked for. */
  final Hindcasts hindcasts;

  /** Null unless the method has a likelihood. */
  double[] logLikelihoods;

  private final int cycles;

  Evidence(int cycles, Predictions forecasts, Hindcasts hindcasts) {
    this.cycles = cycles;
    this.forecasts = forecasts;
    this.hindcasts = hindcasts;
  }

  void afterForecast(int cycle, Estimate forecast) {
    if (forecasts != null) {
      forecasts.record(cycle, forecast);
    }
  }

  void afterAnalysis(int cycle, Estimator estimator, Estimate analysis) {
    if (estimator instanceof GaussianEstimator gaussian) {
      logLikelihoods = logLikelihoods == null ? new double[cycles] : logLikelihoods;
      logLikelihoods[cycle] = gaussian.logLikelihood();
    }
    if (hindcasts != null) {
      hindcasts.launch(estimator, cycle, analysis);
    }
  }
}
