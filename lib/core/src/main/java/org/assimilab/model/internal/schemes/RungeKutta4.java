package org.assimilab.model.internal.schemes;

import org.assimilab.model.OdeModel;

/** The classical scheme: slopes at 0, 1/2, 1/2 and 1 of the step, weighted 1/6, 1/3, 1/3, 1/6. */
public final class RungeKutta4 {
  private final OdeModel model;
  private final double[] k1;
  private final double[] k2;
  private final double[] k3;
  private final double[] k4;
  private final double[] stage;

  /** Takes the scratch space for one thread. */
  public RungeKutta4(OdeModel model) {
    this.model = model;
    int size = model.size();
    k1 = new double[size];
    k2 = new double[size];
    k3 = new double[size];
    k4 = new double[size];
    stage = new double[size];
  }

  /** Advances x by dt, in place. */
  public void step(double[] x, double dt) {
    model.tendency(x, k1);
    slopeAt(x, dt / 2, k1, k2);
    slopeAt(x, dt / 2, k2, k3);
    slopeAt(x, dt, k3, k4);
    double sixth = dt / 6;
    for (int i = 0; i < stage.length; i++) {
      x[i] += sixth * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
    }
  }

  private void slopeAt(double[] x, double lead, double[] along, double[] slope) {
    for (int i = 0; i < stage.length; i++) {
      stage[i] = x[i] + lead * along[i];
    }
    model.tendency(stage, slope);
  }

  /** The first, second or third slope of the last step, counted from 0. */
  double[] slope(int stage) {
    return stage == 0 ? k1 : stage == 1 ? k2 : k3;
  }
}
