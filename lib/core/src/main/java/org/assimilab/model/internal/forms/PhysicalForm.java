package org.assimilab.model.internal.forms;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.space.Space;

/** See {@link DrivenModel#withPhysicalState}. The state is x followed by the hidden r. */
public record PhysicalForm(DrivenModel driven) implements Model {
  @Override
  public int size() {
    return driven.outputSize() + driven.size();
  }

  @Override
  public int outputSize() {
    return driven.outputSize();
  }

  @Override
  public int memorySize() {
    return driven.size();
  }

  @Override
  public double timeStep() {
    return driven.timeStep();
  }

  @Override
  public Optional<Space> space() {
    return driven.space();
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    double[] hidden = driven.initialState(random);
    double[] physical = new double[outputSize()];
    driven.output(hidden, physical);
    return join(physical, hidden, new double[size()]);
  }

  @Override
  public Ensemble synchronise(Trajectory history, int members, double noise, long seed) {
    Ensemble hidden = driven.synchronise(history, members, noise, seed);
    Ensemble physical =
        Ensemble.around(history.last(), noise, members, Seeds.stream(seed, "last state's noise"));
    double[][] states = Memory.matrix("The ensemble", members, size(), "use fewer members");
    Arrays.setAll(states, n -> join(physical.member(n), hidden.member(n), states[n]));
    return Ensemble.wrap(states);
  }

  private static double[] join(double[] physical, double[] hidden, double[] state) {
    System.arraycopy(physical, 0, state, 0, physical.length);
    System.arraycopy(hidden, 0, state, physical.length, hidden.length);
    return state;
  }

  @Override
  public Stepper stepper() {
    return new Steps();
  }

  @Override
  public String toString() {
    return driven + ", with its physical state";
  }

  private final class Steps implements Stepper {
    private final DrivenModel.Driver driver = driven.driver();
    private final double[][] single = new double[1][];
    private double[][] physical = {};
    private double[][] hidden = {};

    @Override
    public void step(double[] state) {
      single[0] = state;
      stepAll(single);
    }

    @Override
    public void stepAll(double[][] members) {
      int variables = outputSize();
      if (hidden.length != members.length) {
        physical = Memory.matrix("The inputs", members.length, variables, "use fewer members");
        hidden = Memory.matrix("The memories", members.length, memorySize(), "use fewer members");
      }
      for (int n = 0; n < members.length; n++) {
        System.arraycopy(
            Checks.length("A member", members[n], size()), 0, physical[n], 0, variables);
        System.arraycopy(members[n], variables, hidden[n], 0, memorySize());
      }
      driver.stepAll(hidden, physical);
      for (int n = 0; n < members.length; n++) {
        driven.output(hidden[n], physical[n]);
        join(physical[n], hidden[n], members[n]);
      }
    }
  }
}
