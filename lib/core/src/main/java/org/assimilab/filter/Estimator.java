package org.assimilab.filter;

import org.assimilab.model.Ensemble;
import org.assimilab.progress.Memento;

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

  /**
   * Whether it takes every error for a Gaussian of the observation's variance. If one is not, the
   * run's status then says so.
   */
  default boolean assumesGaussianErrors() {
    return true;
  }

  /** Whether {@link #keep} can save the run, now that this cycle is analysed. */
  default boolean canPauseAfter(int cycle) {
    return false;
  }

  /** Saves or restores all that it carries to the next cycle, apart from its stream of draws. */
  default void keep(Memento memento) {}
}
