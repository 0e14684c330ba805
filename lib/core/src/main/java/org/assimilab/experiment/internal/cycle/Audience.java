package org.assimilab.experiment.internal.cycle;

import org.assimilab.experiment.Watcher;
import org.assimilab.model.Ensemble;
import org.assimilab.model.internal.Members;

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
    shown = Members.copied(ensemble, shown);
    return shown;
  }
}
