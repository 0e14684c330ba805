package org.assimilab.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.assimilab.papers.wikner2021.Experiment;
import org.assimilab.papers.wikner2021.Setting;
import org.assimilab.papers.wikner2021.Testbed;
import org.assimilab.papers.yang2021.AnalogSetting;
import org.assimilab.papers.yang2021.Scheme;
import org.assimilab.papers.yang2021.YangTables;
import org.assimilab.papers.yang2021.training.PaperNetwork;
import org.junit.jupiter.api.Test;

/** The notebooks group a recording's trials by the settings that they were run with. */
class RecordedSettingsTest {
  @Test
  void wiknersComeBackWithTheirInnerRecord() {
    var trials = FullSize.ofCells("wikner2021").results("Sweeping the inflation").trials();
    assertThat(Experiment.of(trials.get(0)))
        .isEqualTo(new Experiment(new Setting(Testbed.LORENZ_XZ, 0.1, 0.1, 1000, 20_000), 1, 1));
  }

  @Test
  void yangsComeBackWithTheirNetworksAndSchemes() {
    var recording = FullSize.ofCells("yang2021");
    assertThat(recording.results("Table 2").groupBy(AnalogSetting::of).keySet())
        .containsExactlyElementsOf(
            Arrays.stream(PaperNetwork.values()).map(AnalogSetting::published).toList());
    assertThat(recording.results("Our controls").groupBy(YangTables::schemeOf).keySet())
        .containsExactly(Scheme.QUARTER, Scheme.PCA, Scheme.ESRF);
  }
}
