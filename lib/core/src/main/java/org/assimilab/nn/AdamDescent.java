package org.assimilab.nn;

import org.assimilab.internal.Checks;

/** One run of {@link Optimiser.Adam}, whose state can be saved and whose rate may vary. */
final class AdamDescent implements Optimiser.Descent {
  /** The gradient's running mean. */
  final double[] mean;

  /** Its running mean square. */
  final double[] square;

  private final Optimiser.Adam adam;
  private double power1 = 1;
  private double power2 = 1;

  /** Goes on from these running means, which it then owns, after this many steps. */
  AdamDescent(Optimiser.Adam adam, double[] mean, double[] square, int steps) {
    this.adam = adam;
    this.mean = mean;
    this.square = square;
    for (int i = 0; i < steps; i++) {
      decay();
    }
  }

  /** A dead unit's running means decay to subnormal numbers, on which processors are very slow. */
  static double flushed(double value) {
    return Math.abs(value) < 1e-290 ? 0 : value;
  }

  private void decay() {
    power1 = flushed(power1 * adam.beta1());
    power2 = flushed(power2 * adam.beta2());
  }

  @Override
  public void step(double[] weights, double[] gradient) {
    step(weights, gradient, adam.rate());
  }

  void step(double[] weights, double[] gradient, double rate) {
    Checks.length("weights", weights, mean.length);
    Checks.length("gradient", gradient, mean.length);
    decay();
    double beta1 = adam.beta1();
    double beta2 = adam.beta2();
    double epsilon = adam.epsilon();
    double stride = rate / (1 - power1);
    double unbias = 1 / Math.sqrt(1 - power2);
    for (int i = 0; i < mean.length; i++) {
      mean[i] = flushed(beta1 * mean[i] + (1 - beta1) * gradient[i]);
      square[i] = flushed(beta2 * square[i] + (1 - beta2) * gradient[i] * gradient[i]);
    }
    for (int i = 0; i < mean.length; i++) {
      weights[i] -= stride * mean[i] / (Math.sqrt(square[i]) * unbias + epsilon);
    }
  }
}
