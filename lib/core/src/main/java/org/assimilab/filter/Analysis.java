package org.assimilab.filter;

import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Memento;

/** The analysis step alone. It may own scratch space, so it serves one thread. */
@FunctionalInterface
public interface Analysis {
  /** Turns a forecast ensemble into the analysis ensemble, in place. */
  void apply(Ensemble ensemble, Observation observation);

  /** Saves or restores what it has learned from earlier cycles, for a run that can resume. */
  default void keep(Memento memento) {}
}
