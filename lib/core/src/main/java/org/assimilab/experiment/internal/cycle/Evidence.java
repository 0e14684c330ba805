package org.assimilab.experiment.internal.cycle;

import org.assimilab.filter.Estimator;
import org.assimilab.kalman.GaussianEstimator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/** What a run keeps in order to be judged by its observations alone. */
public final class Evidence {
  /** Null if the run keeps too little. */
  public final Predictions forecasts;

  /** Null unless asked for. */
  public final Hindcasts hindcasts;

  /** Null unless the method has a likelihood. */
  public double[] logLikelihoods;

  /** What the analyses said of the withheld values; null if there are none. */
  public final Predictions withheld;

  /** Null without a quality control. */
  public final Rejections rejections;

  private final int cycles;

  /** For these observations, which the method sees. */
  Evidence(Setup setup, ObservationSeries observations, Rejections rejections) {
    this.rejections = rejections;
    cycles = setup.cycles();
    boolean keeps = setup.detail() == Recorder.Detail.ALL;
    InnovationSums sums = setup.truth == null ? new InnovationSums(setup.burnIn) : null;
    forecasts =
        keeps || sums != null ? new Predictions(setup.model, observations, "", keeps, sums) : null;
    hindcasts =
        setup.leads > 0
            ? new Hindcasts(setup.model, setup.observations, setup.leads, setup.seed)
            : null;
    withheld =
        setup.withheld == null ? null : new Predictions(setup.model, setup.withheld, ", withheld");
  }

  void keep(Memento memento) {
    logLikelihoods = memento.numbers(logLikelihoods);
    if (forecasts != null) {
      forecasts.keep(memento);
    }
    if (withheld != null) {
      withheld.keep(memento);
    }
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
    if (withheld != null) {
      withheld.record(cycle, analysis);
    }
    if (hindcasts != null) {
      hindcasts.launch(estimator, cycle, analysis);
    }
  }
}
