package org.assimilab.nn;

import java.io.Serializable;
import org.assimilab.internal.Checks;
import org.assimilab.nn.internal.training.Descender;

/** How a gradient changes the weights. Both rules are PyTorch's. */
public sealed interface Optimiser extends Serializable {
  /** Plain stochastic gradient descent with this learning rate. */
  static Sgd sgd(double rate) {
    return new Sgd(rate, 0);
  }

  /** Adam with this learning rate, decay rates 0.9 and 0.999, and ε = 1e-8. */
  static Adam adam(double rate) {
    return new Adam(rate, 0.9, 0.999, 1e-8);
  }

  /** The learning rate. */
  double rate();

  /** Starts a descent of this many weights, with no memory of earlier gradients. */
  Descent start(int weightCount);

  /** One run of an optimiser, for one thread. */
  interface Descent {
    /** Moves the weights, in place, by one step against this gradient. */
    void step(double[] weights, double[] gradient);
  }

  /**
   * Stochastic gradient descent: v ← momentum · v + g, then w ← w - rate · v.
   *
   * @param rate the learning rate
   * @param momentum from 0 up to but not including 1
   */
  record Sgd(double rate, double momentum) implements Optimiser {
    /** Checks the values. */
    public Sgd {
      Checks.positive("rate", rate);
      requireDecay("momentum", momentum);
    }

    /** With this momentum; 0.9 is usual. */
    public Sgd momentum(double value) {
      return new Sgd(rate, value);
    }

    @Override
    public Descent start(int weightCount) {
      return new Descender(this, weightCount);
    }
  }

  /**
   * Adam (Kingma and Ba 2015, Algorithm 1).
   *
   * @param rate the learning rate
   * @param beta1 the decay of the gradient's running mean
   * @param beta2 the decay of its running mean square
   * @param epsilon added to the root mean square
   */
  record Adam(double rate, double beta1, double beta2, double epsilon) implements Optimiser {
    /** Checks the values. */
    public Adam {
      Checks.positive("rate", rate);
      requireDecay("beta1", beta1);
      requireDecay("beta2", beta2);
      Checks.positive("epsilon", epsilon);
    }

    /** With these decay rates. */
    public Adam betas(double first, double second) {
      return new Adam(rate, first, second, epsilon);
    }

    /** With this ε. */
    public Adam epsilon(double value) {
      return new Adam(rate, beta1, beta2, value);
    }

    @Override
    public Descent start(int weightCount) {
      return new Descender(this, weightCount);
    }
  }

  private static void requireDecay(String name, double value) {
    Checks.require(
        value >= 0 && value < 1, "%s is %s: give a number of 0 or more, below 1.", name, value);
  }
}
