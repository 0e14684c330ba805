package org.assimilab.model.internal.forms;

import java.util.Arrays;
import java.util.Objects;
import org.assimilab.internal.Checks;
import org.assimilab.model.OdeModel;
import org.assimilab.model.Tendency;

/** A user's differential equation. */
public record Ode(int size, double timeStep, Tendency equation) implements OdeModel {
  /** Checks the settings. */
  public Ode {
    Checks.atLeast("The state's size", size, 1);
    Checks.positive("The time step", timeStep);
    Objects.requireNonNull(equation, "The tendency is null: give (x, dxdt) -> { ... }.");
  }

  @Override
  public void tendency(double[] x, double[] dxdt) {
    Arrays.fill(dxdt, 0);
    try {
      equation.evaluate(x, dxdt);
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new IllegalArgumentException(
          "The tendency failed ("
              + e.getMessage()
              + "): index x and dxdt from 0 to "
              + (size - 1)
              + ", or give Model.ode a larger size.",
          e);
    }
  }

  @Override
  public String toString() {
    return "Model.ode[size=" + size + ", timeStep=" + timeStep + "]";
  }
}
