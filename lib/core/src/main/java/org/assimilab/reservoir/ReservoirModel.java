package org.assimilab.reservoir;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;

/**
 * A trained reservoir that reads its own output (Penny et al. 2022). The model's state is the
 * hidden state r, and {@link #output} is the physical state x = W_out f(r). The r of time t has
 * read the inputs before t; a step lets it read its own x.
 *
 * @param reservoir the fixed network
 * @param features the function f
 * @param readout W_out, from a feature a node to as many outputs as the reservoir has inputs
 * @param timeStep the interval of the series that it was trained on, in model time units
 */
public record ReservoirModel(
    Reservoir reservoir, Features features, Readout readout, double timeStep)
    implements DrivenModel, DifferentiableModel {

  /** Checks that the parts fit. */
  public ReservoirModel {
    Objects.requireNonNull(features, "The features are null: give Features.STATE, say.");
    Checks.require(
        readout.features() == reservoir.nodes() && readout.outputs() == reservoir.inputs(),
        "The readout maps %d features to %d outputs: this reservoir needs %d to %d.",
        readout.features(),
        readout.outputs(),
        reservoir.nodes(),
        reservoir.inputs());
    Checks.positive("The time step", timeStep);
  }

  @Override
  public int size() {
    return reservoir.nodes();
  }

  @Override
  public int outputSize() {
    return readout.outputs();
  }

  @Override
  public void output(double[] state, double[] physical) {
    if (features == Features.STATE) {
      readout.apply(state, physical);
    } else {
      new PatchReadout(features, readout)
          .apply(Checks.length("The state", state, size()), physical);
    }
  }

  /**
   * The response to one random input. A reservoir has learnt nothing far from its training data, so
   * start from {@link #warmUp} whenever there is a history.
   */
  @Override
  public double[] initialState(RandomGenerator random) {
    return reservoir.warmUp(new double[][] {Seeds.gaussian(random, outputSize())});
  }

  /**
   * The state at the last time of a history, from rest. It has read all the earlier states, so its
   * output is a one-step forecast of the last one.
   */
  public double[] warmUp(Trajectory history) {
    return reservoir.warmUp(Series.allButLast(history, timeStep, outputSize()));
  }

  /**
   * The forecast after a history: {@code steps + 1} physical states, with times from 0 at the
   * history's last state, which is the first of them.
   */
  public Trajectory forecast(Trajectory history, int steps) {
    Checks.atLeast("The number of steps", steps, 1);
    double[] state = warmUp(history);
    reservoir.driver().step(state, Checks.finite("input", history.last()));
    double[][] states = new double[steps + 1][];
    System.arraycopy(SharedStates.of(trajectory(state, steps - 1)), 0, states, 1, steps);
    states[0] = history.last();
    return Trajectory.of(timeStep, states);
  }

  @Override
  public Stepper stepper() {
    return new Loop(this);
  }

  @Override
  public Driver driver() {
    return reservoir.driver()::stepAll;
  }

  @Override
  public Linearisation linearisation(int steps) {
    PatchLayout whole = new PatchLayout(outputSize(), outputSize(), 0);
    return new ReservoirLinearisation(this, whole.tiles(), List.of(reservoir), steps);
  }

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    new PatchReadout(features, readout).tangent(state, change, physical);
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    new PatchReadout(features, readout).addAdjoint(state, physical, sensitivity);
  }

  @Override
  public String toString() {
    return Text.format(
        "Reservoir model of %d variables in %d nodes, with steps of %s",
        outputSize(), size(), Text.number(timeStep));
  }

  private static final class Loop implements Stepper {
    private final ReservoirModel model;
    private final ReservoirDriver driver;
    private final PatchReadout readout;
    private final double[] input;
    private double[][] inputs = {};

    Loop(ReservoirModel model) {
      this.model = model;
      driver = model.reservoir.driver();
      readout = new PatchReadout(model.features, model.readout);
      input = new double[model.outputSize()];
    }

    @Override
    public void step(double[] state) {
      readout.apply(Checks.length("The state", state, model.size()), input);
      driver.step(state, 0, input);
    }

    @Override
    public void stepAll(double[][] members) {
      if (inputs.length != members.length) {
        inputs = new double[members.length][input.length];
      }
      for (int m = 0; m < members.length; m++) {
        readout.apply(Checks.length("A member", members[m], model.size()), inputs[m]);
      }
      driver.stepAll(members, 0, inputs);
    }
  }
}
