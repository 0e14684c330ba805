package org.assimilab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Trajectory;
import org.assimilab.reservoir.Features;
import org.assimilab.reservoir.HybridModel;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirModel;
import org.assimilab.reservoir.ReservoirTraining;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReservoirFilesTest {
  private static final Lorenz63 WRONG = Lorenz63.standard().rho(30);
  private static final Trajectory PAST =
      Lorenz63.standard().trajectory(new double[] {1, 2, 20}, 600, 2);
  private static final Reservoir RESERVOIR = Reservoir.nodes(40).bias(1).leak(0.8).build(3, 1);
  private static final ReservoirTraining TRAINING =
      ReservoirTraining.withRidge(1e-4).features(Features.HALF_SQUARED);

  @TempDir Path folder;

  @Test
  void aLoadedModelForecastsIdentically() {
    ReservoirModel model = TRAINING.fit(RESERVOIR, PAST);
    Path file = folder.resolve("model.safetensors");
    ReservoirFiles.write(model, file);
    assertThat(ReservoirFiles.read(file).forecast(PAST, 300).states())
        .isDeepEqualTo(model.forecast(PAST, 300).states());
  }

  @Test
  void aLoadedHybridForecastsIdenticallyAndKnowsItsModel() {
    HybridModel hybrid = TRAINING.fitHybrid(WRONG, RESERVOIR, PAST);
    Path file = folder.resolve("hybrid.safetensors");
    ReservoirFiles.write(hybrid, file);
    assertThat(ReservoirFiles.readHybrid(file, WRONG).forecast(PAST, 300).states())
        .isDeepEqualTo(hybrid.forecast(PAST, 300).states());
    assertThatThrownBy(() -> ReservoirFiles.readHybrid(file, WRONG.rho(30.1)))
        .hasMessageContainingAll("hybrid.safetensors", "another model");
    assertThatThrownBy(() -> ReservoirFiles.readHybrid(file, Lorenz96.standard()))
        .hasMessageContaining("another model");
    assertThatThrownBy(() -> ReservoirFiles.read(file)).hasMessageContaining("'hybrid model'");
  }

  @Test
  void cutForeignNewerAndInconsistentFilesAreRefusedByName() throws IOException {
    Path file = folder.resolve("broken.safetensors");
    ReservoirFiles.write(TRAINING.fit(RESERVOIR, PAST), file);
    byte[] whole = Files.readAllBytes(file);
    Safetensors.read(file).put("readout", new double[3][7]).write(file);
    assertRefused(file, "do not fit");
    Files.write(file, Arrays.copyOf(whole, whole.length - 9));
    assertRefused(file, "cut");
    Safetensors.of("network", 1).write(file);
    assertRefused(file, "'network'");
    Safetensors.of("reservoir model", 2).write(file);
    assertRefused(file, "version 2");
  }

  private static void assertRefused(Path file, String reason) {
    assertThatThrownBy(() -> ReservoirFiles.read(file))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("broken.safetensors", reason);
  }

  @Test
  void theUsersOwnFileIsReplacedOnlyOnRequest() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "Measured on Tuesday");
    HybridModel hybrid = TRAINING.fitHybrid(WRONG, RESERVOIR, PAST);
    assertThatThrownBy(() -> ReservoirFiles.write(hybrid, file))
        .hasMessageContainingAll("notes.txt", "Overwrite.ANY_FILE");
    assertThat(file).hasContent("Measured on Tuesday");
    ReservoirFiles.write(hybrid, file, Overwrite.ANY_FILE);
    assertThat(ReservoirFiles.readHybrid(file, WRONG).stride()).isEqualTo(hybrid.stride());
  }
}
