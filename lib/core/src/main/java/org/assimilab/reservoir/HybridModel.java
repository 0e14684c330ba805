package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * An imperfect model G corrected by a reservoir (Wikner et al. 2021, eqs. 12 and 13). In a step the
 * reservoir r reads the physical state x, and then x ← W_out [f(r); G(x)].
 *
 * <p>The model's state is x followed by r. The r is its {@linkplain #memorySize memory}, which an
 * analysis leaves alone: in any filter, each member's reservoir reads that member's own analyses
 * (eq. 15).
 *
 * <p>On tiles, each has a reservoir that reads the tile and its halo, and a readout that sees G's
 * forecast of the tile and writes it. Then r is the reservoirs' states, end to end. {@link
 * TileTraining} trains such a hybrid, and {@link ReservoirTraining} one of a single reservoir.
 *
 * @param model the imperfect model G, whose state is the physical state
 * @param tiles whole tiles without a shift; for a single reservoir, one tile of all variables
 * @param reservoirs the fixed networks, one a tile and all of one size; they may be the same one
 * @param features the function f
 * @param readouts W_out of each tile, from its nodes and then its values of G(x) to those values
 * @param stride the steps of G in one step of the hybrid
 */
public record HybridModel(
    Model model,
    Tiles tiles,
    List<Reservoir> reservoirs,
    Features features,
    List<Readout> readouts,
    int stride)
    implements DifferentiableModel {

  /** Checks that the parts fit. */
  public HybridModel {
    checkPair(model, tiles);
    reservoirs = List.copyOf(reservoirs);
    readouts = List.copyOf(readouts);
    Objects.requireNonNull(features, "The features are null: give Features.STATE, say.");
    LocalReservoirs.check(tiles, reservoirs, readouts, tiles.size());
    Checks.atLeast("The stride", stride, 1);
  }

  /**
   * A hybrid of a single reservoir.
   *
   * @param reservoir with an input for each variable
   * @param readout from nodes + variables features to the variables
   */
  public HybridModel(
      Model model, Reservoir reservoir, Features features, Readout readout, int stride) {
    this(model, whole(model, reservoir), List.of(reservoir), features, List.of(readout), stride);
  }

  /** The one tile of a reservoir that reads the whole physical state. */
  static Tiles whole(Model model, Reservoir reservoir) {
    Checks.require(
        reservoir.inputs() == model.outputSize(),
        "The reservoir has %d inputs: build it with one for each of the model's %d variables.",
        reservoir.inputs(),
        model.outputSize());
    return new PatchLayout(model.outputSize(), model.outputSize(), 0).tiles();
  }

  static void checkPair(Model model, Tiles tiles) {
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
        tiles.space().size() == model.size(),
        "The tiles cut %s, but the model has %d variables: cut the model's own space.",
        tiles.space(),
        model.size());
  }

  /** Whether it has tiles of a space, rather than one reservoir that reads the state as it is. */
  public boolean isTiled() {
    return !tiles.equals(new PatchLayout(model.size(), model.size(), 0).tiles());
  }

  /**
   * The single reservoir.
   *
   * @throws IllegalStateException if there are several tiles
   */
  public Reservoir reservoir() {
    return only(reservoirs, "reservoirs");
  }

  /**
   * The single reservoir's W_out.
   *
   * @throws IllegalStateException if there are several tiles
   */
  public Readout readout() {
    return only(readouts, "readouts");
  }

  private <T> T only(List<T> parts, String name) {
    if (parts.size() > 1) {
      throw new IllegalStateException(Text.format("This hybrid has %s: call %s().", tiles, name));
    }
    return parts.get(0);
  }

  private int nodes() {
    return reservoirs.get(0).nodes();
  }

  @Override
  public int size() {
    return model.size() + memorySize();
  }

  @Override
  public int outputSize() {
    return model.size();
  }

  @Override
  public int memorySize() {
    return reservoirs.size() * nodes();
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
    double[][] earlier = Series.allButLast(history, timeStep(), outputSize());
    double[][] read = new double[earlier.length][tiles.windowSize()];
    double[] state = Arrays.copyOf(history.last(), size());
    for (int tile = 0; tile < reservoirs.size(); tile++) {
      int[] window = tiles.window(tile);
      for (int k = 0; k < earlier.length; k++) {
        PatchLayout.gather(earlier[k], window, read[k]);
      }
      double[] memory = reservoirs.get(tile).warmUp(read);
      System.arraycopy(memory, 0, state, outputSize() + tile * memory.length, memory.length);
    }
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
    double[][] weights = new double[tiles.size()][nodes() + tiles.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i][nodes() + i] = 1;
    }
    List<Readout> passing = Collections.nCopies(readouts.size(), Readout.of(weights));
    return new HybridModel(model, tiles, reservoirs, features, passing, stride);
  }

  @Override
  public Stepper stepper() {
    return new HybridStepper(this);
  }

  /** It is exact, apart from G's part if that has to be differenced. */
  @Override
  public Linearisation linearisation(int steps) {
    return new HybridLinearisation(this, steps);
  }

  @Override
  public String toString() {
    return reservoirs.size() == 1
        ? Text.format("Hybrid of %s and a reservoir of %d nodes", model, nodes())
        : Text.format("Hybrid of %s and reservoirs of %d nodes on %s", model, nodes(), tiles);
  }

  @Override
  public Optional<Space> space() {
    return model.space().or(() -> isTiled() ? Optional.of(tiles.space()) : Optional.empty());
  }

  @Override
  public boolean placesItsMembers() {
    return model.placesItsMembers();
  }
}
