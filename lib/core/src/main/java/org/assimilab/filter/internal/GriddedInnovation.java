package org.assimilab.filter.internal;

import java.util.Arrays;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;

/**
 * An innovation as a field like the state: Hᵀ C (y − H x). The diagonal C is 1 for a value that has
 * its variables to itself, and shares out by precision those that several values read. It serves
 * one thread.
 */
public final class GriddedInnovation {
  private final double[] field;
  private double[] shares = {};
  private double[] observed = {};

  /** For states of this many values. */
  public GriddedInnovation(int size) {
    field = new double[size];
  }

  /** The field for a state. The next call overwrites it. */
  public double[] of(double[] state, Observation observation) {
    Observation measured = observation.asMeasured();
    share(state, measured);
    measured.operator().apply(state, observed);
    for (int j = 0; j < observed.length; j++) {
      observed[j] = shares[j] * (measured.value(j) - observed[j]);
    }
    return spread(state, measured.operator());
  }

  /**
   * The field's change for a change of the state, −Hᵀ C H dx, which is its own adjoint. It leaves
   * out the curvature of a nonlinear H, as Gauss-Newton does. The next call overwrites it.
   */
  public double[] change(double[] state, Observation observation, double[] dx) {
    Observation measured = observation.asMeasured();
    share(state, measured);
    measured.operator().tangent(state, dx, observed);
    for (int j = 0; j < observed.length; j++) {
      observed[j] *= -shares[j];
    }
    return spread(state, measured.operator());
  }

  /** C = R⁻¹ / (H Hᵀ R⁻¹ 1), and at most 1. */
  private void share(double[] state, Observation measured) {
    if (shares.length != measured.size()) {
      shares = new double[measured.size()];
      observed = new double[measured.size()];
    }
    for (int j = 0; j < observed.length; j++) {
      observed[j] = 1 / measured.variance(j);
    }
    measured.operator().tangent(state, spread(state, measured.operator()), shares);
    for (int j = 0; j < shares.length; j++) {
      double precision = 1 / measured.variance(j);
      shares[j] = precision / Math.max(precision, shares[j]);
    }
  }

  private double[] spread(double[] state, ObservationOperator operator) {
    Arrays.fill(field, 0);
    operator.addAdjoint(state, observed, field);
    return field;
  }
}
