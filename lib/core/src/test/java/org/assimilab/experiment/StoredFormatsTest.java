package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.assimilab.analog.ConstructedAnalogs;
import org.assimilab.experiment.internal.sweep.TrialStore;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.DataFile;
import org.assimilab.io.NetworkFiles;
import org.assimilab.io.ReservoirFiles;
import org.assimilab.io.TrainingCheckpoints;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.nn.Autoencoder;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the files of each release. Neither they nor their expected numbers may ever be rewritten.
 */
class StoredFormatsTest {
  private static final Path FOLDER = Path.of("src/test/resources/formats/0.1");
  private static final double[] STATE = {1, -2, 3, 0.5};

  record Sample(double factor, long seed) implements Trial {
    @Override
    public Row run() {
      return Row.of("third", factor / 3).with("gappy", new double[] {Double.NaN, seed});
    }
  }

  private static Path file(String name) {
    return FOLDER.resolve(name);
  }

  private static void assertAsSaved(String name, double[] actual) throws IOException {
    Properties saved = new Properties();
    try (var in = Files.newBufferedReader(file("expected.properties"))) {
      saved.load(in);
    }
    double[] expected =
        Arrays.stream(saved.getProperty(name).split(",")).mapToDouble(Double::valueOf).toArray();
    assertThat(actual).containsExactly(expected, within(1e-6));
  }

  private static double[] forecast(Model model) {
    double[] start = new double[model.size()];
    Arrays.setAll(start, i -> 0.1 * STATE[i % 4]);
    return model.trajectory(start, 2).last();
  }

  private static double[] analog(Autoencoder autoencoder) {
    return ConstructedAnalogs.whole(autoencoder).noise(0).draw(STATE, 1, 1).member(0);
  }

  @Test
  void networks() throws IOException {
    assertAsSaved("network", NetworkFiles.read(file("network.safetensors")).predict(STATE));
    assertAsSaved("autoencoder", analog(AutoencoderFiles.read(file("autoencoder.safetensors"))));
    assertAsSaved(
        "autoencoder",
        analog(TrainingCheckpoints.read(file("checkpoint.safetensors")).autoencoder()));
  }

  @Test
  void reservoirs() throws IOException {
    Model imperfect = Lorenz96.standard().size(4);
    assertAsSaved("reservoir", forecast(ReservoirFiles.read(file("reservoir.safetensors"))));
    assertAsSaved(
        "hybrid", forecast(ReservoirFiles.readHybrid(file("hybrid.safetensors"), imperfect)));
    assertAsSaved("local", forecast(ReservoirFiles.readLocal(file("local.safetensors"))));
  }

  @Test
  void reservoirsOnTiles() {
    var tiled = ReservoirFiles.readLocal(FOLDER.resolveSibling("0.2").resolve("tiled.safetensors"));
    Space space = Space.rectangle(2, 2).periodicX().spacing(300, LengthUnit.KM).variables("T");
    assertThat(tiled.tiles()).isEqualTo(Tiles.of(space.units("K"), 1, 2).halo(1));
    assertThat(forecast(tiled))
        .containsExactly(
            new double[] {-1.9893115865, 1.7276312128, 8.3383957965, 4.2693032528}, within(1e-9));
  }

  @Test
  void aHybridOnTiles() {
    Path file = FOLDER.resolveSibling("0.2").resolve("tiled-hybrid.safetensors");
    var hybrid = ReservoirFiles.readHybrid(file, Lorenz96.standard().size(4));
    assertThat(hybrid.tiles()).isEqualTo(Tiles.of(Space.ring(4), 1, 2).halo(1));
    assertThat(forecast(hybrid))
        .containsExactly(
            new double[] {0.8910375190, 0.6729417409, 1.1006053718, 0.8813552339}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.csv", "results.nc"})
  void results(String name) throws IOException {
    DataFile saved = DataFile.of(file(name));
    assertThat(saved.attributes())
        .containsEntry("format_version", "1")
        .containsEntry("site", "σ, 1");
    assertAsSaved("results", saved.read().values()[4]);
  }

  @Test
  void trials() {
    Sample trial = new Sample(2, 7);
    assertThat(new TrialStore(file("store")).load(trial, "0".repeat(64))).contains(trial.run());
    Results<Sample> recorded =
        Recording.read(file("sweep.rows.jsonl.gz")).results("Sweep", Sample.class);
    assertThat(recorded.trials()).containsExactly(trial);
    assertThat(recorded.values("third")).containsExactly(0.666667);
    assertThat(recorded.series("gappy")[0]).containsExactly(Double.NaN, 7);
  }

  @Test
  void trialsOfFunctionsWithTheirStatus() {
    Path folder = FOLDER.resolveSibling("0.2");
    Results<Case<Object>> recorded =
        Recording.read(folder.resolve("sweep.rows.jsonl.gz")).results("Sweep");
    assertThat(recorded.trials())
        .<Object>extracting(Case::setting)
        .containsExactly(0.5, List.of(2, "two words"), Map.of("factor", 2.0, "seed", 7L));
    assertThat(recorded.trials()).extracting(Case::seed).containsOnly(9L);
    assertThat(recorded.rows()).extracting(Row::status).containsOnly("overconfident");
    assertThatThrownBy(recorded.trials().get(0)::run).hasMessageContaining("without its code");

    Row row =
        new TrialStore(folder.resolve("store"))
            .load(recorded.trials().get(0), "0".repeat(64))
            .orElseThrow();
    assertThat(row.value("third")).isEqualTo(2.0 / 3);
    assertThat(row.status()).isEqualTo("overconfident");
  }
}
