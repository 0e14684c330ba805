package org.assimilab.nn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.nn.internal.training.Descender;
import org.assimilab.nn.internal.training.MeanError;
import org.assimilab.nn.internal.training.ReportLoop;
import org.assimilab.progress.Progress;

/** The state of one {@link Trainer#fit}. */
final class TrainingLoop extends ReportLoop<Training> {
  private final Trainer settings;
  private final Network start;
  private final Examples examples;
  private final Examples validation;
  private final MeanError error;
  private final Descender descender;
  private final RandomGenerator random;
  private final double[] weights;
  private final int[] order;
  private final double limit;
  private final List<Double> trainingLoss = new ArrayList<>();
  private final List<Double> validationLoss = new ArrayList<>();
  private int epochs;
  private double epochLoss;

  // The best epoch so far, or the last if there is no early stopping.
  private Network kept;
  private int keptEpoch;
  private double least = Double.POSITIVE_INFINITY;

  // The present batch, as places in the order.
  private int from;
  private int to;

  TrainingLoop(Trainer settings, Network start, Examples examples, Examples validation) {
    this.settings = settings;
    this.start = start;
    this.examples = examples;
    this.validation = validation;
    error = start.meanError(Math.min(settings.batchSize(), examples.size()));
    descender = new Descender(settings.optimiser(), start.weightCount());
    random = Seeds.stream(settings.seed(), "mini-batches");
    weights = start.weights();
    order = IntStream.range(0, examples.size()).toArray();
    kept = start;
    limit = DIVERGED_GROWTH * (1 + startingLoss("training", examples));
    if (validation != null) {
      startingLoss("validation", validation);
    }
  }

  /** The listener, which may be null, hears each epoch's own network and not the best so far. */
  Training fit(Trainer.EpochListener listener) {
    return runAndThen(
        () -> {
          if (listener != null) {
            listener.finished(epochs, start.weights(weights));
          }
        });
  }

  @Override
  protected long workLeft() {
    return (long) (settings.epochs() - epochs) * order.length;
  }

  @Override
  protected boolean isFinished() {
    return epochs == settings.epochs()
        || settings.patience() > 0 && epochs - keptEpoch >= settings.patience();
  }

  @Override
  protected void trainToNextReport(Progress progress) {
    epochs++;
    error.during(order.length, () -> epochLoss = epoch(progress));
    double loss = epochLoss;
    double score = validation == null ? 0 : error.of(weights, validation);
    // No later batch would notice if the very last step blew up.
    double closing = epochs == settings.epochs() ? lastBatchLoss() : 0;
    if (!(loss <= limit && closing <= limit && Double.isFinite(score + sum(weights)))) {
      throw new TrainingDivergedException("epoch", epochs, settings.optimiser().rate());
    }
    trainingLoss.add(loss);
    if (validation != null) {
      validationLoss.add(score);
    }
    if (settings.patience() == 0 || score < least) {
      least = score;
      kept = start.weights(weights);
      keptEpoch = epochs;
    }
  }

  @Override
  protected Training report() {
    return new Training(kept, keptEpoch, array(trainingLoss), array(validationLoss));
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private double startingLoss(String role, Examples data) {
    double loss = error.of(weights, data);
    Checks.require(
        Double.isFinite(loss),
        "The loss on the %s examples is not finite before any step: rescale or remove their"
            + " extreme values.",
        role);
    return loss;
  }

  /** Returns the epoch's mean loss, at once if that is sure to pass the limit. */
  private double epoch(Progress progress) {
    shuffle();
    double mean = 0;
    Descender.Source batch = (step, at, slope) -> error.of(at, examples, order, from, to, slope);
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
    return error.of(weights, examples, order, first, order.length, null);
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
