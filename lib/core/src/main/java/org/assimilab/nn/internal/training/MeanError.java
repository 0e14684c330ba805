package org.assimilab.nn.internal.training;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.nn.Examples;
import org.assimilab.nn.internal.layers.Layers;
import org.assimilab.nn.internal.programs.Compiled;
import org.assimilab.nn.internal.programs.SquaredError;

/**
 * A network's mean squared error on batches, and its gradient. The sizes alone decide how a batch
 * is cut into parts, and these are added in order, so threads leave no trace in the result.
 */
public final class MeanError {
  private static final int MOST_PARTS = 8;

  /**
   * A part's widest layer has at least about this many values, or sharing costs more than it saves.
   */
  private static final int LEAST_VALUES = 2048;

  /** So many such values, over some steps, pay for starting the helpers. */
  private static final long WORTH_HELPERS = 1_000_000;

  private final Layers layers;
  private final int tile;
  private final Crew crew;
  private final SquaredError[] errors;
  private final IntFunction<SquaredError> maker;
  private final double[] sums = new double[MOST_PARTS];
  private final int mostParts;
  private double[][] gradients;

  // The present batch.
  private double[] weights;
  private Examples examples;
  private int[] order;
  private int from;
  private int to;
  private int samplesInPart;
  private boolean slopes;

  /** For batches of up to this many samples. The maker takes the samples in a tile. */
  public MeanError(Layers layers, int batchSize, IntFunction<SquaredError> maker) {
    this.layers = layers;
    this.maker = maker;
    tile = tile(layers, batchSize);
    mostParts = Math.min(MOST_PARTS, (batchSize - 1) / tile + 1);
    crew = new Crew(mostParts, this::addPart);
    errors = new SquaredError[Crew.workers(mostParts)];
  }

  /** Each tile moves all the weights, so it is made smaller only while its values are more. */
  private static int tile(Layers layers, int batchSize) {
    int tile = Compiled.tile(layers);
    long least = Math.max(LEAST_VALUES, 2L * layers.weightCount());
    while ((long) (tile / 2) * layers.widest() >= least
        && (2 * tile > batchSize || (long) tile * layers.widest() > Compiled.TILE_VALUES)) {
      tile /= 2;
    }
    return tile;
  }

  /** Runs steps that take this many samples in all, on all cores if that pays. */
  public void during(long samples, Runnable steps) {
    if (samples * Math.max(layers.widest(), layers.weightCount() / 16) < WORTH_HELPERS) {
      steps.run();
    } else {
      crew.during(steps);
    }
  }

  /** Over all examples. */
  public double of(double[] values, Examples data) {
    int[] all = IntStream.range(0, data.size()).toArray();
    double[] mean = new double[1];
    during(all.length, () -> mean[0] = of(values, data, all, 0, all.length, null));
    return mean[0];
  }

  /** Over the samples {@code picks[first]} to {@code picks[end - 1]}. The gradient may be null. */
  public double of(
      double[] values, Examples data, int[] picks, int first, int end, double[] gradient) {
    weights = values;
    examples = data;
    order = picks;
    from = first;
    to = end;
    slopes = gradient != null;
    if (slopes && gradients == null) {
      gradients = Memory.matrix("The gradients", mostParts, gradient.length, "use smaller layers");
    }
    samplesInPart = ((to - from - 1) / tile / mostParts + 1) * tile;
    int parts = (to - from - 1) / samplesInPart + 1;
    crew.run(parts);
    double terms = (double) (to - from) * layers.output().size();
    double sum = 0;
    if (slopes) {
      Arrays.fill(gradient, 0);
    }
    for (int part = 0; part < parts; part++) {
      sum += sums[part];
      if (slopes) {
        Vectors.addScaled(gradient, 1 / terms, gradients[part]);
      }
    }
    return sum / terms;
  }

  private void addPart(int part, int worker) {
    if (errors[worker] == null) {
      errors[worker] = maker.apply(tile);
    }
    int first = from + part * samplesInPart;
    int end = first + Math.min(samplesInPart, to - first);
    sums[part] =
        errors[worker].sum(weights, examples, order, first, end, slopes ? gradients[part] : null);
  }
}
