package org.assimilab.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Trial;
import org.assimilab.papers.farchi2023.Teacher;
import org.assimilab.papers.farchi2023.TrainingTrial;
import org.assimilab.papers.howard2023.AlternatingTrial;
import org.assimilab.papers.howard2023.DenseStep;
import org.assimilab.papers.penny2022.CycleTrial;
import org.assimilab.papers.penny2022.Forecaster;
import org.assimilab.papers.wikner2021.ForecastTrial;
import org.assimilab.papers.yang2021.AnalogTrial;
import org.assimilab.papers.yang2021.Scheme;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs a recorded trial of each paper again: a quick one, whose rounding no processor changes. */
@SuppressWarnings("deprecation")
class FullSizeTest {
  private static <T extends Trial> void assertRepeats(
      String notebook, String label, Class<T> kind, Predicate<T> wanted) {
    Recording recording = FullSize.of(notebook);
    List<T> trials = recording.results(label, kind).trials();
    T first = trials.stream().filter(wanted).findFirst().orElseThrow();
    assertThat(recording.repeats(label, trials.indexOf(first))).as("%s repeats", first).isTrue();
  }

  /** Java 25 parts from the recording's Java 17 at about one Gaussian draw in 7 million. */
  private static boolean drawsMillionsAsRecorded() {
    var random = new SplittableRandom(1);
    long hash = 0;
    for (int i = 0; i < 20_000_000; i++) {
      hash = 31 * hash + Double.doubleToLongBits(random.nextGaussian());
    }
    return hash == 0xb5eef957c54d6a0bL;
  }

  @Test
  void howard() {
    assumeTrue(drawsMillionsAsRecorded(), "This JDK does not repeat the trial's 10 million draws.");
    assertRepeats(
        "howard2023",
        "Table 3",
        AlternatingTrial.class,
        t -> t.dense() instanceof DenseStep.Ignored);
  }

  @Test
  void wikner() {
    assertRepeats(
        "wikner2021", "Figure 6: scoring", ForecastTrial.class, t -> t.setting().nodes() == 0);
  }

  @Test
  void penny() {
    assertRepeats(
        "penny2022",
        "Figure 7",
        CycleTrial.class,
        t -> t.forecaster() instanceof Forecaster.Perfect);
  }

  @Test
  @Tag("slow")
  void farchi() {
    assertRepeats(
        "farchi2023", "Training networks", TrainingTrial.class, t -> t.teacher() == Teacher.TRUTH);
  }

  @Test
  void yang() {
    assertRepeats(
        "yang2021",
        "Tables 1 and 2",
        AnalogTrial.class,
        t -> t.setting().scheme() == Scheme.ESRF && t.setting().members() == 10);
  }
}
