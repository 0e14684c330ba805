package org.assimilab.model;

import org.assimilab.progress.Progress;

/**
 * Advances states of one {@link Model}. It owns scratch space, so it serves one thread. If it is
 * {@link AutoCloseable}, the run that made it closes it.
 */
@FunctionalInterface
public interface Stepper extends Clocked {
  /** Advances one state by one step, in place. */
  void step(double[] state);

  /** Advances every member (one a row) by one step, in place. Models may do so as one batch. */
  default void stepAll(double[][] members) {
    for (double[] member : members) {
      step(member);
    }
  }

  /**
   * Advances every member from this time by so many steps, in place. A cycle makes one such call
   * for each interval, unless noise is added between the steps.
   */
  default void advance(double[][] members, double time, int steps) {
    setTime(time);
    for (int step = 0; step < steps; step++) {
      stepAll(members);
      Progress.checkStop();
    }
  }
}
