package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.nn.AutoencoderTraining.Report;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * The state of one {@link AutoencoderTrainer#fit}. A batch is cut into tiles, each with its own
 * random stream and gradient, and these are added in order: threads and stops leave no trace.
 */
final class AutoencoderLoop {
  /** A cut gradient keeps a blow-up finite; this much growth of the loss gives it away. */
  private static final double DIVERGED_GROWTH = 1e12;

  /** Even a small batch is cut this often, so that several cores have work. */
  private static final int LEAST_TILES = 4;

  private final AutoencoderTrainer settings;
  private final Autoencoder start;
  private final double[][] training;
  private final double[][] validation;
  private final long fingerprint;
  private final int ring;
  private final int tile;
  private final AutoencoderLoss[] workers;
  private final AtomicInteger nextTile = new AtomicInteger();
  private final float[][] tileGradients;
  private final double[] tileSquares;
  private final double[] tileDivergences;
  private final double[] weights;
  private final double[] gradient;
  private final AdamDescent descent;
  private final List<Report> curve = new ArrayList<>();
  private AutoencoderTraining latest;
  private int step;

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
    ring = start.ringLength("training states", training);
    start.ringLength("validation states", validation);
    fingerprint = fingerprint();
    int count = start.weightCount();
    tile = Math.min(start.tile(), (settings.batchSize() - 1) / LEAST_TILES + 1);
    int tiles = (settings.batchSize() - 1) / tile + 1;
    Memory.requireRoom("The gradients of a batch", tiles, count, "use a smaller batch");
    tileGradients = new float[tiles][count];
    tileSquares = new double[tiles];
    tileDivergences = new double[tiles];
    workers = new AutoencoderLoss[Math.min(tiles, Parallel.threads())];
    Arrays.setAll(workers, i -> new AutoencoderLoss(start, tile));
    gradient = new double[count];
    if (stopped != null) {
      requireSame(stopped);
      curve.addAll(stopped.curve());
      step = stopped.last().step();
      latest = stopped;
    }
    weights = (stopped == null ? start : stopped.autoencoder()).weights();
    double[] moments = stopped == null ? new double[2 * count] : stopped.moments();
    descent =
        new AdamDescent(
            Optimiser.adam(settings.rate()).betas(0.9, 0.99),
            Arrays.copyOf(moments, count),
            Arrays.copyOfRange(moments, count, 2 * count),
            step);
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

  AutoencoderTraining run(Consumer<AutoencoderTraining> listener) {
    double startingError = start.reconstructionError(validation);
    Checks.require(
        Double.isFinite(startingError),
        "The validation error is not finite before any step: rescale the states.");
    double limit = Math.sqrt(DIVERGED_GROWTH) * (1 + startingError);
    try (Progress progress = Progress.start("Training", settings.steps() - step)) {
      while (step < settings.steps()) {
        trainToNextReport(progress, limit);
        listener.accept(latest);
      }
    }
    return latest;
  }

  private void trainToNextReport(Progress progress, double limit) {
    int steps = settings.stepsToReport(step);
    double squares = 0;
    double divergence = 0;
    for (int i = 0; i < steps; i++) {
      descend();
      for (int t = 0; t < tileSquares.length; t++) {
        squares += tileSquares[t];
        divergence += tileDivergences[t];
      }
      progress.advance();
    }
    Autoencoder current = start.weights(weights);
    double error = current.reconstructionError(validation);
    requireBounded(error <= limit);
    double samples = (double) steps * settings.batchSize();
    curve.add(
        new Report(step, Math.sqrt(squares / samples / start.size()), divergence / samples, error));
    double[] moments = Arrays.copyOf(descent.mean, 2 * weights.length);
    System.arraycopy(descent.square, 0, moments, weights.length, weights.length);
    latest = new AutoencoderTraining(settings, current, curve, moments, fingerprint);
  }

  private void descend() {
    nextTile.set(0);
    Parallel.forEach(workers.length, this::work);
    float[] sum = tileGradients[0];
    for (int t = 1; t < tileGradients.length; t++) {
      float[] part = tileGradients[t];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += part[i];
      }
    }
    double squaredNorm = 0;
    for (float value : sum) {
      squaredNorm += (double) value * value;
    }
    double values = (double) settings.batchSize() * start.size();
    double scale = 1 / Math.max(values, Math.sqrt(squaredNorm));
    for (int i = 0; i < sum.length; i++) {
      gradient[i] = sum[i] * scale;
    }
    descent.step(weights, gradient, settings.rateAt(step++));
    boolean finite = true;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) weights[i];
      finite &= Double.isFinite(weights[i]);
    }
    requireBounded(finite);
  }

  private void work(int worker) {
    AutoencoderLoss loss = workers[worker];
    int t = nextTile.getAndIncrement();
    if (t < tileGradients.length) {
      loss.load(weights);
    }
    for (; t < tileGradients.length; t = nextTile.getAndIncrement()) {
      long index = (long) step * tileGradients.length + t;
      RandomGenerator random = new SplittableRandom(Seeds.derive(settings.seed(), "tile", index));
      int samples = Math.min(tile, settings.batchSize() - t * tile);
      for (int s = 0; s < samples; s++) {
        double[] state = training[random.nextInt(training.length)];
        loss.take(s, state, state.length == start.size() ? 0 : random.nextInt(ring));
      }
      float klWeight = (float) settings.klWeightAt(step);
      loss.evaluate(samples, klWeight, random::nextGaussian, tileGradients[t]);
      tileSquares[t] = loss.squares;
      tileDivergences[t] = loss.divergence;
    }
  }

  private void requireBounded(boolean bounded) {
    if (!bounded) {
      throw new TrainingDivergedException("step", step, settings.rate());
    }
  }
}
