package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Architecture;
import org.assimilab.nn.Autoencoder;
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

  /** Written by Python's safetensors: see state_dicts.py there. */
  private static final Path STATE_DICTS = Path.of("src/test/resources/state-dicts");

  private static final Architecture NAMED =
      Network.input(2).dense(3).tanh().dense(3).tanh().dense(3).tanh().dense(2);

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
        "input(1, 1).residual(input(2, 1))"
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

  @Test
  void weightsFromElsewhereAreReplacedOnlyOnRequest() throws IOException {
    Path file = Files.copy(STATE_DICTS.resolve("named-F32.safetensors"), folder.resolve("theirs"));
    byte[] theirs = Files.readAllBytes(file);
    Network network = LAYERS.initialise(1);
    Network square = Network.input(2).dense(2).initialise(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFiles.write(network, file))
        .withMessageContainingAll("theirs", "Overwrite.ANY_FILE");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AutoencoderFiles.write(Autoencoder.plain(square, square), file));
    assertThat(file).hasBinaryContent(theirs);
    AutoencoderFiles.write(Autoencoder.plain(square, square), file, Overwrite.ANY_FILE);
    NetworkFiles.write(network, file);
    assertThat(NetworkFiles.read(file)).isEqualTo(network);
  }

  @ParameterizedTest
  @ValueSource(strings = {"F64", "F32", "F16", "BF16"})
  void namedLayersOfAnyPrecisionGiveNumpysOutput(String type) {
    Path file = STATE_DICTS.resolve("named-" + type + ".safetensors");
    double[] expected =
        Arrays.stream(Safetensors.read(file).text("output").split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(NetworkFiles.read(file, NAMED).predict(new double[] {0.5, -1}))
        .containsExactly(expected, within(1e-12));
  }

  @Test
  void layersWhoseOrderIsUnknownMustBeNamed() {
    Path file = folder.resolve("net.safetensors");
    Safetensors.of("weights", 1)
        .put("lift.weight", new double[] {2}, 1, 1)
        .put("lift.bias", new double[] {1})
        .put("head.weight", new double[] {10}, 1, 1)
        .write(file);
    Architecture two = Network.input(1).dense(1).dense(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFiles.read(file, two))
        .withMessageContainingAll("order", "\"head\", \"lift\"");
    assertThat(NetworkFiles.read(file, two, "lift", "head").predict(new double[] {3}))
        .containsExactly(70);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFiles.read(file, two, "lift", "lift"))
        .withMessageContaining("once");
  }

  @Test
  void anotherArchitectureIsRefusedWithTheTensorsOfBoth() {
    Path file = STATE_DICTS.resolve("named-F16.safetensors");
    for (Architecture other :
        List.of(Network.input(2).dense(3), Network.input(2).dense(3).dense(3).dense(3).dense(5))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> NetworkFiles.read(file, other))
          .withMessageContainingAll("\"0.weight\" [3, 2]", "\"body.fc10.weight\" [3, 3]");
    }
  }
}
