package org.assimilab.bridge;

import java.util.function.BiConsumer;
import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.bridge.internal.python.Use;
import org.assimilab.internal.Checks;
import org.assimilab.math.internal.Batched;
import org.assimilab.math.internal.Differences;
import org.assimilab.math.internal.Jacobian;
import org.assimilab.model.Correction;
import org.assimilab.nn.Evaluator;

/** See {@link PythonFunction#correction}. */
final class PythonCorrection implements Correction {
  private final Use use;
  private final double[] parameters;

  PythonCorrection(Use use, double[] parameters) {
    this.use = use;
    this.parameters = parameters;
  }

  @Override
  public int size() {
    return use.outputs();
  }

  @Override
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public Correction parameters(double[] values) {
    Checks.finite("parameters", Checks.length("The parameters", values, parameters.length));
    return new PythonCorrection(use, values.clone());
  }

  @Override
  public Evaluator evaluator() {
    return new Point();
  }

  @Override
  public String toString() {
    return use + ", with " + parameters.length + " parameters";
  }

  private final class Point implements Evaluator {
    private final Remote remote = Remote.of(use);
    private final double[] p = new double[parameters.length];
    private final double[] x = new double[size()];
    private final double[] dp = new double[p.length];
    private final double[] dx = new double[x.length];
    private final double[] dy = new double[x.length];
    private boolean examined;

    // Null if the function has derivatives of its own.
    private Jacobian byParameters;
    private Jacobian byState;
    private boolean taken;

    @Override
    public void evaluate(double[] values, double[] state, double[] forcing) {
      System.arraycopy(values, 0, p, 0, p.length);
      System.arraycopy(state, 0, x, 0, x.length);
      taken = false;
      valueAt(p, x, forcing);
    }

    private void valueAt(double[] values, double[] state, double[] forcing) {
      remote.run(Request.of(Verb.VALUE, Request.rows(values, state), Request.rows(forcing)));
    }

    @Override
    public void tangent(double[] values, double[] state, double[] forcing) {
      System.arraycopy(values, 0, dp, 0, dp.length);
      System.arraycopy(state, 0, dx, 0, dx.length);
      if (!differenced()) {
        remote.run(Request.of(Verb.TANGENT, Request.rows(p, x, dp, dx), Request.rows(forcing)));
        return;
      }
      byState.times(dx, forcing);
      if (byParameters != null) {
        byParameters.times(dp, dy);
        add(dy, forcing);
      }
    }

    @Override
    public void addAdjoint(double[] forcing, double[] values, double[] state) {
      System.arraycopy(forcing, 0, dy, 0, dy.length);
      if (!differenced()) {
        remote.run(Request.of(Verb.ADJOINT, Request.rows(p, x, dy), Request.rows(dp, dx)));
        add(dp, values);
        add(dx, state);
        return;
      }
      byState.addTransposed(dy, state);
      if (byParameters != null) {
        byParameters.addTransposed(dy, values);
      }
    }

    private void add(double[] terms, double[] sum) {
      for (int i = 0; i < terms.length; i++) {
        sum[i] += terms[i];
      }
    }

    /** Whether differences serve. If so, they are now those at the point. */
    private boolean differenced() {
      if (!examined && !remote.hasDerivatives(Double.NaN, 1, Request.rows(p, x))) {
        Batched ofStates =
            (from, to) -> remote.run(Request.of(Verb.VALUE, new double[][][] {{p}, from}, to));
        byState = jacobian(ofStates, x.length);
        byParameters = p.length == 0 ? null : jacobian((q, to) -> valueAt(q, x, to), p.length);
      }
      examined = true;
      if (byState != null && !taken) {
        byState.takeAt(x);
        if (byParameters != null) {
          byParameters.takeAt(p);
        }
        taken = true;
      }
      return byState != null;
    }

    private Jacobian jacobian(BiConsumer<double[], double[]> function, int inputs) {
      return Differences.of(function, inputs, x.length, PythonOperator.tooCoupled(use)).jacobian();
    }
  }
}
