package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.diff.Program;
import org.assimilab.io.Safetensors;
import org.assimilab.io.TrainingCheckpoints;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.programs.AutoencoderLoss;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.StoppedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoencoderTrainerTest {
  private static final AutoencoderTrainer BRIEF =
      AutoencoderTrainer.ofSteps(25).batchSize(7).reportEvery(10).seed(3);

  private final RandomGenerator random = new SplittableRandom(1);
  private final double[][] training = waves(40);
  private final double[][] validation = waves(5);
  private final Autoencoder vae = RandomNetworks.autoencoder(true, 1).standardise(training);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theGradientMatchesCentralDifferences(boolean variational) {
    Autoencoder start = RandomNetworks.autoencoder(variational, 2).standardise(training);
    AutoencoderLoss loss = start.loss(2);
    AutoencoderLoss.Tile tile = loss.new Tile();
    // The patch from position 25 wraps round the ring of 30.
    tile.take(0, training[0], 25);
    double[] patch = new double[20];
    Arrays.setAll(patch, i -> training[0][i / 10 * 30 + (25 + i % 10) % 30]);
    double[] noise = Seeds.gaussian(random, 15);
    tile.draw(0, 1, Arrays.stream(noise).iterator()::nextDouble);
    Program program = loss.program.set(loss.weights, start.weights());
    tile.set(program, 1, 0.5);
    double[] gradient = program.values(loss.gradient);

    assertThat(program.value(loss.loss))
        .isCloseTo(lossInDoubles(start, patch, noise), within(1e-3));
    for (int i = 0; i < gradient.length; i += 3) {
      double[] weights = start.weights();
      weights[i] += 1e-6;
      double above = lossInDoubles(start.weights(weights), patch, noise);
      weights[i] -= 2e-6;
      double below = lossInDoubles(start.weights(weights), patch, noise);
      assertThat(gradient[i]).isCloseTo((above - below) / 2e-6, within(1e-3));
    }
  }

  private static double lossInDoubles(Autoencoder autoencoder, double[] patch, double[] noise) {
    double[] encoded = autoencoder.encoder().predict(patch);
    double[] latent = Arrays.copyOf(encoded, 15);
    double sum = 0;
    for (int i = 0; autoencoder.isVariational() && i < 15; i++) {
      double variance = Math.exp(encoded[15 + i]);
      sum += (latent[i] * latent[i] + variance - 1 - Math.log(variance)) / 4;
      latent[i] += Math.sqrt(variance) * noise[i % 5 * 3 + i / 5];
    }
    double[] decoded = autoencoder.decoder().predict(latent);
    return sum
        + IntStream.range(0, 20).mapToDouble(i -> Math.pow(decoded[i] - patch[i], 2) / 2).sum();
  }

  @Test
  void aLinearVaeFindsTheKnownOptimum() {
    // For data of variance v, the best latent mean shrinks it by 1 - 1 / v, with variance 1 / v.
    double[][] data = {{-3}, {3}};
    Autoencoder start =
        Autoencoder.variational(
            Network.input(1).dense(2).initialise(1), Network.input(1).dense(1).initialise(2));
    AutoencoderTraining result =
        AutoencoderTrainer.ofSteps(1500)
            .batchSize(128)
            .rate(0.03)
            .fit(start.standardise(data), data, data);
    assertThat(result.autoencoder().reconstruct(data[1])[0]).isCloseTo(8 / 3.0, within(0.05));
    assertThat(result.last().divergence()).isCloseTo(Math.log(3), within(0.05));
    assertThat(result.last().trainingError()).isCloseTo(1, within(0.05));
  }

  @Test
  void aPlainAutoencoderLearnsPatchesOfWaves() {
    Autoencoder start = RandomNetworks.autoencoder(false, 1).standardise(training);
    var result =
        AutoencoderTrainer.ofSteps(400).batchSize(8).rate(0.01).fit(start, training, validation);
    assertThat(result.last().validationError())
        .isEqualTo(result.autoencoder().reconstructionError(validation))
        .isLessThan(0.1 * start.reconstructionError(validation));
  }

  @Test
  void oneThreadGivesTheSameBitsAsMany() {
    // Inside a job, a training has one thread.
    AutoencoderTraining[] alone = new AutoencoderTraining[2];
    Parallel.forEach(2, 2, i -> alone[i] = BRIEF.seed(3 + i).fit(vae, training, validation));
    assertThat(BRIEF.fit(vae, training, validation)).isEqualTo(alone[0]);
    assertThat(alone[1].autoencoder()).isNotEqualTo(alone[0].autoencoder());
    assertThat(alone[0].steps()).containsExactly(1, 2, 4, 8, 10, 20, 25);
  }

  @Test
  void aStoppedTrainingEndsWithTheSameWeights(@TempDir Path folder) {
    Path file = folder.resolve("checkpoint.safetensors");
    for (int step : new int[] {4, 20}) {
      Consumer<AutoencoderTraining> stop =
          report -> {
            if (report.last().step() == step) {
              throw new StoppedException();
            }
          };
      assertThatThrownBy(() -> fit(file, BRIEF, vae, stop)).isInstanceOf(StoppedException.class);
    }
    List<Integer> heard = new ArrayList<>();
    AutoencoderTraining resumed = fit(file, BRIEF, vae, report -> heard.add(report.last().step()));
    assertThat(resumed).isEqualTo(BRIEF.fit(vae, training, validation));
    assertThat(fit(file, BRIEF, vae, report -> heard.add(0))).isEqualTo(resumed);
    assertThat(heard).containsExactly(20, 25);
  }

  @Test
  void refusesAnotherTrainingsCheckpointAndKeepsIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("checkpoint.safetensors");
    fit(file, BRIEF, vae, report -> {});
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> fit(file, BRIEF.rate(0.1), vae, report -> {}))
        .hasMessageContaining("rate=0.004");
    assertThatThrownBy(() -> fit(file, BRIEF, RandomNetworks.autoencoder(true, 1), report -> {}))
        .hasMessageContaining("other starting weights");
    training[7][7] += 1e-9;
    assertThatThrownBy(() -> fit(file, BRIEF, vae, report -> {}))
        .hasMessageContaining("other states");
    assertThat(file).hasBinaryContent(before);

    Files.write(file, Arrays.copyOf(before, before.length - 1));
    assertThatThrownBy(() -> TrainingCheckpoints.read(file))
        .hasMessageContaining("checkpoint.safe");
    Safetensors.of("autoencoder-training", 3).write(file);
    assertThatThrownBy(() -> TrainingCheckpoints.read(file)).hasMessageContaining("version 3");
  }

  @Test
  void saysWhenItDivergesAndRefusesBadStates() {
    for (double rate : new double[] {1e4, 1e300}) {
      assertThatThrownBy(() -> BRIEF.rate(rate).fit(vae, training, validation))
          .isInstanceOf(TrainingDivergedException.class)
          .hasMessageContaining("in step 1");
    }
    assertThatThrownBy(() -> BRIEF.fit(vae, new double[3][18], validation))
        .hasMessageContaining("length 10 or more");
    validation[2][4] = Double.NaN;
    assertThatThrownBy(() -> BRIEF.fit(vae, training, validation))
        .hasMessageContaining("validation states[2]");
  }

  private AutoencoderTraining fit(
      Path file,
      AutoencoderTrainer trainer,
      Autoencoder start,
      Consumer<AutoencoderTraining> listener) {
    return TrainingCheckpoints.fit(file, trainer, start, training, validation, listener);
  }

  /** Two channels on a ring of 30. */
  private double[][] waves(int count) {
    double[][] states = new double[count][60];
    for (double[] state : states) {
      double phase = random.nextDouble(2 * Math.PI);
      Arrays.setAll(state, i -> 5 + (2 + i / 30) * Math.sin(phase + i / 30 + Math.PI * i / 7.5));
    }
    return states;
  }
}
