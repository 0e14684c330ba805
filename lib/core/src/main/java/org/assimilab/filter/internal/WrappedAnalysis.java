package org.assimilab.filter.internal;

import org.assimilab.filter.Analysis;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;

/** An analysis that does something round another, and has nothing of its own to keep. */
public record WrappedAnalysis(Analysis inner, Analysis whole) implements Analysis {
  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    whole.apply(ensemble, observation);
  }

  @Override
  public void keep(Memento memento) {
    inner.keep(memento);
  }
}
