package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Letkf;
import org.assimilab.io.ReservoirFiles;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.score.Scores;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TileTrainingTest {
  private static final Space CHANNEL = Space.rectangle(4, 8).periodicX();
  private static final Tiles TILES = Tiles.of(CHANNEL, 2, 2).halo(1);
  private static final ReservoirDesign DESIGN =
      Reservoir.nodes(64).spectralRadius(0.05).oneInputPerNode().inputScale(0.3).bias(1);
  private static final ReservoirTraining TRAINING = ReservoirTraining.withRidge(1e-6).warmUp(3);
  private static final TileTraining ON_TILES = TileTraining.of(TILES, DESIGN, TRAINING);
  private static final Model TRUTH = flow(1, 0.1);
  private static final Model WRONG = flow(0.5, 0);
  private static final Model WRONG_IN_ONE_STEP = flow(1, 0);

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Trajectory> series = List.of(past(60), past(90));

  /**
   * Chaotic maps between two walls, fed from the west and the north, and weaker in the north. With
   * a step of 0.5 it takes two steps for that, and marks the first by an offset.
   */
  private static Model flow(double timeStep, double weakening) {
    return Model.discrete(
        CHANNEL,
        timeStep,
        x -> {
          if (timeStep < 1) {
            boolean half = x[0] < 5;
            Arrays.setAll(x, i -> x[i] + (half ? 10 : -10));
            if (half) {
              return;
            }
          }
          double[] f = new double[32];
          Arrays.setAll(f, i -> 1 - (1.95 - weakening * (i / 16 * 2 + 1)) * x[i] * x[i]);
          for (int i = 0; i < 32; i++) {
            x[i] = 0.7 * f[i] + 0.2 * f[i / 8 * 8 + (i + 7) % 8] + 0.1 * f[i >= 24 ? i : i + 8];
          }
        });
  }

  private Trajectory past(int steps) {
    return TRUTH.trajectory(TRUTH.advance(random.doubles(32).toArray(), 100), steps);
  }

  private double error(HybridModel hybrid, Trajectory history) {
    return Scores.rmse(hybrid.forecast(history, 1).last(), TRUTH.advance(history.last(), 1));
  }

  private static double[] at(double[] state, int[] places) {
    return Arrays.stream(places).mapToDouble(i -> state[i]).toArray();
  }

  @Test
  void eachRowLearnsItsOwnErrorFromAllTheSeries() {
    Trajectory other = past(10);
    HybridModel byRows = ON_TILES.sharedAlongRows().standardised().fitHybrid(WRONG, series, 1);
    HybridModel asOne = ON_TILES.sharedBy(tile -> 0).standardised().fitHybrid(WRONG, series, 1);

    assertThat(byRows.stride()).isEqualTo(2);
    assertThat(byRows.readouts().stream().distinct()).hasSize(2);
    assertThat(error(byRows, other)).isLessThan(0.02 * error(byRows.listening(), other));
    assertThat(error(byRows, other)).isLessThan(0.2 * error(asOne, other));
    assertThat(ON_TILES.fit(series, 1).readouts().get(7).weights())
        .isDeepEqualTo(byHand(ON_TILES.fit(series, 1).reservoirs().get(7), 7).weights());
  }

  private Readout byHand(Reservoir reservoir, int tile) {
    try (Ridge ridge = Ridge.of(64, 4)) {
      for (Trajectory one : series) {
        double[] r = reservoir.rest();
        for (int k = 0; k + 1 < one.length(); k++) {
          reservoir.driver().step(r, at(one.state(k), TILES.window(tile)));
          if (k >= 3) {
            ridge.add(r, at(one.state(k + 1), TILES.values(tile)));
          }
        }
      }
      return ridge.solve(1e-6);
    }
  }

  @Test
  void aStepIsTheEquationOnEachTileAloneOrInABatch() {
    var squared = TRAINING.ridge(1e-2).features(Features.HALF_SQUARED);
    HybridModel hybrid = TileTraining.of(TILES, DESIGN, squared).fitHybrid(WRONG, series, 1);
    double[][] members = hybrid.synchronise(past(5), 35, 0.01, 1).states();
    double[] start = members[34].clone();
    double[] forecast = WRONG.advance(Arrays.copyOf(start, 32), 2);
    double[] expected = new double[hybrid.size()];
    for (int tile = 0; tile < 8; tile++) {
      double[] r = Arrays.copyOfRange(start, 32 + 64 * tile, 96 + 64 * tile);
      hybrid.reservoirs().get(tile).driver().step(r, at(start, TILES.window(tile)));
      System.arraycopy(r, 0, expected, 32 + 64 * tile, 64);
      double[] seen = Arrays.copyOf(Features.HALF_SQUARED.of(r), 68);
      System.arraycopy(at(forecast, TILES.values(tile)), 0, seen, 64, 4);
      for (int i = 0; i < 4; i++) {
        expected[TILES.value(tile, i)] = hybrid.readouts().get(tile).apply(seen)[i];
      }
    }
    hybrid.stepper().stepAll(members);

    assertThat(members[34]).containsExactly(expected, within(1e-12));
    assertThat(hybrid.advance(start, 1)).containsExactly(expected, within(1e-12));
  }

  @Test
  void aVastRidgeGivesTheModelBack() {
    var timid = TileTraining.of(TILES, DESIGN, TRAINING.ridge(1e12)).fitHybrid(WRONG, series, 1);
    Trajectory other = past(5);
    assertThat(timid.forecast(other, 1).last())
        .containsExactly(WRONG.advance(other.last(), 2), within(1e-8));
  }

  @Test
  void standardisedReservoirsDoNotDependOnTheUnits() {
    List<Trajectory> scaled = series.stream().map(TileTrainingTest::inOtherUnits).toList();
    var training = TileTraining.of(TILES, DESIGN, TRAINING).sharedAlongRows().standardised();
    Trajectory other = past(10);
    assertThat(training.fit(scaled, 1).synchronise(List.of(inOtherUnits(other))).member(0))
        .containsExactly(
            training.fit(series, 1).synchronise(List.of(other)).member(0), within(1e-9));
  }

  /** Each row has its own scale. */
  private static Trajectory inOtherUnits(Trajectory series) {
    return Trajectory.of(
        1,
        Arrays.stream(series.states())
            .map(x -> IntStream.range(0, 32).mapToDouble(i -> 280 + (10 + i / 8) * x[i]).toArray())
            .toArray(double[][]::new));
  }

  @Test
  void noisyInputsShrinkAForecastAsTheoryHasIt() {
    // Each value returns with the other sign, so with noise as large as the signal half is best.
    List<Trajectory> flips =
        IntStream.range(0, 400)
            .mapToObj(k -> Seeds.gaussian(random, 32))
            .map(x -> Trajectory.of(1, new double[][] {x, Arrays.stream(x).map(v -> -v).toArray()}))
            .toList();
    double[] before = flips.get(0).state(0).clone();
    var linear = Reservoir.nodes(4).spectralRadius(0).inputScale(1e-3);
    var local =
        TileTraining.of(TILES.halo(0), linear, TRAINING.ridge(0).warmUp(0))
            .sharedBy(tile -> 0)
            .inputNoise(1)
            .fit(flips, 1);
    double[] ones = new double[32];
    Arrays.fill(ones, 1);
    double[] output = new double[32];
    Trajectory history = Trajectory.of(1, new double[][] {ones, ones});
    local.output(local.synchronise(List.of(history)).member(0), output);

    assertThat(Arrays.stream(output).average().orElseThrow()).isCloseTo(-0.5, within(0.03));
    assertThat(flips.get(0).state(0)).containsExactly(before);
  }

  @Test
  void aHybridTrainedOnAnalysesImprovesTheFirstGuess() {
    Twin twin = Twin.of(TRUTH).truthFrom(past(1).last()).initialSpread(0.01).seed(1);
    twin = twin.observe(Observations.all().noise(0.01)).cycles(100);
    Letkf letkf = Letkf.members(10).radius(0.5);
    var plain = twin.forecastWith(WRONG_IN_ONE_STEP).assimilate(letkf.inflation(4));
    var hybrid =
        TileTraining.of(TILES, DESIGN, TRAINING.ridge(1e-2))
            .sharedAlongRows()
            .standardised()
            .fitHybrid(WRONG_IN_ONE_STEP, List.of(plain.analyses()), 1);
    var better = twin.seed(2).forecastWith(hybrid).assimilate(letkf.inflation(1.5));
    assertThat(Arrays.stream(better.forecastErrors()).sum())
        .isLessThan(0.7 * Arrays.stream(plain.forecastErrors()).sum());
  }

  @Test
  void aLoadedHybridHasItsTilesAndSharing(@TempDir Path folder) {
    HybridModel saved = ON_TILES.sharedBy(tile -> tile % 3).fitHybrid(WRONG, series, 1);
    Path file = folder.resolve("hybrid.safetensors");
    ReservoirFiles.write(saved, file);
    HybridModel loaded = ReservoirFiles.readHybrid(file, WRONG);

    assertThat(loaded.tiles()).isEqualTo(TILES);
    assertThat(loaded.readouts().stream().distinct()).hasSize(3);
    assertThat(loaded.forecast(series.get(0), 5).last())
        .containsExactly(saved.forecast(series.get(0), 5).last());
    assertThatIllegalStateException()
        .isThrownBy(loaded::reservoir)
        .withMessageContaining("reservoirs()");
  }

  @Test
  void badInputIsRefused() {
    double[][] gap = series.get(0).states();
    gap[7][31] = Double.NaN;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ON_TILES.fit(List.of(Trajectory.of(1, gap)), 1))
        .withMessageContaining("Step 7");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ON_TILES.fit(List.of(series.get(0), Trajectory.of(2, gap)), 1))
        .withMessageContaining("apart");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ON_TILES.fit(List.of(), 1))
        .withMessageContaining("number of series");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ON_TILES.fitHybrid(Model.discrete(5, 1, x -> {}), series, 1))
        .withMessageContaining("5 variables");
    Model wild = Model.discrete(CHANNEL, 1, x -> x[0] = Double.NaN);
    assertThatThrownBy(() -> ON_TILES.fitHybrid(wild, series, 1))
        .isInstanceOf(DivergedException.class)
        .hasMessageContaining("state 3 of series 0");
  }
}
