package org.assimilab.papers.yang2021;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.assimilab.io.DataFolder;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class YangTest {
  private static final Setting SMALL = new Setting(Scheme.ESRF, Weights.NONE, 5, 3, 0, 0, 1.08);
  private static final List<Outcome> ONE_DIVERGED =
      List.of(
          new Outcome(Part.SCORES, new AnalogTrial(SMALL, 10, 2, -7), 0.25),
          new Outcome(Part.SCORES, new AnalogTrial(SMALL, 10, 2, 8), Double.NaN));

  private static List<Outcome> recorded() {
    return OutcomeFile.read(DataFolder.file("yang2021/results/tuning.rows.jsonl.gz"));
  }

  @Test
  void everyTunedSettingIsTheBestOfItsSearchAndIsScoredOnOtherSeeds() {
    Study study = Study.recorded();
    for (Scheme scheme : Scheme.values()) {
      for (Setting tuned : study.settings(Part.SCORES, scheme)) {
        assertThat(
                study.settings(Part.TUNING, scheme).stream()
                    .filter(setting -> setting.members() == tuned.members())
                    .min(Comparator.comparingDouble(setting -> study.rmse(Part.TUNING, setting))))
            .contains(tuned);
      }
    }
    assertThat(study.scoring(Scheme.ESRF).stream().map(AnalogTrial::seed))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(recorded().stream().map(o -> o.trial().seed()).toList());
  }

  @Test
  void aRecordedTrialGivesItsRecordedScoreAgain() {
    Setting cheap = Study.recorded().tuned(Scheme.EIGHTH, 10);
    Outcome outcome =
        recorded().stream()
            .filter(o -> o.trial().setting().equals(cheap))
            .findFirst()
            .orElseThrow();
    // Chaos amplifies the rounding of another processor up to the scatter between seeds.
    assertThat(outcome.trial().run().value("rmse")).isCloseTo(outcome.rmse(), within(0.15));
  }

  @Test
  void changedWeightsAreRefused() {
    Weights stale = new Weights(Scheme.EIGHTH.weights().file(), "0123456789abcdef");
    assertThatIllegalStateException().isThrownBy(stale::read).withMessageContaining(stale.file());
  }

  @Test
  void aDivergedTrialSurvivesTheFileAndIsNeverAveraged(@TempDir Path folder) {
    Path file = folder.resolve("tuning.rows.jsonl.gz");
    OutcomeFile.write(ONE_DIVERGED.subList(0, 1), file);
    OutcomeFile.write(ONE_DIVERGED, file);
    assertThat(OutcomeFile.read(file)).isEqualTo(ONE_DIVERGED);
    assertThatThrownBy(() -> new Study(ONE_DIVERGED, true).score(SMALL))
        .isInstanceOf(DivergedException.class);
  }

  @Test
  void releasedTrialsStillOpen() {
    assertThat(OutcomeFile.read(Path.of("src/test/resources/formats/0.1/trials.csv")))
        .isEqualTo(ONE_DIVERGED);
  }

  @Test
  void newerAndDamagedFilesAreRefused(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("trials.csv");
    String text = Files.readString(Path.of("src/test/resources/formats/0.1/trials.csv"));
    Files.writeString(file, text.replace("version 1", "version 2"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OutcomeFile.read(file))
        .withMessageContaining("format version 2");
    Files.writeString(file, text.replace(",diverged", ""));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OutcomeFile.read(file))
        .withMessageContaining("Line 4");
  }
}
