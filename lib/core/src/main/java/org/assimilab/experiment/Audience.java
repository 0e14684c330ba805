package org.assimilab.experiment;

import org.assimilab.model.Ensemble;

/** The watchers of one run. Each sees a copy of the ensemble, so none can change the run. */
final class Audience implements Watcher {
  private final Watcher[] watchers;
  private Ensemble shown;

  Audience(Watcher[] watchers) {
    this.watchers = watchers.clone();
  }

  @Override
  public void forecast(int cycle, Ensemble ensemble) {
    for (Watcher watcher : watchers) {
      watcher.forecast(cycle, copyOf(ensemble));
    }
  }

  @Override
  public void analysis(int cycle, Ensemble ensemble) {
    for (Watcher watcher : watchers) {
      watcher.analysis(cycle, copyOf(ensemble));
    }
  }

  @Override
  public void smoothed(int cycle, Ensemble ensemble) {
    for (Watcher watcher : watchers) {
      watcher.smoothed(cycle, copyOf(ensemble));
    }
  }

  private Ensemble copyOf(Ensemble ensemble) {
    if (shown == null || shown.members() != ensemble.members()) {
      shown = ensemble.copy();
    }
    for (int n = 0; n < ensemble.members(); n++) {
      System.arraycopy(ensemble.member(n), 0, shown.member(n), 0, ensemble.size());
    }
    shown.weighLike(ensemble);
    return shown;
  }
}
