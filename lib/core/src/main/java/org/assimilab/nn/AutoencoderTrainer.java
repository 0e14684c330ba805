package org.assimilab.nn;

import java.io.Serializable;
import java.util.function.Consumer;
import org.assimilab.internal.Checks;

/**
 * Fits an {@link Autoencoder} by Adam, in floats and on all cores. The same settings give the same
 * weights on any number of cores.
 *
 * <p>The loss is half the squared error in the data's units plus, for a variational autoencoder,
 * the latent distribution's divergence from N(0, I). Each sample is a random state or, if states
 * are longer than samples, a patch at a random place on its ring. The rate rises over the first
 * twentieth of the steps and then falls linearly to zero; the divergence's weight rises over the
 * first fifth. The gradient of the loss per value is cut to a norm of 1.
 *
 * @param steps the number of mini-batches
 * @param batchSize the samples in a step
 * @param rate the highest learning rate
 * @param klWeight the final weight of the divergence; 1 gives the evidence lower bound
 * @param reportEvery the steps between points of the learning curve. The last step has one too, and
 *     so have steps 1, 2, 4 and so on before the first interval ends
 * @param seed of the batches and the latent noise
 */
public record AutoencoderTrainer(
    int steps, int batchSize, double rate, double klWeight, int reportEvery, long seed)
    implements Serializable {
  /** Checks the values. */
  public AutoencoderTrainer {
    Checks.atLeast("steps", steps, 1);
    Checks.atLeast("batchSize", batchSize, 1);
    Checks.positive("rate", rate);
    Checks.nonNegative("klWeight", klWeight);
    Checks.atLeast("reportEvery", reportEvery, 1);
  }

  /** This many steps of 32 samples, at a rate of up to 0.004, in 20 intervals, and seed 0. */
  public static AutoencoderTrainer ofSteps(int steps) {
    return new AutoencoderTrainer(steps, 32, 0.004, 1, Math.max(1, steps / 20), 0);
  }

  /** With this many samples in a step. It is 32 unless set. */
  public AutoencoderTrainer batchSize(int value) {
    return new AutoencoderTrainer(steps, value, rate, klWeight, reportEvery, seed);
  }

  /** With this highest learning rate. It is 0.004 unless set. */
  public AutoencoderTrainer rate(double value) {
    return new AutoencoderTrainer(steps, batchSize, value, klWeight, reportEvery, seed);
  }

  /** With this final weight of the divergence. */
  public AutoencoderTrainer klWeight(double value) {
    return new AutoencoderTrainer(steps, batchSize, rate, value, reportEvery, seed);
  }

  /** With this many steps between reports. */
  public AutoencoderTrainer reportEvery(int value) {
    return new AutoencoderTrainer(steps, batchSize, rate, klWeight, value, seed);
  }

  /** With this seed. It is 0 unless set. */
  public AutoencoderTrainer seed(long value) {
    return new AutoencoderTrainer(steps, batchSize, rate, klWeight, reportEvery, value);
  }

  /** Trains from the weights of {@code start}, which itself does not change. A state is a row. */
  public AutoencoderTraining fit(Autoencoder start, double[][] training, double[][] validation) {
    return fit(start, training, validation, report -> {});
  }

  /**
   * Also hands each report to a listener, on the calling thread.
   *
   * @throws TrainingDivergedException if the loss blows up
   */
  public AutoencoderTraining fit(
      Autoencoder start,
      double[][] training,
      double[][] validation,
      Consumer<AutoencoderTraining> listener) {
    return new AutoencoderLoop(this, start, training, validation, null).run(listener);
  }

  /**
   * Goes on from a report of the same {@link #fit}, to the end that it would have reached. A report
   * of other settings, starting weights or states is refused.
   */
  public AutoencoderTraining resume(
      AutoencoderTraining stopped,
      Autoencoder start,
      double[][] training,
      double[][] validation,
      Consumer<AutoencoderTraining> listener) {
    return new AutoencoderLoop(this, start, training, validation, stopped).run(listener);
  }

  /** The steps from one report to the next. */
  int stepsToReport(int step) {
    int gap = step < reportEvery ? Math.min(Math.max(1, step), reportEvery - step) : reportEvery;
    return Math.min(gap, steps - step);
  }

  /** The factor on the learning rate in a step, counted from 0. */
  double factorAt(int step) {
    return Math.min(Math.min(1, (step + 1) * 20.0 / steps), (steps - step) / (0.95 * steps));
  }

  double klWeightAt(int step) {
    return klWeight * Math.min(1, (step + 1) * 5.0 / steps);
  }
}
