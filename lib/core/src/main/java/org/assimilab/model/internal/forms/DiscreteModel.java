package org.assimilab.model.internal.forms;

import java.util.Objects;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;

/** See {@link Model#discrete}. */
public record DiscreteModel(int size, double timeStep, Stepper map) implements Model {
  /** Checks the settings. */
  public DiscreteModel {
    Checks.atLeast("The state's size", size, 1);
    Checks.positive("The time step", timeStep);
    Objects.requireNonNull(map, "The step is null: give x -> { ... }.");
  }

  @Override
  public Stepper stepper() {
    return new Stepper() {
      @Override
      public void step(double[] state) {
        try {
          map.step(state);
        } catch (ArrayIndexOutOfBoundsException e) {
          throw outOfBounds(e);
        }
      }

      @Override
      public void stepAll(double[][] members) {
        try {
          map.stepAll(members);
        } catch (ArrayIndexOutOfBoundsException e) {
          throw outOfBounds(e);
        }
      }
    };
  }

  private IllegalArgumentException outOfBounds(ArrayIndexOutOfBoundsException e) {
    return new IllegalArgumentException(
        Text.format(
            "The step failed (%s): index x from 0 to %d, or give Model.discrete a larger size.",
            e.getMessage(), size - 1),
        e);
  }

  @Override
  public String toString() {
    return "Model.discrete[size=" + size + ", timeStep=" + timeStep + "]";
  }
}
