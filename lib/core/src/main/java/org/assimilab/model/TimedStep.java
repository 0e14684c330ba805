package org.assimilab.model;

/** A map from the state at one time to the state one step later. */
@FunctionalInterface
public interface TimedStep {
  /** Advances {@code x}, the state at time t in model units, in place. */
  void step(double t, double[] x);
}
