package org.assimilab.papers.yang2021.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTraining;
import org.assimilab.nn.AutoencoderTraining.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecipeTest {
  private static final double[][] VALIDATION = Snapshots.validation(100);

  @ParameterizedTest
  @EnumSource(Recipe.class)
  void theStoredWeightsHaveTheRecipesLayersAndTheirCurvesErrors(Recipe recipe) {
    Autoencoder stored = recipe.stored();
    Autoencoder start = recipe.start(VALIDATION);
    assertThat(stored.encoder().architecture()).isEqualTo(start.encoder().architecture());
    assertThat(stored.decoder().architecture()).isEqualTo(start.decoder().architecture());
    assertThat(stored.noiseFactor().length > 0).isEqualTo(recipe.isPlain());

    List<Report> curve = recipe.storedCurve();
    assertThat(stored.reconstructionError(VALIDATION))
        .isCloseTo(errorAt(curve, Recipe.STEPS), within(1e-5));
    assertThat(recipe.storedStages().get(1).reconstructionError(VALIDATION))
        .isCloseTo(errorAt(curve, Recipe.STAGES.get(1)), within(1e-5));
  }

  @Test
  void retrainingWritesWeightsStagesAndCurve(@TempDir Path folder) {
    Recipe recipe = Recipe.of("vae-32");
    AutoencoderTraining result =
        new Retraining(folder, Snapshots.training(5), Snapshots.validation(1)).train(recipe, 130);
    assertThat(AutoencoderFiles.read(folder.resolve(recipe.file())))
        .isEqualTo(result.autoencoder());
    assertThat(folder.resolve(recipe.stageFiles().get(0))).exists();
    assertThat(errorAt(CurveFile.read(folder.resolve(recipe.curveFile())), 130))
        .isCloseTo(result.last().validationError(), within(1e-5))
        .isLessThan(result.validationErrors()[0]);
  }

  @Test
  void aReleasedCurveStillOpens() {
    assertThat(CurveFile.read(Path.of("src/test/resources/formats/0.1/curve.csv")))
        .containsExactly(
            new Report(1, 3.52644, 5.770, 3.60417), new Report(2, 3.49409, 5.662, 3.60312));
  }

  @Test
  void refusesUnknownNamesAndBadCurves(@TempDir Path folder) throws IOException {
    assertThatThrownBy(() -> Recipe.of("vae-2")).hasMessageContaining("vae-4");
    Path file = folder.resolve("curve.csv");
    CurveFile.write(List.of(new Report(1, 2, 3, 4)), file);
    String text = Files.readString(file);
    Files.writeString(file, text.replace("version 1", "version 2"));
    assertThatThrownBy(() -> CurveFile.read(file)).hasMessageContaining("version 2");
    Files.writeString(file, text.replace("3.000", "x"));
    assertThatThrownBy(() -> CurveFile.read(file)).hasMessageContainingAll("Line 3", "damaged");
    Files.writeString(file, text.replace("3.000", "3e00"));
    assertThatThrownBy(() -> CurveFile.read(file)).hasMessageContainingAll("Line 3", "damaged");
  }

  private static double errorAt(List<Report> curve, int step) {
    return curve.stream().filter(r -> r.step() == step).findAny().orElseThrow().validationError();
  }
}
