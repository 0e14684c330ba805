package org.assimilab.kalman;

import org.assimilab.space.Field;
import org.assimilab.space.Space;

/** What {@link Kriging} estimates at some places, and how sure it is. It is immutable. */
public final class KrigingEstimate {
  private final Field mean;
  private final Field deviation;

  KrigingEstimate(Space space, double[] means, double[] deviations) {
    String name = space.variables().get(0);
    mean = space.field(means);
    deviation = space.field(deviations).named("Deviation of " + name, space.unit(name));
  }

  /** The estimate. Its {@code values()} are in the order of the places. */
  public Field mean() {
    return mean;
  }

  /**
   * The standard deviation of the estimate's error. An observation there would differ by more: add
   * its own error in quadrature.
   */
  public Field deviation() {
    return deviation;
  }

  @Override
  public String toString() {
    return "Kriging estimate: " + mean;
  }
}
