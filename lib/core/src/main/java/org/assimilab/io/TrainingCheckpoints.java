package org.assimilab.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.assimilab.internal.Checks;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTrainer;
import org.assimilab.nn.AutoencoderTraining;
import org.assimilab.nn.AutoencoderTraining.Report;
import org.assimilab.nn.Learner;
import org.assimilab.nn.Learning;
import org.assimilab.nn.Loss;

/** A training as a {@link Safetensors} file, from which it can go on. */
public final class TrainingCheckpoints {
  private static final String KIND = "autoencoder-training";

  private TrainingCheckpoints() {}

  /**
   * {@link AutoencoderTrainer#fit}, saved to a file at each report. If the file is there, training
   * goes on from it and ends with the same weights as without the stop. The listener hears each new
   * report before it is saved, so a stop may repeat one but never skips one.
   */
  public static AutoencoderTraining fit(
      Path file,
      AutoencoderTrainer trainer,
      Autoencoder start,
      double[][] training,
      double[][] validation,
      Consumer<AutoencoderTraining> listener) {
    Consumer<AutoencoderTraining> saving = listener.andThen(report -> write(report, file));
    return Files.exists(file)
        ? trainer.resume(read(file), start, training, validation, saving)
        : trainer.fit(start, training, validation, saving);
  }

  /** The same for {@link Learner#fit}. A checkpoint of another training is refused, and kept. */
  public static Learning fit(Path file, Learner learner, Loss objective) {
    Consumer<Learning> saving = report -> LearningFile.write(report, file);
    return Files.exists(file)
        ? learner.resume(LearningFile.read(file), objective, saving)
        : learner.fit(objective, saving);
  }

  /** Writes the file, whole or not at all. It replaces only a file that assimilab saved. */
  public static void write(AutoencoderTraining training, Path file) {
    write(training, file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(AutoencoderTraining, Path)}, and says what may be replaced. */
  public static void write(AutoencoderTraining training, Path file, Overwrite overwrite) {
    AutoencoderTrainer trainer = training.trainer();
    double[][] curve =
        training.curve().stream()
            .map(
                r ->
                    new double[] {r.step(), r.trainingError(), r.divergence(), r.validationError()})
            .toArray(double[][]::new);
    AutoencoderFiles.put(
            Safetensors.of(KIND, AutoencoderFiles.version(training.autoencoder())),
            training.autoencoder())
        .put(
            "trainer.counts",
            new int[] {trainer.steps(), trainer.batchSize(), trainer.reportEvery()})
        .put("trainer.factors", new double[] {trainer.rate(), trainer.klWeight()})
        .put("seed", Long.toString(trainer.seed()))
        .put("fingerprint", Long.toString(training.fingerprint()))
        .put("curve", curve)
        .put("moments", training.moments())
        .write(file, overwrite);
  }

  /** Reads a training equal to the one written. A damaged, foreign or newer file is refused. */
  public static AutoencoderTraining read(Path file) {
    Safetensors content = Safetensors.read(file, KIND, NetworkFiles.VERSION);
    Autoencoder autoencoder = AutoencoderFiles.read(content);
    int[] counts = content.ints("trainer.counts", 3);
    double[] factors = content.doubles("trainer.factors", 2);
    String seed = content.text("seed");
    String fingerprint = content.text("fingerprint");
    double[][] rows = content.matrix("curve");
    double[] moments = content.doubles("moments");
    return NetworkFiles.checked(
        content,
        () -> {
          var trainer =
              new AutoencoderTrainer(
                  counts[0], counts[1], factors[0], factors[1], counts[2], Long.parseLong(seed));
          List<Report> curve = Arrays.stream(rows).map(TrainingCheckpoints::report).toList();
          return new AutoencoderTraining(
              trainer, autoencoder, curve, moments, Long.parseLong(fingerprint));
        });
  }

  private static Report report(double[] row) {
    Checks.length("A row of the curve", row, 4);
    return new Report((int) row[0], row[1], row[2], row[3]);
  }
}
