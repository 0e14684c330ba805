package org.assimilab.papers.yang2021.training;

import java.nio.file.Path;
import java.util.Arrays;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.TrainingCheckpoints;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTraining;

/** Makes the files of {@code data/yang2021} again, or better ones with more steps. */
public final class Retraining {
  /** Enough for a plain autoencoder's latent covariance: 50 patches for each dimension. */
  private static final int NOISE_STATES = 1000;

  private final Path folder;
  private final double[][] training;
  private final double[][] validation;

  Retraining(Path folder, double[][] training, double[][] validation) {
    this.folder = folder;
    this.training = training;
    this.validation = validation;
  }

  /** Makes the 4000 training states and 100 validation states, for files in this folder. */
  public static Retraining into(Path folder) {
    return new Retraining(folder, Snapshots.training(4000), Snapshots.validation(100));
  }

  /**
   * Trains one autoencoder and writes its weights, stages and learning curve. A stopped training
   * goes on from its file in {@code checkpoints/}; each number of steps has its own.
   */
  public AutoencoderTraining train(Recipe recipe, int steps) {
    AutoencoderTraining result =
        TrainingCheckpoints.fit(
            folder.resolve("checkpoints/" + recipe.stem() + "-of-" + steps + ".safetensors"),
            recipe.trainer(steps),
            recipe.start(training),
            training,
            validation,
            report -> {
              if (Recipe.STAGES.contains(report.last().step())) {
                write(report.autoencoder(), recipe.stageFile(report.last().step()));
              }
            });
    write(result.autoencoder(), recipe.file());
    CurveFile.write(result.curve(), folder.resolve(recipe.curveFile()));
    return result;
  }

  private void write(Autoencoder autoencoder, String name) {
    double[][] states = Arrays.copyOf(training, Math.min(training.length, NOISE_STATES));
    AutoencoderFiles.write(
        autoencoder.isVariational() ? autoencoder : autoencoder.fitNoise(states),
        folder.resolve(name));
  }
}
