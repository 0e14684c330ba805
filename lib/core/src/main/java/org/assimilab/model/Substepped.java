package org.assimilab.model;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;

/** See {@link OdeModel#withSubstepsAbove}. */
record Substepped(OdeModel model, double limit) implements Model {
  private static final int MOST_SUBSTEPS = 10_000;

  Substepped {
    Checks.positive("The limit for substeps", limit);
  }

  @Override
  public int size() {
    return model.size();
  }

  @Override
  public double timeStep() {
    return model.timeStep();
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return model.initialState(random);
  }

  @Override
  public Stepper stepper() {
    RungeKutta4 scheme = new RungeKutta4(model);
    return state -> {
      int substeps = substeps(state);
      for (int s = 0; s < substeps; s++) {
        scheme.step(state, timeStep() / substeps);
      }
    };
  }

  private int substeps(double[] state) {
    double largest = limit;
    for (double value : state) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest > limit ? (int) Math.min(MOST_SUBSTEPS, Math.ceil(4 * largest / limit)) : 1;
  }
}
