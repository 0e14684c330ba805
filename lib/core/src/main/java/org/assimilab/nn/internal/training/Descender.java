package org.assimilab.nn.internal.training;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.nn.Optimiser;

/** One run of an {@link Optimiser}, whose state can be saved. Every training steps through it. */
public final class Descender implements Optimiser.Descent {
  /** Finds a loss and its gradient. */
  public interface Source {
    /** Writes the gradient at these weights, and returns the loss. */
    double evaluate(int step, double[] weights, double[] gradient);
  }

  /** A test of each value in each step would keep the steps from running in vectors. */
  private static final int STEPS_BETWEEN_FLUSHES = 16;

  private final Optimiser optimiser;

  /** SGD's velocity, or Adam's running mean of the gradient. */
  private final double[] mean;

  /** Adam's running mean of its square. */
  private final double[] square;

  private double[] gradient;
  private double power1 = 1;
  private double power2 = 1;
  private int step;

  /** At rest, before the first step. */
  public Descender(Optimiser optimiser, int weightCount) {
    this.optimiser = optimiser;
    mean = new double[weightCount];
    square = new double[optimiser instanceof Optimiser.Adam ? weightCount : 0];
  }

  /** Goes on from what {@link #moments} was after this many steps. */
  public void restore(double[] moments, int steps) {
    Checks.length("The optimiser's state", moments, mean.length + square.length);
    System.arraycopy(moments, 0, mean, 0, mean.length);
    System.arraycopy(moments, mean.length, square, 0, square.length);
    while (step < steps) {
      count();
    }
  }

  /** A copy of the running means. */
  public double[] moments() {
    double[] moments = Arrays.copyOf(mean, mean.length + square.length);
    System.arraycopy(square, 0, moments, mean.length, square.length);
    return moments;
  }

  /** A dead unit's running means decay to subnormal numbers, on which processors are very slow. */
  private static double flushed(double value) {
    return Math.abs(value) < 1e-290 ? 0 : value;
  }

  private static void flush(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = flushed(values[i]);
    }
  }

  private void count() {
    step++;
    if (optimiser instanceof Optimiser.Adam adam) {
      power1 = flushed(power1 * adam.beta1());
      power2 = flushed(power2 * adam.beta2());
    }
  }

  /**
   * Takes one step, and returns the loss before it.
   *
   * @param factor on the learning rate
   * @param clip a longer gradient is cut to this norm
   */
  public double descend(Source source, double[] weights, double factor, double clip) {
    gradient = gradient == null ? new double[weights.length] : gradient;
    double loss = source.evaluate(step, weights, gradient);
    double scale = Double.isInfinite(clip) ? 1 : clip / Math.max(clip, Vectors.norm(gradient));
    move(weights, gradient, scale, factor * optimiser.rate());
    return loss;
  }

  @Override
  public void step(double[] weights, double[] given) {
    Checks.length("weights", weights, mean.length);
    move(weights, Checks.length("gradient", given, mean.length), 1, optimiser.rate());
  }

  private void move(double[] weights, double[] slope, double scale, double rate) {
    count();
    if (step % STEPS_BETWEEN_FLUSHES == 0) {
      flush(mean);
      flush(square);
    }
    if (optimiser instanceof Optimiser.Sgd sgd) {
      double momentum = sgd.momentum();
      for (int i = 0; i < mean.length; i++) {
        mean[i] = momentum * mean[i] + scale * slope[i];
        weights[i] -= rate * mean[i];
      }
    } else if (optimiser instanceof Optimiser.Adam adam) {
      double beta1 = adam.beta1();
      double beta2 = adam.beta2();
      for (int i = 0; i < mean.length; i++) {
        double g = scale * slope[i];
        mean[i] = beta1 * mean[i] + (1 - beta1) * g;
        square[i] = beta2 * square[i] + (1 - beta2) * g * g;
      }
      double epsilon = adam.epsilon();
      double stride = rate / (1 - power1);
      double unbias = 1 / Math.sqrt(1 - power2);
      for (int i = 0; i < mean.length; i++) {
        weights[i] -= stride * mean[i] / (Math.sqrt(square[i]) * unbias + epsilon);
      }
    }
  }
}
