package org.assimilab.reservoir;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.Progress;
import org.assimilab.space.Tiles;

/**
 * How to train a reservoir for each tile of a space: to forecast alone, or to correct an imperfect
 * model. It is immutable.
 *
 * <pre>{@code
 * var onTiles = TileTraining.of(Tiles.of(space, 4, 4).halo(2), design, training)
 *     .sharedAlongRows().standardised();
 * LocalReservoirs alone = onTiles.fit(truths, seed);
 * HybridModel hybrid = onTiles.fitHybrid(imperfect, analyses, seed);
 * }</pre>
 */
public final class TileTraining {
  private final Tiles tiles;
  private final ReservoirDesign design;
  private final ReservoirTraining training;

  /** For each tile, a number that it has in common with those that share its reservoir. */
  private final int[] groups;

  private final boolean standardised;
  private final double inputNoise;

  private TileTraining(
      Tiles tiles,
      ReservoirDesign design,
      ReservoirTraining training,
      int[] groups,
      boolean standardised,
      double inputNoise) {
    this.tiles = tiles;
    this.design = Objects.requireNonNull(design, "The design is null: give Reservoir.nodes(n).");
    this.training =
        Objects.requireNonNull(
            training, "The training is null: give ReservoirTraining.withRidge(ridge).");
    this.groups = groups;
    this.standardised = standardised;
    this.inputNoise = inputNoise;
  }

  /**
   * A reservoir and a readout of its own for each tile, reading the values as they are.
   *
   * @param tiles whole tiles without a shift; each reservoir reads its tile and the halo
   */
  public static TileTraining of(Tiles tiles, ReservoirDesign design, ReservoirTraining training) {
    LocalReservoirs.check(tiles);
    int[] alone = IntStream.range(0, tiles.count()).toArray();
    return new TileTraining(tiles, design, training, alone, false, 0);
  }

  /**
   * Lets tiles share one reservoir and one readout, trained on the data of them all.
   *
   * @param group gives one number to the tiles that share, from a tile's number, which counts row
   *     by row. {@code tile -> 0} suits laws that are the same everywhere
   */
  public TileTraining sharedBy(IntUnaryOperator group) {
    int[] numbers = IntStream.range(0, tiles.count()).map(group).toArray();
    return new TileTraining(tiles, design, training, numbers, standardised, inputNoise);
  }

  /** Lets each row of tiles share, which suits laws that change with the latitude alone. */
  public TileTraining sharedAlongRows() {
    int inARow = tiles.space().columns() / tiles.columns();
    return sharedBy(tile -> tile / inARow);
  }

  /**
   * Measures each input from its mean in the training data, in standard deviations. The design's
   * input scale then needs no units. The reservoirs take this into their weights and biases.
   */
  public TileTraining standardised() {
    return new TileTraining(tiles, design, training, groups, true, inputNoise);
  }

  /**
   * Adds Gaussian noise to what the reservoirs read in training, but not to their targets. They
   * learn to damp errors, which keeps long forecasts stable.
   *
   * @param deviation the standard deviation, in the state's units; 0 unless set
   */
  public TileTraining inputNoise(double deviation) {
    Checks.nonNegative("The input noise", deviation);
    return new TileTraining(tiles, design, training, groups, standardised, deviation);
  }

  /**
   * Reservoirs that forecast each state of the series from the ones before it.
   *
   * @param series evenly spaced, all with one interval; each loses its warm-up
   * @param seed for the reservoirs' connections and the input noise
   */
  public LocalReservoirs fit(List<Trajectory> series, long seed) {
    TileSamples samples = new TileSamples(tiles, training, series);
    Parts parts = train(samples, seed);
    return new LocalReservoirs(
        tiles, parts.reservoirs, training.features(), parts.readouts, samples.interval);
  }

  /**
   * A hybrid whose readouts also see the imperfect model's forecast of their own tile. The ridge
   * pulls them towards that forecast and not towards zero, so a vast one gives the model back.
   *
   * @param series as for {@link #fit}. They may be analyses, a whole number of the model's steps
   *     apart
   */
  public HybridModel fitHybrid(Model imperfect, List<Trajectory> series, long seed) {
    HybridModel.checkPair(imperfect, tiles);
    TileSamples samples = new TileSamples(tiles, training, series);
    int stride =
        Checks.atLeast("The model's steps in an interval", imperfect.stepsIn(samples.interval), 1);
    samples.addForecasts(imperfect, stride);
    Parts parts = train(samples, seed);
    return new HybridModel(
        imperfect, tiles, parts.reservoirs, training.features(), parts.readouts, stride);
  }

  private record Parts(List<Reservoir> reservoirs, List<Readout> readouts) {}

  private Parts train(TileSamples samples, long seed) {
    if (inputNoise > 0) {
      samples.addInputNoise(inputNoise, Seeds.stream(seed, "input noise"));
    }
    var sharing =
        IntStream.range(0, groups.length)
            .boxed()
            .collect(
                Collectors.groupingBy(p -> groups[p], LinkedHashMap::new, Collectors.toList()));
    Reservoir[] reservoirs = new Reservoir[groups.length];
    Readout[] readouts = new Readout[groups.length];
    try (Progress progress = Progress.start("Training the patches", sharing.size())) {
      for (List<Integer> group : sharing.values()) {
        int[] members = group.stream().mapToInt(Integer::intValue).toArray();
        Reservoir drawn = design.build(tiles.windowSize(), Seeds.derive(seed, "patch", members[0]));
        Reservoir reservoir = standardised ? samples.standardise(drawn, members) : drawn;
        Readout readout = samples.readout(reservoir, members);
        for (int tile : members) {
          reservoirs[tile] = reservoir;
          readouts[tile] = readout;
        }
        progress.advance();
      }
    }
    return new Parts(List.of(reservoirs), List.of(readouts));
  }

  @Override
  public String toString() {
    return Text.format(
        "Training of %d reservoirs of %d nodes for %s",
        Arrays.stream(groups).distinct().count(), design.nodes(), tiles);
  }
}
