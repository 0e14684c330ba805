package org.assimilab.model;

import org.assimilab.internal.Memory;

/** The derivative of {@link RungeKutta4}, taken at the four stages of each remembered step. */
final class LinearRungeKutta4 implements Linearisation {
  private static final double[] LEAD = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHT = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  private final DifferentiableOde model;
  private final RungeKutta4 scheme;
  private final double dt;
  private final double[][][] stages;
  private final double[] start;
  private final double[] argument;
  private final double[] slope;

  LinearRungeKutta4(DifferentiableOde model, int steps) {
    int size = model.size();
    Memory.requireRoom("The linearisation", 4L * steps, size, "take fewer steps");
    Memory.requireFree("The linearisation", Memory.bytes(4L * steps, size), "take fewer steps");
    this.model = model;
    scheme = new RungeKutta4(model);
    dt = model.timeStep();
    stages = new double[steps][4][size];
    start = new double[size];
    argument = new double[size];
    slope = new double[size];
  }

  @Override
  public void step(int k, double[] state) {
    System.arraycopy(state, 0, stages[k][0], 0, start.length);
    scheme.step(state, dt);
    scheme.fillStages(stages[k], dt);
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
      model.tendencyTangent(stages[k][s], s == 0 ? start : argument, slope);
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
      model.tendencyAdjoint(stages[k][s], argument, slope);
      for (int i = 0; i < start.length; i++) {
        sensitivity[i] += slope[i];
      }
    }
  }
}
