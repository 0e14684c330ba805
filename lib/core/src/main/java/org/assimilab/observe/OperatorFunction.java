package org.assimilab.observe;

import org.assimilab.model.internal.RowWise;

/** An operator as part of an expression. */
record OperatorFunction(ObservationOperator operator) implements RowWise.Function {
  @Override
  public void value(double[] x, double[] y) {
    operator.apply(x, y);
  }

  @Override
  public void tangent(double[] x, double[] dx, double[] dy) {
    operator.tangent(x, dx, dy);
  }

  @Override
  public void adjoint(double[] x, double[] dy, double[] dx) {
    operator.addAdjoint(x, dy, dx);
  }
}
