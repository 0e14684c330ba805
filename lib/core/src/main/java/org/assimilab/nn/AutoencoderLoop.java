package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.nn.AutoencoderTraining.Report;
import org.assimilab.nn.internal.training.Copies;
import org.assimilab.nn.internal.training.Descender;
import org.assimilab.nn.internal.training.ReportLoop;
import org.assimilab.progress.Progress;

/**
 * The state of one {@link AutoencoderTrainer#fit}: its reports, and its checks of a stopped one.
 */
final class AutoencoderLoop extends ReportLoop<AutoencoderTraining> {
  private final AutoencoderTrainer settings;
  private final Autoencoder start;
  private final double[][] training;
  private final double[][] validation;
  private final long fingerprint;
  private final double limit;
  private final AutoencoderBatches batches;
  private final Copies source;
  private final double[] weights;
  private final Descender descender;
  private final List<Report> curve = new ArrayList<>();
  private AutoencoderTraining latest;
  private int step;

  // Summed over the samples since the last report.
  private double squares;
  private double divergence;

  AutoencoderLoop(
      AutoencoderTrainer settings,
      Autoencoder start,
      double[][] training,
      double[][] validation,
      AutoencoderTraining stopped) {
    this.settings = settings;
    this.start = start;
    this.training = training;
    this.validation = validation;
    start.ringLength("training states", training);
    start.ringLength("validation states", validation);
    fingerprint = fingerprint();
    batches = new AutoencoderBatches(settings, start, training);
    source = batches.source();
    descender =
        new Descender(Optimiser.adam(settings.rate()).betas(0.9, 0.99), start.weightCount());
    if (stopped != null) {
      requireSame(stopped);
      curve.addAll(stopped.curve());
      step = stopped.last().step();
      latest = stopped;
      descender.restore(stopped.moments(), step);
    }
    weights = (stopped == null ? start : stopped.autoencoder()).weights();
    double startingError = start.reconstructionError(validation);
    Checks.require(
        Double.isFinite(startingError),
        "The validation error is not finite before any step: rescale the states.");
    limit = Math.sqrt(DIVERGED_GROWTH) * (1 + startingError);
  }

  private void requireSame(AutoencoderTraining stopped) {
    String remedy = "pass the same again, or start afresh without the checkpoint";
    Checks.require(
        stopped.trainer().equals(settings),
        "The stopped training used %s, not %s: %s.",
        stopped.trainer(),
        settings,
        remedy);
    Checks.require(
        stopped.fingerprint() == fingerprint,
        "The stopped training had other starting weights or other states: %s.",
        remedy);
  }

  private long fingerprint() {
    Standardisation inputs = start.encoder().inputStandardisation();
    Standardisation outputs = start.decoder().outputStandardisation();
    double[][] network = {
      start.weights(), inputs.mean(), inputs.deviation(), outputs.mean(), outputs.deviation()
    };
    String layers = start.encoder().architecture() + " " + start.decoder().architecture();
    long hash = 0;
    for (double[][] rows : List.of(network, training, validation)) {
      hash = Seeds.derive(hash, layers, Arrays.deepHashCode(rows));
    }
    return hash;
  }

  @Override
  protected long workLeft() {
    return settings.steps() - step;
  }

  @Override
  protected boolean isFinished() {
    return step >= settings.steps();
  }

  @Override
  protected AutoencoderTraining report() {
    return latest;
  }

  @Override
  protected void trainToNextReport(Progress progress) {
    int steps = settings.stepsToReport(step);
    source.during(() -> descend(steps, progress));
    Autoencoder current = start.weights(weights);
    double error = current.reconstructionError(validation);
    requireBounded(error <= limit);
    double samples = (double) steps * settings.batchSize();
    curve.add(
        new Report(step, Math.sqrt(squares / samples / start.size()), divergence / samples, error));
    latest = new AutoencoderTraining(settings, current, curve, descender.moments(), fingerprint);
  }

  private void descend(int steps, Progress progress) {
    squares = 0;
    divergence = 0;
    for (int i = 0; i < steps; i++) {
      descend();
      for (int t = 0; t < batches.squares.length; t++) {
        squares += batches.squares[t];
        divergence += batches.divergences[t];
      }
      progress.advance();
    }
  }

  private void descend() {
    descender.descend(source, weights, settings.factorAt(step++), 1);
    boolean finite = true;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) weights[i];
      finite &= Double.isFinite(weights[i]);
    }
    requireBounded(finite);
  }

  private void requireBounded(boolean bounded) {
    if (!bounded) {
      throw new TrainingDivergedException("step", step, settings.rate());
    }
  }
}
