package org.assimilab.model;

/** The right-hand side f of dx/dt = f(t, x). */
@FunctionalInterface
public interface TimedTendency {
  /** Writes f(t, x) into {@code dxdt}, leaving {@code x} as it is. The time is in model units. */
  void evaluate(double t, double[] x, double[] dxdt);
}
