package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.space.LengthUnit.KM;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.io.ReservoirFiles;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.ModelContract;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.score.Scores;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiledReservoirsTest {
  private static final ReservoirDesign DESIGN =
      Reservoir.nodes(160).spectralRadius(0.001).oneInputPerNode().inputScale(0.5).bias(1);
  private static final ReservoirTraining TRAINING = ReservoirTraining.withRidge(1e-6).warmUp(5);
  private static final Space CHANNEL = Space.rectangle(4, 8).periodicX().spacing(100, KM);

  /** Chaotic maps between two walls, each fed by its neighbours to the west and to the north. */
  private static final Model FLOW =
      Model.discrete(
          CHANNEL,
          1,
          x -> {
            double[] f = Arrays.stream(x).map(value -> 1 - 1.95 * value * value).toArray();
            for (int i = 0; i < 32; i++) {
              x[i] = 0.7 * f[i] + 0.2 * f[i / 8 * 8 + (i + 7) % 8] + 0.1 * f[i >= 24 ? i : i + 8];
            }
          });

  private final SplittableRandom random = new SplittableRandom(1);

  private Trajectory past(int steps) {
    return FLOW.trajectory(FLOW.advance(random.doubles(32).toArray(), 100), steps);
  }

  private static Run assimilate(Model truth, LocalReservoirs local, Trajectory past) {
    Trajectory history = past.slice(past.length() - 10, past.length());
    return Twin.of(truth)
        .truthFrom(past.last())
        .observe(Observations.all().noise(0.01))
        .cycles(30)
        .seed(1)
        .forecastWith(local)
        .startFrom(local.synchronise(history, 20, 0.01, 1))
        .assimilate(local.letkf(20).priorInflation(1.3));
  }

  private LocalReservoirs untrained(Tiles tiles) {
    Readout readout =
        Readout.of(Ensemble.around(new double[11], 0.3, tiles.size(), random).states());
    return new LocalReservoirs(
        tiles,
        Collections.nCopies(
            tiles.count(), Reservoir.nodes(11).bias(1).build(tiles.windowSize(), 1)),
        Features.HALF_SQUARED,
        Collections.nCopies(tiles.count(), readout),
        1);
  }

  @Test
  void tilesOfAChannelBeatPersistenceAndTheirFilterBeatsTheObservations() {
    Trajectory past = past(300);
    var local =
        LocalReservoirs.fitShared(
            Tiles.of(CHANNEL, 2, 2).halo(1), DESIGN.build(16, 1), TRAINING, past);
    Trajectory other = past(20);
    double[] start = local.synchronise(List.of(other)).member(0);
    double[] later = FLOW.advance(other.last(), 3);

    assertThat(local.space()).contains(CHANNEL);
    assertThat(Scores.rmse(local.trajectory(start, 3).last(), later))
        .isLessThan(0.02 * Scores.rmse(other.last(), later));
    assertThat(assimilate(FLOW, local, other).rmse()).isLessThan(0.008);
  }

  @Test
  void eachTileLearnsItsOwnValuesInEveryLayer() {
    Space space = Space.rectangle(2, 8).periodicX().variables("u", "v");
    var local = LocalReservoirs.fit(Tiles.of(space, 2, 2).halo(1), DESIGN, TRAINING, past(500), 1);
    Trajectory other = past(20);
    double[] output = new double[32];
    local.output(local.synchronise(List.of(other)).member(0), output);

    assertThat(output).containsExactly(other.last(), within(0.05));
  }

  @Test
  void aRectangleOfOneRowIsTheRing() {
    Model ring = FLOW.on(Space.ring(32));
    Space row = Space.rectangle(1, 32).periodicX();
    Trajectory past = past(200);
    var first = LocalReservoirs.fit(new PatchLayout(32, 8, 8), DESIGN, TRAINING, past, 1);
    var second = LocalReservoirs.fit(Tiles.of(row, 8, 8).halo(8), DESIGN, TRAINING, past, 1);
    double[] start = first.initialState(random);

    assertThat(second.advance(start, 5)).containsExactly(first.advance(start, 5));
    assertThat(assimilate(FLOW.on(row), second, past).analyses().last())
        .containsExactly(assimilate(ring, first, past).analyses().last(), within(1e-6));
    assertThat(first.layout()).isEqualTo(new PatchLayout(32, 8, 8));
    assertThatIllegalStateException().isThrownBy(second::layout).withMessageContaining("tiles()");
  }

  @Test
  void mirroredHalosKeepTheModelContract() {
    ModelContract.check(untrained(Tiles.of(CHANNEL.variables("u", "v"), 2, 4).halo(1)), 1)
        .require();
  }

  @Test
  void everyKindOfSpaceIsSavedWithTheReservoirs(@TempDir Path folder) {
    double[] lat = {60, 50.5};
    double[] lon = {0, 90, 180, 270};
    List<Space> spaces =
        List.of(
            Space.line(lon),
            Space.ring(6).spacing(0.1).variables("u").units("m/s"),
            Space.rectangle(lat, lon).periodicY().in(KM),
            CHANNEL
                .variables("u", "v")
                .levels("p", "hPa", 850, 500)
                .surface("s")
                .units("a", "", "c"),
            Space.latLon(lat, lon),
            Space.latLon(new double[][] {{1, 2}, {5, 7}}, new double[][] {{0, 9}, {1, 8}}),
            Space.latLonPoints(lat, new double[] {-170, 10}),
            Space.points(lon, lon, lon));
    Path file = folder.resolve("tiled.safetensors");
    for (Space space : spaces) {
      LocalReservoirs saved = untrained(Tiles.of(space, 2, 2).halo(space.isScattered() ? 0 : 1));
      ReservoirFiles.write(saved, file);
      LocalReservoirs loaded = ReservoirFiles.readLocal(file);
      double[] start = saved.initialState(random);

      assertThat(loaded.tiles()).isEqualTo(saved.tiles());
      assertThat(loaded.advance(start, 3)).containsExactly(saved.advance(start, 3));
    }
  }

  @Test
  void tilesThatDoNotSuitAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> untrained(Tiles.of(CHANNEL, 3, 4)))
        .withMessageContaining("divide");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> untrained(Tiles.of(CHANNEL, 2, 2).shift(0, 1)))
        .withMessageContaining("shifted");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> untrained(Tiles.of(CHANNEL, 2, 4)).letkf(5))
        .withMessageContaining("square");
  }
}
