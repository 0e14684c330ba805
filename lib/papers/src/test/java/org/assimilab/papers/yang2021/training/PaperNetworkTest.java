package org.assimilab.papers.yang2021.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Row;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.nn.Autoencoder;
import org.assimilab.papers.FullSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperNetworkTest {
  private static final double[][] STATES = Snapshots.validation(4);

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WHOLE_1")
  void theStoredWeightsHaveThePapersLayers(PaperNetwork network) {
    Autoencoder stored = network.stored();
    Autoencoder start = network.start(STATES, 1);
    assertThat(stored.encoder().architecture()).isEqualTo(start.encoder().architecture());
    assertThat(stored.decoder().architecture()).isEqualTo(start.decoder().architecture());
    // The large scales alone leave 1.8.
    assertThat(stored.reconstructionError(STATES)).isLessThan(1.4);
  }

  @Test
  void theWeightsAreThoseThatAppendixACounts() {
    int convolutions = 12 + 90 + 756 + 4 * 2214 + 2 * 2214 + 738 + 252 + 28;
    int dense = (27 * 82 + 1) * 2 * 61 + (61 + 1) * 27 * 82;
    assertThat(PaperNetwork.EIGHTH_1.stored().weightCount()).isEqualTo(convolutions + dense);
  }

  @Test
  void anUntiedNetworkComputesWhatTheTiedOneDid() {
    PaperNetwork quarter = PaperNetwork.QUARTER_3;
    TiedNetwork tied = TiedNetwork.of(quarter.layers, quarter.patchSize());
    Autoencoder before = tied.start(quarter.patchSize(), STATES);
    double[] patch = Arrays.copyOf(STATES[0], quarter.patchSize());
    assertThat(tied.untie(before, quarter.start(STATES, 1)).reconstruct(patch))
        .containsExactly(before.reconstruct(patch), within(1e-5));
  }

  @Test
  void aTrainingWritesItsNetworkAndThePlainOneStartsFromIt(@TempDir Path folder) {
    PaperTraining training = new PaperTraining(folder, Snapshots.training(20), STATES);
    Autoencoder vae = training.train(PaperNetwork.EIGHTH_3, 2, 2).autoencoder();
    assertThat(AutoencoderFiles.read(folder.resolve(PaperNetwork.EIGHTH_3.file()))).isEqualTo(vae);
    double[] patch = Arrays.copyOf(STATES[0], vae.size());
    assertThat(training.withoutVariances(vae).encode(patch)).containsExactly(vae.encode(patch));
  }

  @Test
  void theRecordedRunUsedTheStoredWeights() {
    List<Row> rows = FullSize.ofCells("yang2021").results("From random weights").rows();
    for (int p = 0; p < 4; p++) {
      Autoencoder stored = PaperNetwork.DECODERS_1_AND_2.get(p).stored();
      assertThat(stored.reconstruct(rows.get(p).series("sample")))
          .containsExactly(rows.get(p).series("sample 4"), within(0.01));
    }
  }
}
