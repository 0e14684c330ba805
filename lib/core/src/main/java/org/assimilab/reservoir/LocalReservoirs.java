package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * A reservoir for each patch of a ring, or each tile of a grid, (Pathak et al. 2018; Penny et al.
 * 2022, section 2.3). At each step all readouts are joined into one physical state, from which each
 * reservoir reads its patch and halo. The model's state is the reservoirs' states, end to end.
 *
 * <pre>{@code
 * var local = LocalReservoirs.fit(new PatchLayout(40, 2, 4), design, training, truth, seed);
 * var onMap = LocalReservoirs.fit(Tiles.of(space, 4, 4).halo(2), design, training, fields, seed);
 * twin.forecastWith(local).startFrom(first).assimilate(local.letkf(30).priorInflation(1.3));
 * }</pre>
 *
 * <p>{@link TileTraining} trains them on several series, and lets groups of tiles share.
 *
 * @param tiles the patches: whole tiles without a shift, each with all its variables and levels
 * @param reservoirs one for each patch, all of one size; they may be the same one
 * @param features what the readouts see
 * @param readouts one for each patch, which writes the patch's own variables
 * @param timeStep the interval of the series that it was trained on, in model time units
 */
public record LocalReservoirs(
    Tiles tiles,
    List<Reservoir> reservoirs,
    Features features,
    List<Readout> readouts,
    double timeStep)
    implements DrivenModel, DifferentiableModel {

  /** Checks that the parts fit. */
  public LocalReservoirs {
    reservoirs = List.copyOf(reservoirs);
    readouts = List.copyOf(readouts);
    Objects.requireNonNull(features, "The features are null: give Features.STATE, say.");
    Checks.positive("The time step", timeStep);
    check(tiles, reservoirs, readouts, 0);
  }

  /** Checks the parts of a model on tiles, whose readouts see so many features besides nodes. */
  static void check(Tiles tiles, List<Reservoir> reservoirs, List<Readout> readouts, int further) {
    check(tiles);
    Checks.require(
        reservoirs.size() == tiles.count() && readouts.size() == tiles.count(),
        "There are %d reservoirs and %d readouts: give %d of each, one a patch.",
        reservoirs.size(),
        readouts.size(),
        tiles.count());
    int nodes = reservoirs.get(0).nodes();
    Checks.require(
        (long) (nodes + further) * tiles.count() < Integer.MAX_VALUE,
        "%d patches of %d nodes are more than an array holds: use fewer.",
        tiles.count(),
        nodes);
    for (int p = 0; p < tiles.count(); p++) {
      Checks.require(
          reservoirs.get(p).nodes() == nodes
              && reservoirs.get(p).inputs() == tiles.windowSize()
              && readouts.get(p).features() == nodes + further
              && readouts.get(p).outputs() == tiles.size(),
          "Patch %d has a %s and a %s: give each patch %d nodes, %d inputs and %d outputs from %d features.",
          p,
          reservoirs.get(p),
          readouts.get(p),
          nodes,
          tiles.windowSize(),
          tiles.size(),
          nodes + further);
    }
  }

  /** The same for the patches of a ring. */
  public LocalReservoirs(
      PatchLayout layout,
      List<Reservoir> reservoirs,
      Features features,
      List<Readout> readouts,
      double timeStep) {
    this(layout.tiles(), reservoirs, features, readouts, timeStep);
  }

  static void check(Tiles tiles) {
    Checks.require(
        tiles.requireWhole().equals(tiles.shift(0, 0)),
        "The tiles are shifted, but the domains of their LETKF cannot be: drop shift(row, column).");
  }

  /** Draws and trains a reservoir for each patch of a ring. */
  public static LocalReservoirs fit(
      PatchLayout layout,
      ReservoirDesign design,
      ReservoirTraining training,
      Trajectory series,
      long seed) {
    return fit(layout.tiles(), design, training, series, seed);
  }

  /** Draws and trains a reservoir for each tile, one at a time, on an evenly spaced series. */
  public static LocalReservoirs fit(
      Tiles tiles,
      ReservoirDesign design,
      ReservoirTraining training,
      Trajectory series,
      long seed) {
    return TileTraining.of(tiles, design, training).fit(List.of(series), seed);
  }

  /** Trains one reservoir for all patches of a ring. */
  public static LocalReservoirs fitShared(
      PatchLayout layout, Reservoir reservoir, ReservoirTraining training, Trajectory series) {
    return fitShared(layout.tiles(), reservoir, training, series);
  }

  /**
   * Trains one reservoir on the series of all patches together, and uses it for all. That suits a
   * system whose laws are the same everywhere, and needs a series that many times shorter.
   */
  public static LocalReservoirs fitShared(
      Tiles tiles, Reservoir reservoir, ReservoirTraining training, Trajectory series) {
    int[] all = new int[tiles.count()];
    Arrays.setAll(all, p -> p);
    return new LocalReservoirs(
        tiles,
        Collections.nCopies(all.length, reservoir),
        training.features(),
        Collections.nCopies(all.length, readout(tiles, reservoir, training, series, all)),
        Series.interval(series));
  }

  /** One readout, trained on these patches of a ring. */
  public static Readout readout(
      PatchLayout layout,
      Reservoir reservoir,
      ReservoirTraining training,
      Trajectory series,
      int... patches) {
    return readout(layout.tiles(), reservoir, training, series, patches);
  }

  /** One readout, trained on these tiles of the series: for training a tile on its own. */
  public static Readout readout(
      Tiles tiles,
      Reservoir reservoir,
      ReservoirTraining training,
      Trajectory series,
      int... patches) {
    check(tiles);
    Checks.require(
        reservoir.inputs() == tiles.windowSize(),
        "The reservoir has %d inputs: build it with one for each of a window's %d values.",
        reservoir.inputs(),
        tiles.windowSize());
    return new TileSamples(tiles, training, List.of(series)).readout(reservoir, patches);
  }

  /**
   * The RNN-LETKF of Penny et al. (2022), without inflation: each patch's hidden state is one
   * domain, and uses the observations up to a halo's width from its patch, at full weight. On a
   * plane the tiles must be square.
   */
  public Letkf letkf(int members) {
    int side = Math.max(tiles.rows(), tiles.columns());
    Checks.require(
        Tiles.of(tiles.space(), side, side).equals(tiles.halo(0)),
        "The model has %s, but the LETKF's domains are squares: train it on square tiles, or use Etkf.",
        tiles);
    return Letkf.members(members)
        .domains(side, reservoirs.get(0).nodes())
        .localisation(Localisation.step(tiles.halo()));
  }

  /**
   * The patches of a model on a plain ring.
   *
   * @throws IllegalStateException on any other space, where {@link #tiles} tells them
   */
  public PatchLayout layout() {
    if (!tiles.space().equals(Space.ring(outputSize()))) {
      throw new IllegalStateException(
          "These reservoirs forecast " + tiles.space() + ", which is no plain ring: call tiles().");
    }
    return new PatchLayout(outputSize(), tiles.size(), tiles.halo());
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(tiles.space());
  }

  @Override
  public int size() {
    return tiles.count() * reservoirs.get(0).nodes();
  }

  @Override
  public int outputSize() {
    return tiles.space().size();
  }

  @Override
  public void output(double[] state, double[] physical) {
    Checks.length("The state", state, size());
    for (int p = 0; p < readouts.size(); p++) {
      new PatchReadout(features, readouts.get(p), p, tiles::value).apply(state, physical);
    }
  }

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    for (int p = 0; p < readouts.size(); p++) {
      new PatchReadout(features, readouts.get(p), p, tiles::value).tangent(state, change, physical);
    }
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    for (int p = 0; p < readouts.size(); p++) {
      new PatchReadout(features, readouts.get(p), p, tiles::value)
          .addAdjoint(state, physical, sensitivity);
    }
  }

  /** The response to one random input. Given a history, start from {@link #synchronise}. */
  @Override
  public double[] initialState(RandomGenerator random) {
    double[][] state = {new double[size()]};
    driver().stepAll(state, new double[][] {Seeds.gaussian(random, outputSize())});
    return state[0];
  }

  @Override
  public Stepper stepper() {
    return new PatchStepper(this);
  }

  @Override
  public Driver driver() {
    return new PatchStepper(this);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new ReservoirLinearisation(this, tiles, reservoirs, steps);
  }

  @Override
  public String toString() {
    return Text.format(
        "%d local reservoirs of %d nodes, each forecasting %d variables from %d",
        tiles.count(), reservoirs.get(0).nodes(), tiles.size(), tiles.windowSize());
  }
}
