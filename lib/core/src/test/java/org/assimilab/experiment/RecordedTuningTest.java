package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assimilab.experiment.internal.sweep.RowsFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedTuningTest {
  private static final List<double[]> CANDIDATES =
      List.of(new double[] {1, 0.0005}, new double[] {2, 0.1 + 0.2});

  /** Prefers the first candidate, while the recording prefers the second. */
  private static final Contest.Attempt<double[]> NOW = (s, seed) -> Row.of("rmse", s[0]);

  private Contest contest;

  @BeforeEach
  void record(@TempDir Path folder) {
    List<RowsFile.Entry> entries = new ArrayList<>();
    for (double[] setting : CANDIDATES) {
      for (long seed = 1; seed <= 2; seed++) {
        Trial trial = new Case<>(setting, seed, NOW);
        entries.add(new RowsFile.Entry("Tuning A", trial, Row.of("rmse", seed - setting[0])));
      }
    }
    Path file = folder.resolve("a.rows.jsonl.gz");
    RowsFile.append(file, entries);
    contest = Contest.lowest("rmse").tunedAsIn(Recording.read(file)).tuneOn(5, 1).scoreOn(10, 2);
  }

  @Test
  void theRecordedWinnerIsScoredNowAndMarked() {
    Contender<double[]> entry = contest.enter("A", CANDIDATES, NOW);
    assertThat(entry.values("rmse")).containsExactly(2, 2);
    assertThat(entry.table().doubleColumn("rmse").asDoubleArray()).containsExactly(0.5, -0.5);
    assertThat(entry.table().name()).contains("recorded");
    assertThat(contest.table().name()).contains("1 of 1 entries is recorded");
  }

  @Test
  void otherNamesAndOtherCandidatesAreTunedNow() {
    contest.enter("A", CANDIDATES, NOW);
    List<double[]> changed = List.of(CANDIDATES.get(0), new double[] {2, 0.4});
    assertThat(contest.enter("A", changed, NOW).best()[0]).isEqualTo(1);
    assertThat(contest.enter("B", CANDIDATES, NOW).best()[0]).isEqualTo(1);
    assertThat(contest.table().name()).doesNotContain("recorded");
  }

  @Test
  void aChoiceUnderAnEntrysNameLeavesTheTitleAlone() {
    contest.enter("A", CANDIDATES, NOW);
    contest.choose("A", CANDIDATES.subList(0, 1), NOW, rows -> 0);
    assertThat(contest.table().name()).contains("1 of 1 entries is recorded");
  }

  @Test
  void scoringOnARecordedTuningSeedIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> contest.scoreOn(2, 2).enter("A", CANDIDATES, NOW))
        .withMessageContaining("seed 2");
  }
}
