package org.assimilab.model;

/** Advances states of one {@link Model}. It owns scratch space, so it serves one thread. */
@FunctionalInterface
public interface Stepper {
  /** Advances one state by one step, in place. */
  void step(double[] state);

  /** Advances every member (one a row) by one step, in place. Models may do so as one batch. */
  default void stepAll(double[][] members) {
    for (double[] member : members) {
      step(member);
    }
  }
}
