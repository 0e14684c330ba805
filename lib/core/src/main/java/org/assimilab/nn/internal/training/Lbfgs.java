package org.assimilab.nn.internal.training;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Progress;

/**
 * Limited-memory BFGS (Nocedal and Wright 2006, algorithms 7.4 and 7.5), with a bisection for the
 * weak Wolfe conditions. Smile's runs only to its end, and so could not report or be resumed.
 */
public final class Lbfgs {
  private static final int PAIRS = 10;
  private static final int MOST_TRIES = 40;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double CURVATURE = 0.9;

  private final Descender.Source source;

  /** The latest steps, newest first, then their changes of gradient. Unused ones are zero. */
  private final double[][] history;

  private final double[] gradient;
  private final double[] direction;
  private final double[] trial;
  private final double[] trialGradient;
  private final double[] alphas = new double[PAIRS];
  private double loss = Double.NaN;

  /** For this many weights. */
  public Lbfgs(Descender.Source source, int size) {
    this.source = source;
    history = Memory.matrix("The memory of L-BFGS", 2 * PAIRS, size, "use Adam");
    gradient = new double[size];
    direction = new double[size];
    trial = new double[size];
    trialGradient = new double[size];
  }

  /** A copy of its memory. */
  public double[] moments() {
    return Arrays.stream(history).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Goes on from what {@link #moments} was. */
  public void restore(double[] moments) {
    Checks.length("The optimiser's state", moments, history.length * trial.length);
    for (int k = 0; k < history.length; k++) {
      System.arraycopy(moments, k * trial.length, history[k], 0, trial.length);
    }
  }

  /** The loss after the latest step. */
  public double loss() {
    return loss;
  }

  /** Moves the weights downhill, unless no step can be found that lowers the loss. */
  public boolean step(double[] weights) {
    loss = Double.isNaN(loss) ? source.evaluate(0, weights, gradient) : loss;
    findDirection();
    double slope = Vectors.dot(gradient, direction);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int tries = 1; slope < 0 && tries <= MOST_TRIES; tries++) {
      double value = tryLength(weights, length);
      if (!(value < loss && value <= loss + SUFFICIENT_DECREASE * length * slope)) {
        high = length;
      } else if (Vectors.dot(trialGradient, direction) < CURVATURE * slope
          && tries < MOST_TRIES / 2) {
        low = length;
      } else {
        accept(weights, value);
        return true;
      }
      length =
          Double.isInfinite(high)
              ? 2 * length
              : tries < MOST_TRIES / 2 || low == 0 ? (low + high) / 2 : low;
    }
    return false;
  }

  private double tryLength(double[] weights, double length) {
    Progress.checkStop();
    System.arraycopy(weights, 0, trial, 0, trial.length);
    Vectors.addScaled(trial, length, direction);
    try {
      return source.evaluate(0, trial, trialGradient);
    } catch (ArithmeticException tooFar) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private void findDirection() {
    Arrays.fill(direction, 0);
    Vectors.addScaled(direction, -1, gradient);
    int pairs = 0;
    for (; pairs < PAIRS && curvature(pairs) > 0; pairs++) {
      alphas[pairs] = Vectors.dot(history[pairs], direction) / curvature(pairs);
      Vectors.addScaled(direction, -alphas[pairs], history[PAIRS + pairs]);
    }
    double scale =
        pairs == 0
            ? 1 / Vectors.norm(gradient)
            : curvature(0) / Vectors.dot(history[PAIRS], history[PAIRS]);
    for (int i = 0; i < direction.length; i++) {
      direction[i] *= scale;
    }
    for (int k = pairs - 1; k >= 0; k--) {
      double beta = Vectors.dot(history[PAIRS + k], direction) / curvature(k);
      Vectors.addScaled(direction, alphas[k] - beta, history[k]);
    }
  }

  private double curvature(int pair) {
    return Vectors.dot(history[pair], history[PAIRS + pair]);
  }

  private void accept(double[] weights, double value) {
    remember(0, trial, weights);
    remember(PAIRS, trialGradient, gradient);
    loss = value;
  }

  /** Stores the difference in place of the oldest, and moves {@code old} on to {@code now}. */
  private void remember(int first, double[] now, double[] old) {
    double[] difference = history[first + PAIRS - 1];
    System.arraycopy(history, first, history, first + 1, PAIRS - 1);
    history[first] = difference;
    for (int i = 0; i < now.length; i++) {
      difference[i] = now[i] - old[i];
      old[i] = now[i];
    }
  }
}
