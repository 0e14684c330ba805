package org.assimilab.filter;

import org.assimilab.model.Ensemble;

/**
 * One run of a {@link Method}. For cycle 0, 1, 2 and so on, the cycle calls {@link #forecast} and
 * then {@link #analyse}, and reads each result before the next call.
 *
 * <p>A method that works on windows solves a whole window when the cycle enters it, and then hands
 * out that window's first guess and analysis time by time.
 */
public interface Estimator {
  /** The model states at this cycle's time, before its observation is used. */
  Ensemble forecast(int cycle);

  /** The model states at this cycle's time, after its observation is used. */
  Ensemble analyse(int cycle);

  /** What the user should know about the run so far, such as a failure to converge; or "". */
  default String remark() {
    return "";
  }

  /** Whether the analysis just made for this cycle has used observations of later ones. */
  default boolean hasSeenLater(int cycle) {
    return false;
  }
}
