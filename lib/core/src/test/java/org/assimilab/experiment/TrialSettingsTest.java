package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import org.assimilab.experiment.internal.sweep.TrialSettings;
import org.junit.jupiter.api.Test;

class TrialSettingsTest {
  private record Ignored() {}

  private record Gain(double share) {}

  private record Choice(Record step, long seed) implements Trial {
    @Override
    public Row run() {
      return Row.empty();
    }
  }

  @Test
  void aDescriptionNamesEveryInnerChoice() {
    assertThat(TrialSettings.describe(new Choice(new Gain(0.2), 3)))
        .isEqualTo("Choice[step.share=0.2, seed=3]");
    assertThat(TrialSettings.describe(new Choice(new Ignored(), 3)))
        .isEqualTo("Choice[step=Ignored, seed=3]");
  }
}
