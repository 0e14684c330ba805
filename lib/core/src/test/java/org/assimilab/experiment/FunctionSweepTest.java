package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assimilab.experiment.internal.sweep.StoreBound;
import org.assimilab.experiment.internal.sweep.TrialStore;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Lorenz96;
import org.assimilab.progress.Parallel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FunctionSweepTest {
  private static final long[] SEEDS = {1, 2, 3};
  private static final AtomicInteger RUNS = new AtomicInteger();
  private static final double[] WEIGHTS = {1, 2};
  private static double gain;

  @TempDir Path store;

  private record Pair(int members, double inflation) {}

  @BeforeEach
  void useTheStore() {
    System.setProperty("assimilab.store", store.toString());
    RUNS.set(0);
    gain = 2;
    WEIGHTS[1] = 2;
  }

  @AfterEach
  void leaveIt() {
    System.clearProperty("assimilab.store");
  }

  private static Row scaled(double setting, long seed) {
    RUNS.incrementAndGet();
    return Row.of("y", gain * setting + WEIGHTS[1] * seed);
  }

  private static Results<Case<Double>> sweep(double... settings) {
    return Sweep.of("Test", settings, SEEDS, FunctionSweepTest::scaled).run();
  }

  private long storedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(store)) {
      return files.filter(Files::isRegularFile).count();
    }
  }

  @Test
  void everySettingMeetsEverySeedAndOnlyNewOnesAreComputed() {
    assertThat(sweep(10).values("y")).containsExactly(22, 24, 26);
    Results<Case<Double>> wider = sweep(20, 10);
    assertThat(wider.values("y")).containsExactly(42, 44, 46, 22, 24, 26);
    assertThat(wider).hasToString("Test (3 of 6 trials from the store): 6 trials, 0 diverged");
    assertThat(RUNS).hasValue(6);
  }

  @Test
  void aChangedVariableOrArrayIsComputedAgain() {
    sweep(10);
    gain = 3;
    assertThat(sweep(10).values("y")).containsExactly(32, 34, 36);
    WEIGHTS[1] = 0;
    assertThat(sweep(10).values("y")).containsExactly(30, 30, 30);
  }

  @Test
  void capturedValuesAreInTheKey() {
    for (double captured : new double[] {1, 2, 1}) {
      var results = Sweep.of("Test", SEEDS, seed -> Row.of("y", captured * seed)).run();
      assertThat(results.values("y")).containsExactly(captured, 2 * captured, 3 * captured);
    }
  }

  @Test
  void aTrialThatChangesWhatItReadsLeavesNothingInTheStore() throws IOException {
    List<Long> seen = new ArrayList<>();
    var sweep = Sweep.of("Test", SEEDS, seed -> Row.of("n", seen.add(seed) ? seen.size() : 0));
    Results<Case<Void>> results = sweep.threads(1).run();
    assertThat(results.values("n")).containsExactly(1, 2, 3);
    assertThat(results.toString()).contains("not stored");
    assertThat(storedFiles()).isZero();
  }

  @Test
  void aSharedGeneratorAndAnUnseededDrawAreNotStored() throws IOException {
    var shared = new SplittableRandom(1);
    assertThat(Sweep.of("", SEEDS, seed -> Row.of("y", shared.nextDouble())).run().toString())
        .contains("not stored");
    assertThat(Sweep.of("", SEEDS, seed -> Row.of("y", Math.random())).run().toString())
        .contains("not stored");
    assertThat(storedFiles()).isZero();
  }

  @Test
  void aStoreThatCannotBeWrittenLosesNoResult() throws IOException {
    Path file = Files.createFile(store.resolve("file"));
    var results = Sweep.of("", SEEDS, seed -> Row.of("y", seed)).storeIn(file).run();
    assertThat(results.values("y")).containsExactly(1, 2, 3);
    assertThat(results.toString()).contains("not all stored");
  }

  @Test
  void theStatusOfARunReachesTheRowAndComesBackFromTheStore() {
    Twin twin = Twin.of(Lorenz96.standard()).cycles(150).seed(1);
    String status = twin.assimilate(Etkf.members(4)).status();
    assertThat(status).startsWith("overconfident");
    var sweep =
        Sweep.of(
            "Test",
            List.of(4, 30),
            new long[] {1},
            (members, seed) -> {
              var run =
                  twin.seed(seed).assimilate(Etkf.members(members).inflation(1 + members / 1e3));
              return Row.of("rmse", run.rmse());
            });
    for (int pass = 0; pass < 2; pass++) {
      var results = sweep.run();
      assertThat(results.rows().get(0).status()).startsWith("overconfident");
      assertThat(results.table().stringColumn("status").get(1)).isEqualTo("ok");
      assertThat(results.toString()).endsWith("0 diverged, 1 overconfident");
    }
    assertThat(sweep.run().toString()).contains("2 of 2 trials from the store");

    var nested =
        Sweep.of(
            "",
            new long[] {1},
            seed ->
                Row.of(
                    "rmse",
                    Parallel.map("", 2, i -> twin.assimilate(Etkf.members(4)).rmse()).get(0)));
    assertThat(nested.run().rows().get(0).status()).isEqualTo(status);
  }

  @Test
  void settingsOfAnyKindHaveColumns() {
    Contest.Attempt<Object> nothing = (setting, seed) -> Row.empty();
    Map<Object, List<String>> columns =
        Map.of(
            new Pair(5, 1.1),
            List.of("members", "inflation", "seed", "status"),
            Map.of("b", 1, "a", "x"),
            List.of("a", "b", "seed", "status"),
            new double[] {1, 2},
            List.of("setting", "seed", "status"),
            Etkf.members(5),
            List.of("setting", "seed", "status"));
    columns.forEach(
        (setting, names) -> {
          var table = Sweep.of("", List.of(setting), SEEDS, nothing).run().table();
          assertThat(table.columnNames()).isEqualTo(names);
          assertThat(table.print()).doesNotContain("@");
        });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sweep.of("", List.of(1), new long[0], (s, seed) -> Row.empty()))
        .withMessageContaining("seeds");
  }

  @Test
  void groupingAsksEachTrialOnce() {
    long[] seeds = LongStream.range(0, 2000).toArray();
    var results = Sweep.of("", seeds, seed -> Row.of("y", seed)).withoutStore().run();
    var groups = results.groupBy(trial -> RUNS.incrementAndGet() > 0 ? trial.seed() / 2 : 0);
    assertThat(RUNS).hasValue(2000);
    assertThat(groups).hasSize(1000);
    assertThat(groups.get(7L).values("y")).containsExactly(14, 15);
  }

  @Test
  void contestsAndSearchesAreStored() {
    for (int pass = 0; pass < 2; pass++) {
      var contest = Contest.lowest("y").tuneOn(0, 2).scoreOn(10, 3);
      assertThat(contest.enter("A", List.of(2.0, 1.0), FunctionSweepTest::scaled).best()).isOne();
      assertThat(RUNS).hasValue(2 * 2 + 3);
    }
    var box = BayesianSearch.box().linear("x", -1, 1).firstPoints(4).rounds(2, 2);
    List<SearchResult> found = new ArrayList<>();
    for (double next : new double[] {2, 2, -2}) {
      gain = next;
      found.add(box.minimise(p -> scaled(p[0], 0).value("y"), 1));
    }
    assertThat(found.get(1).toString()).endsWith("(8 of 8 trials from the store)");
    assertThat(found.get(1).values()).isEqualTo(found.get(0).values());
    assertThat(found.get(2).best("x")).isPositive();
    assertThat(found.get(0).best("x")).isNegative();
  }

  @Test
  void theBoundRemovesWhatWentUnusedAndNoFileOfTheUser() throws IOException {
    Path mine = Files.createDirectories(store.resolve("mine")).resolve("0".repeat(32) + ".json");
    Files.writeString(mine, "{}").toFile().setLastModified(1000);
    TrialStore bounded = new TrialStore(store, StoreBound.limit("40k"));
    Trial trial = new Case<>(0, 0, null);
    List<String> keys = LongStream.range(1, 41).mapToObj("%032x"::formatted).toList();
    for (int i = 0; i < keys.size(); i++) {
      bounded.save(trial, keys.get(i), Row.of("i", i));
      bounded.file(trial, keys.get(i)).toFile().setLastModified(2000 + 1000L * i);
      assertThat(bounded.load(trial, keys.get(0))).isPresent();
      assertThat(storedFiles()).isLessThanOrEqualTo(10);
    }
    assertThat(bounded.holds(trial, keys.get(1))).isFalse();
    assertThat(bounded.holds(trial, keys.get(39))).isTrue();
    assertThat(mine).exists();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StoreBound.limit("lots"))
        .withMessageContaining("500m");
  }
}
