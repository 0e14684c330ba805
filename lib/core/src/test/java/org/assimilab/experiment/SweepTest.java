package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assimilab.experiment.internal.sweep.StoredRows;
import org.assimilab.experiment.internal.sweep.TrialStore;
import org.assimilab.experiment.internal.sweep.Venue;
import org.assimilab.filter.Enkf;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Lorenz63;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final AtomicInteger RUNS = new AtomicInteger();
  private static volatile int stopAtRun;

  @TempDir Path store;

  private record Filtering(int members, long seed, double[] extra) implements Trial {
    @Override
    public Row run() {
      if (RUNS.incrementAndGet() == stopAtRun) {
        Thread.currentThread().interrupt();
      }
      if (seed < 0) {
        throw new DivergedException("It diverged at time 3.");
      }
      Run run =
          Twin.of(Lorenz63.standard()).cycles(20).seed(seed).assimilate(Enkf.members(members));
      return Row.of("rmse", run.rmse()).with("errors", run.errors()).with("extra", extra);
    }
  }

  private static Filtering trial(int members, long seed) {
    return new Filtering(members, seed, new double[] {Double.NaN, -0.0, 1 / 0.0, Double.MIN_VALUE});
  }

  private static List<Filtering> trials(int count) {
    return IntStream.range(0, count).mapToObj(i -> trial(5 + i % 2, i)).toList();
  }

  private Results<Filtering> stored(List<Filtering> trials) {
    return Sweep.of("Test", trials).storeIn(store).threads(1).run();
  }

  private Path fileOf(Trial trial) {
    return new TrialStore(store).file(trial, StoredRows.key(Reach.forKeys(), trial));
  }

  @BeforeEach
  void reset() {
    RUNS.set(0);
    stopAtRun = -1;
  }

  @Test
  void rowsDoNotDependOnThreads() {
    Sweep<Filtering> sweep = Sweep.of("Test", trials(9));
    assertThat(sweep.threads(4).run().rows()).isEqualTo(sweep.threads(1).run().rows());
  }

  @Test
  void stoppedSweepGoesOnWhereItWas() {
    stopAtRun = 4;
    assertThatThrownBy(() -> stored(trials(6))).isInstanceOf(StoppedException.class);

    Results<Filtering> resumed = stored(trials(6));

    assertThat(RUNS).hasValue(4 + 3);
    assertThat(resumed.table().name()).contains("3 of 6 trials from the store");
    assertThat(resumed.rows()).isEqualTo(Sweep.of("Test", trials(6)).run().rows());
  }

  @Test
  void otherSettingsAreNotReused() {
    stored(List.of(new Filtering(5, 1, new double[] {1})));
    stored(List.of(new Filtering(5, 1, new double[] {1})));
    assertThat(RUNS).hasValue(1);
    stored(List.of(new Filtering(5, 1, new double[] {Math.nextUp(1.0)})));
    assertThat(RUNS).hasValue(2);
  }

  @Test
  void damagedFileNeverGivesAnotherRow() throws IOException {
    Filtering trial = trial(5, 1);
    Row sound = stored(List.of(trial)).rows().get(0);
    byte[] whole = Files.readAllBytes(fileOf(trial));
    String key = StoredRows.key(Reach.forKeys(), trial);
    int body = new String(whole, StandardCharsets.UTF_8).indexOf("\"trial\"");
    SplittableRandom random = new SplittableRandom(1);
    for (int attempt = 0; attempt < 600; attempt++) {
      byte[] bytes =
          Arrays.copyOf(whole, attempt % 3 == 0 ? random.nextInt(whole.length) : whole.length);
      if (bytes.length > body) {
        bytes[random.nextInt(body, bytes.length)] ^= (byte) (1 << random.nextInt(8));
      }
      Files.write(fileOf(trial), bytes);
      assertThat(new TrialStore(store).load(trial, key).orElse(sound)).isEqualTo(sound);
    }
    Files.writeString(fileOf(trial), "{");
    assertThat(stored(List.of(trial)).table().name()).contains("1 damaged");
  }

  @Test
  void newerFormatIsRefusedAndKept() throws IOException {
    Filtering trial = trial(5, 1);
    stored(List.of(trial));
    String newer = "{\"format\":\"assimilab-trial\",\"version\":3,\"row\":[]}";
    Files.writeString(fileOf(trial), newer);
    assertThatIllegalStateException()
        .isThrownBy(() -> stored(List.of(trial)))
        .withMessageContaining("version 3");
    assertThat(fileOf(trial)).hasContent(newer);
  }

  @Test
  void trialThatThrowsIsNamedAndTheOthersAreKept() {
    assertThatIllegalStateException()
        .isThrownBy(() -> stored(List.of(trial(1, 7), trial(5, 8))))
        .withMessageContainingAll("1 of 2", "members=1, seed=7", "2 or more");
    assertThat(fileOf(trial(5, 8))).exists();
  }

  private record Doubting(int number) implements Trial {
    @Override
    public Row run() {
      if (number % 2 == 1) {
        throw new AssertionError("odd");
      }
      return Row.of("number", number);
    }
  }

  @Test
  void everyTrialThatFailsAnAssertionIsNamed() {
    List<Doubting> trials = IntStream.range(0, 5).mapToObj(Doubting::new).toList();
    assertThatIllegalStateException()
        .isThrownBy(Sweep.of("Test", trials).storeIn(store).threads(1)::run)
        .withMessageContainingAll("2 of 5", "Doubting[number=1]", "Doubting[number=3]", "odd");
    assertThat(fileOf(new Doubting(4))).exists();
  }

  @Test
  void askingForSparkWithoutItsModuleIsRefused() {
    assertThatThrownBy(() -> new Sweep<>("", trials(1), new Venue(1, null, "local[1]")).run())
        .isInstanceOf(Cluster.UnavailableException.class)
        .hasMessageContainingAll("local[1]", "assimilab-spark");
  }

  @Test
  void divergedTrialNeverAveragesInSilently() {
    stored(List.of(trial(5, -1)));
    Results<Filtering> results = stored(List.of(trial(5, 1), trial(5, -1)));
    assertThatThrownBy(() -> results.mean("rmse"))
        .isInstanceOf(DivergedException.class)
        .hasMessageContainingAll("1 of 2", "seed=-1", "time 3");
    assertThat(results.withoutDiverged().mean("rmse").trials()).isEqualTo(1);
    assertThat(results.values("rmse", 99)[1]).isEqualTo(99);
    assertThat(results.table().print()).contains("diverged at time 3").doesNotContain("NaN");
  }

  @Test
  void resultsGroupBySettingAndShowIt() {
    Results<Filtering> results = Sweep.of("Test", trials(5)).run();
    assertThat(results.groupBy(Filtering::members).get(6).values("rmse"))
        .containsExactly(results.values("rmse")[1], results.values("rmse")[3]);
    assertThat(results.table().columnNames()).containsExactly("members", "seed", "rmse", "status");
  }
}
