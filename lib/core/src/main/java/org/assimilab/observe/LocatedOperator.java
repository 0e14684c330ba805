package org.assimilab.observe;

import org.assimilab.internal.Checks;

/** See {@link ObservationOperator#locatedAt}. */
final class LocatedOperator implements ObservationOperator {
  private final ObservationOperator operator;
  private final double[] places;

  LocatedOperator(ObservationOperator operator, double[] places) {
    this.operator = operator;
    this.places =
        Checks.finite("places", Checks.length("The array of places", places, operator.size()));
  }

  @Override
  public double location(int j) {
    return places[j];
  }

  @Override
  public int size() {
    return places.length;
  }

  @Override
  public void checkStateSize(int stateSize) {
    operator.checkStateSize(stateSize);
  }

  @Override
  public void apply(double[] state, double[] observed) {
    operator.apply(state, observed);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    operator.tangent(state, dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    operator.addAdjoint(state, dy, dx);
  }
}
