package org.assimilab.papers.penny2022;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.reservoir.LocalReservoirs;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PennyTest {
  private static final Surrogate SMALL = small();
  private static final Forecaster PERFECT = new Forecaster.Perfect(Ring.SIX);

  private static Surrogate small() {
    Surrogate plain = Surrogate.model2(1).nodes(300).steps(10_000);
    return plain.design(plain.design().bias(1));
  }

  private static double median(Scheme scheme, double noise, double interval, double duration) {
    List<CycleTrial> trials =
        new CycleTrial(SMALL, scheme, noise, interval, duration, 1).repeated(3);
    return Medians.of(Sweep.of("", trials).run(), "unobserved");
  }

  @Test
  void twinGoesOnFromItsHistoryAndObservesOnlyAtItsInterval() {
    Twin twin = Ring.SIX.twin(0, 0.5, 0.05, 0.1, 3);
    assertThat(twin.truth().state(0))
        .containsExactly(Ring.SIX.model().advance(Ring.SIX.history(3).last(), 1));
    assertThat(IntStream.range(0, 10).map(k -> twin.observations().at(k).size()))
        .containsExactly(0, 0, 0, 0, 3, 0, 0, 0, 0, 3);
    assertThat(twin.observations().at(4).value(2)).isEqualTo(twin.truth().state(4)[3]);
    assertThat(Ring.SIX.unobserved()).containsExactly(2, 4, 5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Ring.SIX.training(100_001))
        .withMessageContaining("test data");
  }

  @Test
  void insertionLosesAReservoirWithoutBias() {
    Surrogate published = Surrogate.model2(1).nodes(400).steps(10_000);
    Row row = new CycleTrial(published, new Scheme.Insertion(), 0.5, 0.2, 8, 1).run();
    assertThat(row.value("unobserved")).isGreaterThan(0.8);
  }

  @Test
  void filterAndFourDVarHoldAReservoir() {
    assertThat(median(Scheme.Kalman.published(SMALL), 0.5, 0.2, 8)).isLessThan(0.2);
    assertThat(median(new Scheme.Variational(), 0, 0.02, 4)).isLessThan(0.1);
  }

  @Test
  void backgroundHasTheObservationsVarianceAndLinksNodes() {
    SimpleMatrix covariance = Background.root().mult(Background.root().transpose());
    assertThat(covariance.trace() / 6).isCloseTo(0.25, within(1e-12));
    assertThat(covariance.get(0, 1)).isNotZero();
  }

  @Test
  void trueModelIsValidToTheEndAndHasNoLoss() {
    assertThat(new ValidTimeTrial(PERFECT, 3, 1).run().series("times")).containsOnly(20);
    Starts starts = Starts.draw(Ring.SIX.test(), 3, 50, 1);
    assertThat(new LossTrial(SMALL, 3, 50, 1).losses(PERFECT.model(), starts)).containsOnly(0);
  }

  @Test
  void lossWeightsEarlyErrorsMore() {
    Trajectory zeros = Trajectory.of(0.01, new double[Ring.HISTORY + 3][6]);
    Model drift = Model.ode(6, 0.01, (x, dxdt) -> Arrays.fill(dxdt, 100));
    double variance = Math.pow(Ring.SIX.training(100_000).standardDeviation(), 2);
    double expected = (Math.exp(-0.5) + 4 * Math.exp(-1)) / (Math.exp(-0.5) + Math.exp(-1));
    assertThat(new LossTrial(SMALL, 1, 2, 1).losses(drift, Starts.draw(zeros, 1, 2, 1))[0])
        .isCloseTo(expected / variance, within(1e-12));
  }

  @Test
  @SuppressWarnings("deprecation") // It runs logLoss as a search does.
  void singularTrainingIsAFailedPointOfASearch() {
    double[] losses =
        new LossTrial(SMALL.steps(200), 2, 5, 1)
            .logLosses(new double[][] {{0.1, 0.05, 0.7, 0}, {0.1, 0.05, 0.7, 1e-3}});
    assertThat(losses[0]).isNaN();
    assertThat(losses[1]).isFinite();
  }

  @Test
  void model3ResumesFromTheStoredPatches(@TempDir Path store) throws IOException {
    Surrogate recipe = Surrogate.model3(1).nodes(200).steps(400);
    recipe.patchSweep().storeIn(store).run();
    try (Stream<Path> files = Files.walk(store)) {
      Files.delete(files.filter(Files::isRegularFile).findFirst().orElseThrow());
    }
    assertThat(recipe.patchSweep().storeIn(store).run().toString()).contains("19 of 20");

    LocalReservoirs resumed = recipe.assemble(recipe.patchSweep().storeIn(store).run().rows());
    LocalReservoirs direct =
        LocalReservoirs.fit(
            Surrogate.PATCHES, recipe.design(), recipe.training(), Ring.FORTY.training(400), 1);
    double[] start = direct.synchronise(List.of(Ring.FORTY.history(1))).member(0);
    assertThat(resumed.advance(start, 3)).containsExactly(direct.advance(start, 3));
  }

  @Test
  void keptErrorsOfFortyNodesAgreeWithTheScore() {
    Forecaster perfect = new Forecaster.Perfect(Ring.FORTY);
    Results<CycleTrial> runs =
        Sweep.of(
                "",
                new CycleTrial(perfect, Scheme.Kalman.published(perfect), 0.5, 0.2, 4, 1)
                    .repeated(1))
            .run();
    Row row = runs.rows().get(0);
    double[] kept = row.series("errors");
    double[][] late = new double[20][];
    Arrays.setAll(late, k -> Arrays.copyOfRange(kept, 40 * (k + 20), 40 * (k + 21)));

    assertThat(kept).hasSize(40 * 40);
    assertThat(Ring.rms(late, Ring.FORTY.unobserved()) / row.value("unobserved"))
        .isCloseTo(1, within(0.15));
    assertThat(row.value("observed")).isLessThan(row.value("unobserved"));
  }

  @Test
  void roughnessIgnoresSlopesAndGaps() {
    assertThat(Landscape.roughness(new double[][] {{1, 2, 4}, {3, 6, 12}, {9, 18, Double.NaN}}))
        .isCloseTo(0, within(1e-15));
    assertThat(Landscape.roughness(new double[][] {{1, Math.E, 1}})).isCloseTo(2, within(1e-15));
  }
}
