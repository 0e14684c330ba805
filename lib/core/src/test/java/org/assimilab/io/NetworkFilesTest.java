package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.nn.Standardisation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkFilesTest {
  private static final Architecture LAYERS =
      Network.input(2, 6).convolution(3, 2, Padding.CIRCULAR).relu().dense(4).tanh().dense(1);

  @TempDir Path folder;

  @Test
  void aNetworkComesBackIdentical() {
    Network network =
        LAYERS
            .weights(Seeds.gaussian(new SplittableRandom(1), LAYERS.weightCount()))
            .standardise(
                new Standardisation(new double[] {1, 2}, new double[] {3, 4}),
                new Standardisation(new double[] {-5}, new double[] {0.1}));
    Path file = folder.resolve("new folder/réseau.safetensors");
    NetworkFiles.write(network, file);
    Network read = NetworkFiles.read(file);
    double[] sample = Seeds.gaussian(new SplittableRandom(2), 12);
    assertThat(read).isEqualTo(network);
    assertThat(read.predict(sample)).isEqualTo(network.predict(sample));
  }

  @Test
  void aFlippedBitInTheWeightsIsNoticed() throws IOException {
    Path file = folder.resolve("net.safetensors");
    NetworkFiles.write(LAYERS.initialise(1), file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 8] ^= 1;
    Files.write(file, bytes);
    assertThatThrownBy(() -> NetworkFiles.read(file)).hasMessageContaining("checksum");
    assertThatThrownBy(() -> NetworkFiles.read(file, LAYERS)).hasMessageContaining("checksum");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "dense(1)",
        "input(1, 1).input(1, 1)",
        "input(1, 1).pool(2)",
        "input(1, 1).dense(0)",
        "input(1, 1).dense(2)",
        "input(1, 1).relu()",
        "input(9000, 1).dense(9000)",
        "input(999999999, 999999999)",
        "input(1, 1).dense(1).relu().relu()"
      })
  void anArchitectureThatDoesNotFitIsRefusedByName(String architecture) {
    Path file = folder.resolve("odd.safetensors");
    Safetensors.of("network", 1)
        .put("architecture", architecture)
        .put("0.weight", new double[1], 1, 1)
        .put("0.bias", new double[1])
        .write(file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFiles.read(file))
        .withMessageContaining("odd.safetensors");
  }
}
