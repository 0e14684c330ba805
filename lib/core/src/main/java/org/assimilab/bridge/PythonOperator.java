package org.assimilab.bridge;

import java.util.Arrays;
import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.bridge.internal.python.Use;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.math.internal.Batched;
import org.assimilab.math.internal.Differences;
import org.assimilab.math.internal.Jacobian;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.observe.ObservationOperator;

/** See {@link PythonFunction#operator}. */
final class PythonOperator implements ObservationOperator {
  private record Examined(String version, boolean hasDerivatives) {}

  private final Use use;
  private transient volatile Examined examined;

  PythonOperator(Use use) {
    this.use = use;
  }

  @Override
  public int size() {
    return use.outputs();
  }

  @Override
  public void apply(double[] state, double[] observed) {
    applyAll(new double[][] {state}, new double[][] {observed});
  }

  @Override
  public void applyAll(double[][] states, double[][] observed) {
    Remote.of(use).run(Request.of(Verb.VALUE, new double[][][] {states}, observed));
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    Remote remote = Remote.of(use);
    if (hasDerivatives(remote, state)) {
      remote.run(Request.of(Verb.TANGENT, Request.rows(state, dx), Request.rows(dy)));
    } else {
      differenced(state).times(dx, dy);
    }
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    Remote remote = Remote.of(use);
    if (hasDerivatives(remote, state)) {
      double[][] sum = new double[1][state.length];
      remote.run(Request.of(Verb.ADJOINT, Request.rows(state, Arrays.copyOf(dy, size())), sum));
      Vectors.addScaled(dx, 1, sum[0]);
    } else {
      differenced(state).addTransposed(dy, dx);
    }
  }

  private boolean hasDerivatives(Remote remote, double[] state) {
    Examined known = examined;
    if (known == null || !known.version.equals(remote.version().hash())) {
      known =
          new Examined(
              remote.version().hash(), remote.hasDerivatives(Double.NaN, 1, Request.rows(state)));
      examined = known;
    }
    return known.hasDerivatives;
  }

  private Jacobian differenced(double[] state) {
    Batched all = this::applyAll;
    return KeptJacobians.at(
        state, this, () -> Differences.of(all, state.length, size(), tooCoupled(use)));
  }

  static String tooCoupled(Use use) {
    return Text.format(
        "%s has no derivatives. Finite differences serve a function in which each value depends on up to %d others, and here some depend on more: write it in JAX or PyTorch, or use an ensemble method.",
        use.label(), Differences.MOST_VARIABLES);
  }

  @Override
  public String toString() {
    return use.toString();
  }
}
