package org.assimilab.filter.internal;

import org.assimilab.filter.Analysis;
import org.assimilab.filter.Filter;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;

/** A Kalman update with the checks and the two kinds of inflation that all of them share. */
public final class InflatedAnalysis implements Analysis {
  private final Filter filter;
  private final Analysis update;
  private final double before;
  private final double after;
  private double[] mean = {};

  /** The first factor is on the covariance, and the second on the anomalies. */
  public InflatedAnalysis(Filter filter, Analysis update, double priorInflation, double inflation) {
    this.filter = filter;
    this.update = update;
    before = Math.sqrt(priorInflation);
    after = inflation;
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    Anomalies.checkMembers(filter, ensemble);
    observation.operator().checkStateSize(ensemble.size());
    if (observation.size() > 0) {
      inflate(ensemble, before);
      update.apply(ensemble, observation);
      inflate(ensemble, after);
    }
  }

  @Override
  public void keep(Memento memento) {
    update.keep(memento);
  }

  private void inflate(Ensemble ensemble, double factor) {
    if (factor != 1) {
      mean = mean.length == ensemble.size() ? mean : new double[ensemble.size()];
      ensemble.inflate(factor, mean);
    }
  }
}
