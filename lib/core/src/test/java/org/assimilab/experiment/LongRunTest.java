package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assimilab.experiment.internal.cycle.StreamedTruth;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.model.Covariance;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.nongaussian.LocalParticleFilter;
import org.assimilab.nongaussian.ScoreFilter;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observations;
import org.assimilab.reports.QualityControl;
import org.assimilab.space.Field;
import org.assimilab.variational.EnVar;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LongRunTest {
  private static final Covariance B = Covariance.diagonal(40, 0.5);
  private static final Letkf LETKF = Letkf.members(6).radius(3);
  private static final Twin TWIN =
      Twin.of(Lorenz96.standard().withNoise(Covariance.diagonal(40, 0.2)))
          .observe(Observations.random(30).noise(ErrorModel.withOutliers(1, 0.02, 20)))
          .withhold(Observations.at(1))
          .check(QualityControl.background(2.5))
          .withCrps()
          .cycles(24)
          .seed(1);

  @TempDir Path folder;

  private record Log(
      Path folder, Duration checkpointInterval, Map<Integer, Map<String, Field>> written)
      implements RunLog {
    @Override
    public boolean wants(int cycle) {
      return cycle % 5 == 0;
    }

    @Override
    public void write(int cycle, double time, Map<String, Field> fields) {
      written.put(cycle, fields);
    }
  }

  private Log log() {
    return new Log(folder, Duration.ZERO, new HashMap<>());
  }

  private void killAt(int last, Twin twin, Method method) {
    Watcher killer =
        (cycle, ensemble) -> {
          if (cycle == last) {
            throw new IllegalStateException("killed");
          }
        };
    assertThatThrownBy(() -> twin.writeTo(log()).assimilate(method, killer)).hasMessage("killed");
  }

  static Stream<Method> methods() {
    return Stream.of(
        Enkf.members(6).localisation(Localisation.gaspariCohn(3)).rotated(),
        LETKF.adaptiveInflation().relaxedToPriorSpread(0.3),
        LETKF.adaptiveInflation().local(LETKF.localisation()),
        LETKF.window(0.15),
        Filter.inTurn(LETKF, Etkf.members(6)),
        ParticleFilter.members(30),
        LocalParticleFilter.members(10).radius(1).adaptiveInflation(),
        ScoreFilter.members(6).steps(5),
        ThreeDVar.of(B),
        FourDVar.weak(B, Covariance.diagonal(40, 0.01)).window(0.2),
        EnVar.of(LETKF, B).radius(3).window(0.1),
        KalmanFilter.extended(B),
        OptimalInterpolation.cycled(B));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aKilledRunResumesWithTheNumbersOfOneKeptInMemory(Method method) {
    Run whole = TWIN.assimilate(method);
    killAt(14, TWIN, method);
    List<Integer> seen = new ArrayList<>();
    Log log = log();
    Run resumed = TWIN.writeTo(log).assimilate(method, (cycle, ensemble) -> seen.add(cycle));
    assertThat(seen.get(0)).isBetween(12, 14);
    assertThat(log.written.get(20).get("analysis").values())
        .containsExactly(whole.analyses().state(20));
    assertThat(log.written.get(20).get("truth").values()).containsExactly(TWIN.truth().state(20));
    Run reopened = TWIN.writeTo(log).assimilate(method, (cycle, ensemble) -> seen.add(-1));
    assertThat(seen).doesNotContain(-1);
    for (Run run : List.of(resumed, reopened)) {
      assertThat(run.errors()).containsExactly(whole.errors());
      assertThat(run.forecastErrors()).containsExactly(whole.forecastErrors());
      assertThat(run.lastEnsemble().states()).isDeepEqualTo(whole.lastEnsemble().states());
      assertThat(run.crps()).isEqualTo(whole.crps());
      assertThat(run.status()).isEqualTo(whole.status());
      assertThat(run.withheld().values()).containsExactly(whole.withheld().values());
      assertThat(run.rejected().printAll()).isEqualTo(whole.rejected().printAll());
    }
  }

  @Test
  void anAnalysisWithAnUnsavedMemoryIsFoundOut() {
    Filter counting =
        Filter.of(
            "Counting",
            2,
            random -> {
              int[] calls = {0};
              return (ensemble, observation) -> ensemble.member(0)[0] += 1e-3 * calls[0]++;
            });
    killAt(9, TWIN, counting);
    assertThatThrownBy(() -> TWIN.writeTo(log()).assimilate(counting))
        .hasMessageContaining("does not repeat cycle 8");
  }

  @Test
  void anotherRunsFolderAndADamagedFileAreRefused() throws IOException {
    killAt(9, TWIN, LETKF);
    assertThatThrownBy(() -> TWIN.seed(2).writeTo(log()).assimilate(LETKF))
        .hasMessageContaining("another folder");
    assertThatThrownBy(() -> TWIN.writeTo(log()).assimilate(LETKF.radius(4)))
        .hasMessageContaining("another folder");
    Path file = folder.resolve("run.checkpoint");
    byte[] bytes = Files.readAllBytes(file);
    byte[] newer = bytes.clone();
    newer[2 + "assimilab-run".length() + 3] = 2;
    Files.write(file, newer);
    assertThatThrownBy(() -> TWIN.writeTo(log()).assimilate(LETKF))
        .hasMessageContaining("version 2");
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    assertThatThrownBy(() -> TWIN.writeTo(log()).assimilate(LETKF))
        .hasMessageContaining("checksum");
    Files.write(file, Arrays.copyOf(bytes, 30));
    assertThatThrownBy(() -> TWIN.writeTo(log()).assimilate(LETKF)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> TWIN.writeTo(log()).assimilate(Enks.members(6)))
        .hasMessageContaining("smoother");
  }

  @Test
  void aStreamedTruthGivesItsStatesInAnyOrder() {
    Model model = Lorenz96.standard().withNoise(B).realisation(3);
    Trajectory kept = model.trajectory(TWIN.start(), 50, 2);
    StreamedTruth truth = new StreamedTruth(model, TWIN.start(), 2);
    assertThat(truth.times(50)).containsExactly(kept.slice(1, 51).times());
    for (int cycle : new int[] {0, 3, 1, 9, 49, 48, 2, 30}) {
      assertThat(truth.state(cycle)).containsExactly(kept.state(cycle + 1));
    }
  }

  @Test
  void aTruthThatBlowsUpIsNotBlamedOnTheMethod() {
    Twin growing =
        Twin.of(Model.discrete(1, 1, x -> x[0] = x[0] > 5 ? Double.NaN : x[0] + 1))
            .truthFrom(0)
            .forecastWith(Model.discrete(1, 1, x -> {}))
            .cycles(20);
    assertThatThrownBy(() -> growing.writeTo(log()).assimilate(Etkf.members(3)))
        .hasMessageContaining("That was the truth");
  }
}
