package org.assimilab.experiment;

import org.assimilab.model.Ensemble;

/**
 * Looks at the ensemble of model states during a run, which itself keeps only means and scores. The
 * ensemble is a copy that is reused: copy what you want to keep.
 */
@FunctionalInterface
public interface Watcher {
  /** Called after each cycle's analysis. */
  void analysis(int cycle, Ensemble ensemble);

  /** Called after each cycle's forecast, before its analysis. */
  default void forecast(int cycle, Ensemble ensemble) {}

  /** Called by a smoother's run, once no later observation will change this cycle's states. */
  default void smoothed(int cycle, Ensemble ensemble) {}
}
