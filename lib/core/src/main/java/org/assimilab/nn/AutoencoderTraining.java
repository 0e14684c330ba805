package org.assimilab.nn;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/**
 * A training as it stands at one report: all that {@link AutoencoderTrainer#resume} needs.
 *
 * @param trainer the settings
 * @param autoencoder the weights so far
 * @param curve the reports so far, this one last
 * @param moments Adam's running means of the gradient, then those of its square
 * @param fingerprint a hash of the starting weights and the states
 */
public record AutoencoderTraining(
    AutoencoderTrainer trainer,
    Autoencoder autoencoder,
    List<Report> curve,
    double[] moments,
    long fingerprint) {
  /**
   * One point of the learning curve. Errors are root mean squares in the data's units.
   *
   * @param step the steps taken
   * @param trainingError over the batches since the last report, with their latent noise
   * @param divergence the Kullback-Leibler divergence of those batches, in nats a sample
   * @param validationError {@link Autoencoder#reconstructionError} of the validation states
   */
  public record Report(int step, double trainingError, double divergence, double validationError) {}

  /** Checks and copies the values. */
  public AutoencoderTraining {
    curve = List.copyOf(curve);
    moments = Checks.length("moments", moments.clone(), 2 * autoencoder.weightCount());
    Checks.finite("moments", moments);
    Checks.require(!curve.isEmpty(), "The curve is empty: give at least one report.");
    Checks.between(
        "The last report's step", curve.get(curve.size() - 1).step(), 1, trainer.steps());
  }

  @Override
  public double[] moments() {
    return moments.clone();
  }

  /** The newest report. */
  public Report last() {
    return curve.get(curve.size() - 1);
  }

  /** The step of each report, for a chart. */
  public double[] steps() {
    return curve.stream().mapToDouble(Report::step).toArray();
  }

  /** The validation error of each report. */
  public double[] validationErrors() {
    return curve.stream().mapToDouble(Report::validationError).toArray();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof AutoencoderTraining that
        && trainer.equals(that.trainer)
        && autoencoder.equals(that.autoencoder)
        && curve.equals(that.curve)
        && Arrays.equals(moments, that.moments)
        && fingerprint == that.fingerprint;
  }

  @Override
  public int hashCode() {
    return Objects.hash(trainer, autoencoder, curve, Arrays.hashCode(moments), fingerprint);
  }

  @Override
  public String toString() {
    return Text.format(
        "%d weights after step %d of %d: validation error %s",
        autoencoder.weightCount(),
        last().step(),
        trainer.steps(),
        Text.number(last().validationError()));
  }
}
