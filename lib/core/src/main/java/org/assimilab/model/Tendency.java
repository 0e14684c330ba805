package org.assimilab.model;

/** The right-hand side f of dx/dt = f(x). */
@FunctionalInterface
public interface Tendency {
  /** Writes f(x) into {@code dxdt}, leaving {@code x} as it is. */
  void evaluate(double[] x, double[] dxdt);
}
