package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.space.Space;

/**
 * An imperfect model G corrected by a reservoir (Wikner et al. 2021, eqs. 12 and 13). In a step the
 * reservoir r reads the physical state x, and then x ← W_out [f(r); G(x)].
 *
 * <p>The model's state is x followed by r. The r is its {@linkplain #memorySize memory}, which an
 * analysis leaves alone: in any filter, each member's reservoir reads that member's own analyses
 * (eq. 15).
 *
 * @param model the imperfect model G, whose state is the physical state
 * @param reservoir the fixed network, with an input for each variable
 * @param features the function f
 * @param readout W_out, from nodes + variables features to the variables
 * @param stride the steps of G in one step of the hybrid
 */
public record HybridModel(
    Model model, Reservoir reservoir, Features features, Readout readout, int stride)
    implements Model {

  /** Checks that the parts fit. */
  public HybridModel {
    checkPair(model, reservoir);
    Objects.requireNonNull(features, "The features are null: give Features.STATE, say.");
    Checks.require(
        readout.features() == reservoir.nodes() + model.size() && readout.outputs() == model.size(),
        "The readout maps %d features to %d outputs: this hybrid needs %d to %d.",
        readout.features(),
        readout.outputs(),
        reservoir.nodes() + model.size(),
        model.size());
    Checks.atLeast("The stride", stride, 1);
  }

  static void checkPair(Model model, Reservoir reservoir) {
    Checks.require(
        !model.dependsOnTime(),
        "A hybrid learns from states without their times, but %s depends on the time: put the time or the forcing into its state.",
        model);
    Checks.require(
        model.outputSize() == model.size(),
        "The imperfect model hides %d values behind %d variables: give one without a hidden state.",
        model.size(),
        model.outputSize());
    Checks.require(
        reservoir.inputs() == model.size(),
        "The reservoir has %d inputs: build it with one for each of the model's %d variables.",
        reservoir.inputs(),
        model.size());
  }

  @Override
  public int size() {
    return model.size() + reservoir.nodes();
  }

  @Override
  public int outputSize() {
    return model.size();
  }

  @Override
  public int memorySize() {
    return reservoir.nodes();
  }

  @Override
  public double timeStep() {
    return stride * model.timeStep();
  }

  /** The imperfect model's own start, with the reservoir at rest. Prefer {@link #warmUp}. */
  @Override
  public double[] initialState(RandomGenerator random) {
    return Arrays.copyOf(model.initialState(random), size());
  }

  /** The state at a history's last time: that x, and an r that has read all the earlier ones. */
  public double[] warmUp(Trajectory history) {
    double[] memory = reservoir.warmUp(Series.allButLast(history, timeStep(), outputSize()));
    double[] state = Arrays.copyOf(history.last(), size());
    System.arraycopy(memory, 0, state, outputSize(), memory.length);
    return state;
  }

  /**
   * A first ensemble for a history's last time: each member {@linkplain #warmUp warms up} on its
   * own copy of the history, with Gaussian noise of this standard deviation on every value.
   */
  @Override
  public Ensemble synchronise(Trajectory history, int members, double noise, long seed) {
    Checks.atLeast("The number of members", members, 1);
    Memory.requireRoom("The ensemble", members, size(), "use fewer members");
    RandomGenerator random = Seeds.stream(seed, "synchronisation noise");
    return Ensemble.wrap(
        Stream.generate(() -> warmUp(history.perturbed(noise, random)))
            .limit(members)
            .toArray(double[][]::new));
  }

  /**
   * The forecast after a history: {@code steps + 1} physical states, with times from 0 at the
   * history's last state, which is the first of them.
   */
  public Trajectory forecast(Trajectory history, int steps) {
    return trajectory(warmUp(history), steps);
  }

  /**
   * This hybrid with the readout [0 I]: it forecasts as G alone, while its reservoir listens. Cycle
   * it first, to give each member a memory of its own (section II C of the paper).
   */
  public HybridModel listening() {
    double[][] weights = new double[outputSize()][size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i][reservoir.nodes() + i] = 1;
    }
    return new HybridModel(model, reservoir, features, Readout.of(weights), stride);
  }

  @Override
  public Stepper stepper() {
    return new HybridStepper(this);
  }

  @Override
  public String toString() {
    return Text.format("Hybrid of %s and a reservoir of %d nodes", model, reservoir.nodes());
  }

  @Override
  public Optional<Space> space() {
    return model.space();
  }

  @Override
  public boolean placesItsMembers() {
    return model.placesItsMembers();
  }
}
