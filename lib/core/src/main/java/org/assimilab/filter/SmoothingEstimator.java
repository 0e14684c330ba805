package org.assimilab.filter;

import org.assimilab.model.Ensemble;

/** One run of a smoother: a method that also corrects earlier states with later observations. */
public interface SmoothingEstimator extends Estimator {
  /** How many later cycles correct a state; {@link Integer#MAX_VALUE} for all of them. */
  int lag();

  /**
   * The model states at this cycle's time, given the observations up to {@link #lag} cycles later.
   * The cycle asks once for each, in order, straight after analysing that later cycle or the last.
   */
  Ensemble smoothed(int cycle);
}
