package org.assimilab.papers.yang2021.training;

import java.nio.file.Path;
import java.util.Arrays;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.TrainingCheckpoints;
import org.assimilab.nn.Autoencoder;
import org.assimilab.nn.AutoencoderTrainer;
import org.assimilab.nn.AutoencoderTraining;
import org.assimilab.nn.Network;

/**
 * Trains the {@link PaperNetwork}s: briefly with their dense layers tied, and then with every
 * weight free, on the paper's loss. A stopped training goes on from its file in {@code
 * checkpoints/}.
 */
public final class PaperTraining {
  private static final int TRAINING_STATES = 12_000;
  private static final int NOISE_STATES = 1000;

  /**
   * With the full weight from the start, the divergence drowns the eddies before they are learned.
   */
  private static final double FIRST_KL_WEIGHT = 0.02;

  private static final int TIED_STEPS = 8000;

  private final Path folder;
  private final double[][] training;
  private final double[][] validation;

  PaperTraining(Path folder, double[][] training, double[][] validation) {
    this.folder = folder;
    this.training = training;
    this.validation = validation;
  }

  /** Makes the 12,000 training states and 100 validation states, for files in this folder. */
  public static PaperTraining into(Path folder) {
    return new PaperTraining(
        folder, Snapshots.training(TRAINING_STATES), Snapshots.validation(100));
  }

  /** The steps for which a stored network was trained after its tied start. */
  public static int steps(PaperNetwork network) {
    return switch (network) {
      case WHOLE_1 -> 6000;
      case QUARTER_1, QUARTER_3 -> 20_000;
      case EIGHTH_1, EIGHTH_3 -> 60_000;
      case PLAIN_3 -> 15_000;
      case SIXTEENTH_1, SIXTEENTH_3 -> 25_000;
      case THIRTY_SECOND_2, THIRTY_SECOND_4 -> 20_000;
    };
  }

  /**
   * Trains one network and writes its weights. The plain one starts from {@code EIGHTH_3}'s file.
   */
  public AutoencoderTraining train(PaperNetwork network, int steps) {
    return train(network, TIED_STEPS, steps);
  }

  AutoencoderTraining train(PaperNetwork network, int tiedSteps, int steps) {
    boolean whole = network == PaperNetwork.WHOLE_1;
    int patches = whole ? 2 : Math.max(32, 4 * network.patches());
    AutoencoderTraining result =
        fit(network.stem(), trainer(steps, patches, 0.001), start(network, tiedSteps));
    Autoencoder trained = result.autoencoder();
    double[][] states = Arrays.copyOf(training, Math.min(training.length, NOISE_STATES));
    AutoencoderFiles.write(
        trained.isVariational() ? trained : trained.fitNoise(states),
        folder.resolve(network.file()));
    return result;
  }

  private Autoencoder start(PaperNetwork network, int tiedSteps) {
    if (network == PaperNetwork.PLAIN_3) {
      return withoutVariances(AutoencoderFiles.read(folder.resolve(PaperNetwork.EIGHTH_3.file())));
    }
    TiedNetwork tied = TiedNetwork.of(network.layers, network.patchSize());
    AutoencoderTrainer trainer =
        trainer(tiedSteps, 2 * network.patches(), 0.004).klWeight(FIRST_KL_WEIGHT);
    Autoencoder learned =
        fit(network.stem() + "-start", trainer, tied.start(network.patchSize(), training))
            .autoencoder();
    return network == PaperNetwork.WHOLE_1
        ? learned
        : tied.untie(learned, network.start(validation, 1));
  }

  Autoencoder withoutVariances(Autoencoder vae) {
    Network plain = PaperNetwork.PLAIN_3.start(validation, 1).encoder();
    double[] all = vae.encoder().weights();
    int latents = vae.latentSize();
    // The last layer has the means' rows first, and its biases after all rows.
    double[] weights = Arrays.copyOf(all, plain.weightCount());
    System.arraycopy(all, all.length - 2 * latents, weights, weights.length - latents, latents);
    Network encoder =
        plain.weights(weights).standardise(vae.encoder().inputStandardisation(), null);
    return Autoencoder.plain(encoder, vae.decoder());
  }

  /**
   * The whole ring's network with all its weights free, trained on from the stored start. It takes
   * about 3 GB.
   */
  public static Autoencoder wholeRing(double[][] training, double[][] validation, int steps) {
    PaperNetwork whole = PaperNetwork.WHOLE_1;
    Autoencoder start =
        TiedNetwork.of(whole.layers, whole.patchSize())
            .untie(whole.stored(), whole.start(validation, 1));
    return trainer(steps, 16, 2e-5).fit(start, training, validation).autoencoder();
  }

  private static AutoencoderTrainer trainer(int steps, int patches, double rate) {
    return AutoencoderTrainer.ofSteps(steps)
        .batchSize(patches)
        .rate(rate)
        .reportEvery(2000)
        .seed(2021);
  }

  private AutoencoderTraining fit(String name, AutoencoderTrainer trainer, Autoencoder start) {
    Path file = folder.resolve("checkpoints/" + name + "-of-" + trainer.steps() + ".safetensors");
    return TrainingCheckpoints.fit(file, trainer, start, training, validation, report -> {});
  }
}
