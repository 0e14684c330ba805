package org.assimilab.nn;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.progress.Progress;

/** The state of one {@link Trainer#fit}. */
final class TrainingLoop {
  /** A blow-up can kill every ReLU and so stay finite; this much growth gives it away. */
  private static final double DIVERGED_GROWTH = 1e12;

  private final Trainer settings;
  private final Network start;
  private final Examples examples;
  private final SquaredError error;
  private final Descender descender;
  private final RandomGenerator random;
  private final double[] weights;
  private final int[] order;

  // The present batch, as places in the order.
  private int from;
  private int to;

  TrainingLoop(Trainer settings, Network start, Examples examples) {
    this.settings = settings;
    this.start = start;
    this.examples = examples;
    error = new SquaredError(start);
    descender = new Descender(settings.optimiser(), start.weightCount());
    random = Seeds.stream(settings.seed(), "mini-batches");
    weights = start.weights();
    order = IntStream.range(0, examples.size()).toArray();
  }

  Training run(Examples validation, Trainer.EpochListener listener) {
    DoubleStream.Builder trainingLoss = DoubleStream.builder();
    DoubleStream.Builder validationLoss = DoubleStream.builder();
    Network kept = start;
    int keptEpoch = 0;
    double least = Double.POSITIVE_INFINITY;
    try (var progress = Progress.start("Training", (long) settings.epochs() * order.length)) {
      double limit = DIVERGED_GROWTH * (1 + startingLoss("training", examples));
      if (validation != null) {
        startingLoss("validation", validation);
      }
      for (int epoch = 1; epoch <= settings.epochs(); epoch++) {
        double loss = epoch(progress, limit);
        double score = validation == null ? 0 : error.mean(weights, validation);
        // No later batch would notice if the very last step blew up.
        double closing = epoch == settings.epochs() ? lastBatchLoss() : 0;
        if (!(loss <= limit && closing <= limit && Double.isFinite(score + sum(weights)))) {
          throw new TrainingDivergedException("epoch", epoch, settings.optimiser().rate());
        }
        trainingLoss.add(loss);
        if (validation != null) {
          validationLoss.add(score);
        }
        Network current = start.weights(weights);
        if (listener != null) {
          listener.finished(epoch, current);
        }
        if (settings.patience() == 0 || score < least) {
          least = score;
          kept = current;
          keptEpoch = epoch;
        } else if (epoch - keptEpoch >= settings.patience()) {
          break;
        }
      }
    }
    return new Training(
        kept, keptEpoch, trainingLoss.build().toArray(), validationLoss.build().toArray());
  }

  private double startingLoss(String role, Examples data) {
    double loss = error.mean(weights, data);
    Checks.require(
        Double.isFinite(loss),
        "The loss on the %s examples is not finite before any step: rescale or remove their"
            + " extreme values.",
        role);
    return loss;
  }

  /** Returns the epoch's mean loss, at once if that is sure to pass the limit. */
  private double epoch(Progress progress, double limit) {
    shuffle();
    double mean = 0;
    Descender.Source batch = (step, at, slope) -> error.mean(at, examples, order, from, to, slope);
    for (from = 0; from < order.length && mean <= limit; from = to) {
      to = from + Math.min(settings.batchSize(), order.length - from);
      double loss = descender.descend(batch, weights, 1, Double.POSITIVE_INFINITY);
      mean += loss * (to - from) / order.length;
      progress.advance(to - from);
    }
    return mean;
  }

  private double lastBatchLoss() {
    int first = Math.max(0, order.length - settings.batchSize());
    return error.mean(weights, examples, order, first, order.length, null);
  }

  private void shuffle() {
    for (int i = order.length - 1; i > 0; i--) {
      int j = random.nextInt(i + 1);
      int swapped = order[i];
      order[i] = order[j];
      order[j] = swapped;
    }
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
