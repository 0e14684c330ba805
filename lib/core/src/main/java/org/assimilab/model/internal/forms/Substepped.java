package org.assimilab.model.internal.forms;

import org.assimilab.internal.Checks;
import org.assimilab.model.OdeModel;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.schemes.RungeKutta4;
import org.assimilab.progress.Resources;

/** See {@link OdeModel#withSubstepsAbove}. */
public record Substepped(OdeModel model, double limit) implements ForwardingModel {
  private static final int MOST_SUBSTEPS = 10_000;

  /** Checks the limit. */
  public Substepped {
    Checks.positive("The limit for substeps", limit);
  }

  @Override
  public Stepper stepper() {
    Stepper plain = Resources.held(model.stepper());
    RungeKutta4 scheme = new RungeKutta4(model);
    return new Stepper() {
      @Override
      public void step(double[] state) {
        int substeps = substeps(state);
        if (substeps == 1) {
          plain.step(state);
          return;
        }
        for (int s = 0; s < substeps; s++) {
          scheme.step(state, timeStep() / substeps);
        }
      }

      @Override
      public void stepAll(double[][] members) {
        for (double[] member : members) {
          if (substeps(member) > 1) {
            Stepper.super.stepAll(members);
            return;
          }
        }
        plain.stepAll(members);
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
