package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.wrappers.NamedMethod;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;

/** The settings of an assimilation method: anything that the cycle can run. */
public interface Method {
  /** The name in tables and legends. */
  String name();

  /** How many states it starts from; 1 for a method without an ensemble. */
  int members();

  /**
   * Begins one run.
   *
   * @param model the forecast model
   * @param observations all observations of the run, of the model's physical state
   * @param first {@link #members} model states at time 0, which the estimator may keep and change
   * @param random the only randomness that the run may use
   */
  Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random);

  /** This method under another name. */
  default Method named(String name) {
    return new NamedMethod(name, this);
  }
}
