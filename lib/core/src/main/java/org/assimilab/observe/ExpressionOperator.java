package org.assimilab.observe;

import java.util.function.UnaryOperator;
import org.assimilab.diff.Program;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.model.internal.RowWise;

/** See {@link ObservationOperator#expression}. */
final class ExpressionOperator implements ObservationOperator {
  private final UnaryOperator<Tensor> expression;
  private final Tensor x;
  private final Tensor y;
  private final Tensor change;
  private final Tensor sensitivity;
  private final Tensor tangent;
  private final Tensor adjoint;
  private final Program program;

  /** Threads share an operator, and each needs its own memory. */
  private transient volatile ThreadLocal<Scratch> scratch;

  private record Scratch(Program program, double[] values) {}

  ExpressionOperator(int stateSize, UnaryOperator<Tensor> expression) {
    this.expression =
        state ->
            expression
                .apply(state)
                .reshape(
                    state.shape().length == 1 ? new int[] {-1} : new int[] {state.length(0), -1});
    x = Tensor.input("the state", Checks.atLeast("The state's size", stateSize, 1));
    y = this.expression.apply(x);
    change = Tensor.input("its change", stateSize);
    sensitivity = Tensor.input("the sensitivity", y.size());
    tangent = y.tangent(x, change);
    adjoint = y.adjoint(sensitivity, x);
    program = Program.of(y).andSeparately(tangent).andSeparately(adjoint).unchecked();
  }

  private Scratch at(double[] state) {
    if (scratch == null) {
      scratch = ThreadLocal.withInitial(() -> new Scratch(program.copy(), new double[x.size()]));
    }
    Scratch own = scratch.get();
    own.program.set(x, state, 0);
    return own;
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
    at(state).program.get(y, observed, 0);
  }

  @Override
  public Tensor apply(Tensor states) {
    Tensor rows = RowWise.rows("The observation operator", states, x.size());
    int[] shape = states.shape();
    shape[shape.length - 1] = size();
    return RowWise.of(expression, x.size(), rows.length(0)).apply(rows).reshape(shape);
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    at(state).program.set(change, dx, 0).get(tangent, dy, 0);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    Scratch own = at(state);
    own.program.set(sensitivity, dy, 0).get(adjoint, own.values);
    for (int i = 0; i < own.values.length; i++) {
      dx[i] += own.values[i];
    }
  }
}
