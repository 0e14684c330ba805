package org.assimilab.model.internal.schemes;

import org.assimilab.internal.Memory;
import org.assimilab.model.DifferentiableOde;
import org.assimilab.model.Linearisation;
import org.assimilab.model.OdeModel;

/** The derivative of {@link RungeKutta4}, taken at the four stages of each remembered step. */
public final class LinearRungeKutta4 implements Linearisation {
  private static final double[] LEAD = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHT = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  /** The tendency's Jacobian J at each stage. Step k has the stages 4k to 4k + 3. */
  public interface Slopes {
    /** Remembers the state at which this stage takes its slope. */
    void takeAt(int stage, double[] x);

    /** Writes J d. */
    void tangent(int stage, double[] d, double[] result);

    /** Writes Jᵀ s. */
    void adjoint(int stage, double[] s, double[] result);
  }

  private record Supplied(DifferentiableOde model, double[][] states) implements Slopes {
    @Override
    public void takeAt(int stage, double[] x) {
      System.arraycopy(x, 0, states[stage], 0, x.length);
    }

    @Override
    public void tangent(int stage, double[] d, double[] result) {
      model.tendencyTangent(states[stage], d, result);
    }

    @Override
    public void adjoint(int stage, double[] s, double[] result) {
      model.tendencyAdjoint(states[stage], s, result);
    }
  }

  private final Slopes slopes;
  private final RungeKutta4 scheme;
  private final double dt;
  private final double[] start;
  private final double[] argument;
  private final double[] slope;

  /** With the model's own Jacobian, and room for so many steps. */
  public LinearRungeKutta4(DifferentiableOde model, int steps) {
    this(model, new Supplied(model, stages(steps, model.size())));
  }

  /** With Jacobians from elsewhere, such as finite differences. */
  public LinearRungeKutta4(OdeModel model, Slopes slopes) {
    this.slopes = slopes;
    scheme = new RungeKutta4(model);
    dt = model.timeStep();
    start = new double[model.size()];
    argument = new double[start.length];
    slope = new double[start.length];
  }

  private static double[][] stages(int steps, int size) {
    Memory.requireRoom("The linearisation", 4L * steps, size, "take fewer steps");
    return Memory.matrix("The linearisation", 4 * steps, size, "take fewer steps");
  }

  @Override
  public void step(int k, double[] state) {
    System.arraycopy(state, 0, start, 0, start.length);
    scheme.step(state, dt);
    slopes.takeAt(4 * k, start);
    for (int s = 1; s < 4; s++) {
      double lead = LEAD[s] * dt;
      double[] along = scheme.slope(s - 1);
      for (int i = 0; i < start.length; i++) {
        argument[i] = start[i] + lead * along[i];
      }
      slopes.takeAt(4 * k + s, argument);
    }
  }

  @Override
  public void tangent(int k, double[] d) {
    System.arraycopy(d, 0, start, 0, start.length);
    for (int s = 0; s < 4; s++) {
      if (s > 0) {
        double lead = LEAD[s] * dt;
        for (int i = 0; i < start.length; i++) {
          argument[i] = start[i] + lead * slope[i];
        }
      }
      slopes.tangent(4 * k + s, s == 0 ? start : argument, slope);
      double weight = WEIGHT[s] * dt;
      for (int i = 0; i < start.length; i++) {
        d[i] += weight * slope[i];
      }
    }
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    System.arraycopy(sensitivity, 0, start, 0, start.length);
    for (int s = 3; s >= 0; s--) {
      double weight = WEIGHT[s] * dt;
      for (int i = 0; i < start.length; i++) {
        argument[i] = weight * start[i] + (s == 3 ? 0 : LEAD[s + 1] * dt * slope[i]);
      }
      slopes.adjoint(4 * k + s, argument, slope);
      for (int i = 0; i < start.length; i++) {
        sensitivity[i] += slope[i];
      }
    }
  }
}
