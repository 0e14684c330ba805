package org.assimilab.model;

import java.util.Objects;
import org.assimilab.internal.Checks;

/** See {@link Model#discrete}. */
record DiscreteModel(int size, double timeStep, Stepper map) implements Model {
  DiscreteModel {
    Checks.atLeast("The state's size", size, 1);
    Checks.positive("The time step", timeStep);
    Objects.requireNonNull(map, "The step is null: give x -> { ... }.");
  }

  @Override
  public Stepper stepper() {
    return map;
  }

  @Override
  public String toString() {
    return "Model.discrete[size=" + size + ", timeStep=" + timeStep + "]";
  }
}
