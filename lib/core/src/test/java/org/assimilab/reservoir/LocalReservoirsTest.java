package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.Reference.assertClose;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assimilab.experiment.Cycle;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Letkf;
import org.assimilab.io.ReservoirFiles;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.ModelContract;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.score.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalReservoirsTest {
  private static final PatchLayout LAYOUT = new PatchLayout(12, 3, 2);

  private final SplittableRandom random = new SplittableRandom(1);

  private LocalReservoirs untrained(PatchLayout layout, int nodes, Features features) {
    ReservoirDesign design = Reservoir.nodes(nodes).leak(0.6).bias(0.5).inputScale(0.3);
    return new LocalReservoirs(
        layout,
        IntStream.range(0, layout.patches())
            .mapToObj(p -> design.build(layout.inputs(), p))
            .toList(),
        features,
        IntStream.range(0, layout.patches())
            .mapToObj(p -> Ensemble.around(new double[nodes], 0.3, layout.width(), random))
            .map(weights -> Readout.of(weights.states()))
            .toList(),
        1);
  }

  @Test
  void haloWrapsRoundTheRing() {
    assertThat(LAYOUT.inputsOf(0)).containsExactly(10, 11, 0, 1, 2, 3, 4);
    assertThat(LAYOUT.inputsOf(3)).containsExactly(7, 8, 9, 10, 11, 0, 1);
    assertThatIllegalArgumentException().isThrownBy(() -> new PatchLayout(12, 5, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new PatchLayout(12, 3, 5))
        .withMessageContaining("4 or less");
  }

  @Test
  void eachPatchReadsItsNeighboursReadouts() {
    LocalReservoirs model = untrained(LAYOUT, 21, Features.HALF_SQUARED);
    double[] state = Seeds.gaussian(random, model.size());
    double[][] parts = new double[4][];
    Arrays.setAll(parts, p -> Arrays.copyOfRange(state, 21 * p, 21 * p + 21));
    double[] physical =
        IntStream.range(0, 4)
            .mapToObj(p -> model.readouts().get(p).apply(Features.HALF_SQUARED.of(parts[p])))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    for (int p = 0; p < 4; p++) {
      double[] input = Arrays.stream(LAYOUT.inputsOf(p)).mapToDouble(i -> physical[i]).toArray();
      model.reservoirs().get(p).driver().step(parts[p], input);
    }

    assertThat(model.advance(state, 1))
        .containsExactly(
            Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray(), within(1e-13));
  }

  @Test
  void batchesOnSeveralThreadsGiveTheNumbersOfSingleSteps() {
    LocalReservoirs model = untrained(new PatchLayout(35, 1, 1), 150, Features.STATE);
    double[][] members = Ensemble.around(new double[model.size()], 1, 41, random).states();
    double[][] expected =
        Arrays.stream(members).map(m -> model.advance(m, 1)).toArray(double[][]::new);
    model.stepper().stepAll(members);
    assertThat(members).isDeepEqualTo(expected);
  }

  @Test
  void singleAndLocalReservoirsKeepTheModelContract() {
    for (Features features : Features.values()) {
      LocalReservoirs whole = untrained(new PatchLayout(5, 5, 0), 30, features);
      ReservoirModel single =
          new ReservoirModel(whole.reservoirs().get(0), features, whole.readouts().get(0), 1);
      assertThat(ModelContract.check(single, 1).findings()).allMatch(ModelContract.Finding::passes);
      assertThat(ModelContract.check(untrained(LAYOUT, 21, features), 1).findings())
          .allMatch(ModelContract.Finding::passes);
    }
  }

  @Test
  void letkfIsOneEtkfAPatchOnTheObservationsThatItReads() {
    LocalReservoirs model = untrained(LAYOUT, 300, Features.STATE);
    Ensemble prior = Ensemble.around(new double[model.size()], 0.2, 6, random);
    int[] observed = {0, 4, 5, 9};
    Ensemble local = analyse(model, model.letkf(6), prior, observed);

    for (int p = 0; p < 4; p++) {
      int[] near =
          Arrays.stream(LAYOUT.inputsOf(p))
              .filter(i -> Arrays.binarySearch(observed, i) >= 0)
              .toArray();
      assertClose(patch(local, p), patch(analyse(model, Etkf.members(6), prior, near), p), 1e-12);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> analyse(model, Letkf.members(6).radius(2), prior, observed))
        .withMessageContaining("hidden state");
  }

  private static double[][] patch(Ensemble ensemble, int p) {
    return Arrays.stream(ensemble.states())
        .map(state -> Arrays.copyOfRange(state, 300 * p, 300 * p + 300))
        .toArray(double[][]::new);
  }

  private static Ensemble analyse(LocalReservoirs model, Filter filter, Ensemble prior, int[] at) {
    double[] values = Arrays.stream(at).mapToDouble(Math::sin).toArray();
    Observation observation = Observation.of(ObservationOperator.select(at), values, 0.5);
    return Cycle.of(model, ObservationSeries.of(new double[] {0}, List.of(observation)))
        .assimilate(filter, prior)
        .lastEnsemble();
  }

  @Test
  void trainedPatchesForecastLorenz96FarBetterThanPersistence() {
    Lorenz96 truth = new Lorenz96(12, 8, 0.01);
    Trajectory data = truth.trajectory(truth.advance(truth.initialState(random), 1000), 6200);
    Trajectory history = data.slice(6100, 6191);
    ReservoirDesign design = Reservoir.nodes(200).spectralRadius(0.1).inputScale(0.05).bias(1);
    ReservoirTraining training = ReservoirTraining.withRidge(1e-6);
    for (LocalReservoirs model :
        List.of(
            LocalReservoirs.fit(LAYOUT, design, training, data.slice(0, 6000), 1),
            LocalReservoirs.fitShared(LAYOUT, design.build(7, 1), training, data.slice(0, 1500)))) {
      double[] start = model.synchronise(List.of(history)).member(0);
      assertThat(Scores.rmse(model.trajectory(start, 10).last(), data.last()))
          .isLessThan(0.1 * Scores.rmse(history.last(), data.last()));
    }
  }

  @Test
  void savedPatchesLoadExactlyAndSharedOnesStayShared(@TempDir Path folder) {
    LocalReservoirs model = untrained(LAYOUT, 21, Features.HALF_SQUARED);
    LocalReservoirs shared =
        new LocalReservoirs(
            LAYOUT,
            Collections.nCopies(4, model.reservoirs().get(2)),
            Features.STATE,
            Collections.nCopies(4, model.readouts().get(2)),
            0.5);
    double[] start = model.initialState(random);
    Path file = folder.resolve("local.safetensors");
    for (LocalReservoirs saved : List.of(model, shared)) {
      ReservoirFiles.write(saved, file);
      LocalReservoirs loaded = ReservoirFiles.readLocal(file);
      assertThat(loaded.advance(start, 5)).containsExactly(saved.advance(start, 5));
      assertThat(loaded.timeStep()).isEqualTo(saved.timeStep());
      assertThat(Set.copyOf(loaded.reservoirs())).hasSameSizeAs(Set.copyOf(saved.reservoirs()));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> ReservoirFiles.read(file));
  }

  @Test
  void synchronisingIsWarmingUpWithNoiseOfItsOwnForEachMember() {
    LocalReservoirs whole = untrained(new PatchLayout(2, 2, 0), 20, Features.STATE);
    ReservoirModel model =
        new ReservoirModel(whole.reservoirs().get(0), Features.STATE, whole.readouts().get(0), 1);
    Trajectory history = Trajectory.of(1, Ensemble.around(new double[2], 1, 30, random).states());

    assertThat(model.synchronise(history, 5, 0, 1).member(4))
        .containsExactly(model.warmUp(history));
    double spread = model.synchronise(history, 5, 1e-4, 1).spread();
    assertThat(spread).isPositive();
    assertThat(model.synchronise(history, 5, 2e-4, 1).spread() / spread).isCloseTo(2, within(0.01));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.synchronise(Trajectory.of(2, history.states()), 5, 0, 1))
        .withMessageContaining("give a state every 1");
  }
}
