package org.assimilab.observe;

import java.util.function.UnaryOperator;
import org.assimilab.diff.Tensor;
import org.assimilab.diff.internal.Linearised;
import org.assimilab.internal.Checks;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.model.internal.RowWise;

/** See {@link ObservationOperator#expression}. */
final class ExpressionOperator implements ObservationOperator {
  private final UnaryOperator<Tensor> expression;
  private final Tensor x;
  private final Tensor y;
  private final Linearised function;

  /** Threads share an operator, and each needs its own memory. */
  private transient volatile ThreadLocal<Linearised.Point> points;

  ExpressionOperator(int stateSize, UnaryOperator<Tensor> expression) {
    this.expression = expression;
    x = Tensor.input("the state", Checks.atLeast("The state's size", stateSize, 1));
    y = expression.apply(x).reshape(-1);
    function = new Linearised(y, x);
  }

  private Linearised.Point ownPoint() {
    if (points == null) {
      points = ThreadLocal.withInitial(function::point);
    }
    return points.get();
  }

  /** Each time of a 4D-Var window keeps its own point through all products. */
  private Linearised.Point linearisedAt(double[] state) {
    Linearised.Point kept = KeptJacobians.held(function, Linearised::point, Linearised.Point.class);
    return (kept == null ? ownPoint() : kept).moveTo(0, state);
  }

  @Override
  public int size() {
    return y.size();
  }

  @Override
  public void checkStateSize(int stateSize) {
    if (stateSize != x.size()) {
      throw new IllegalArgumentException(
          "The operator's expression reads %d values, and the state has %d: make them equal."
              .formatted(x.size(), stateSize));
    }
  }

  @Override
  public void apply(double[] state, double[] observed) {
    ownPoint().moveTo(0, state).value(observed);
  }

  @Override
  public Tensor apply(Tensor states) {
    Tensor rows = RowWise.rows("The observation operator", states, x.size());
    int[] shape = states.shape();
    shape[shape.length - 1] = size();
    return rows.mapRows(expression).reshape(shape);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    linearisedAt(state).change(0, dx).tangent(dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    linearisedAt(state).sensitivity(dy).addAdjoint(0, dx);
  }
}
