package org.assimilab.bench;

import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.assimilab.nn.Examples;
import org.assimilab.nn.Network;
import org.assimilab.nn.Optimiser;
import org.assimilab.nn.Padding;
import org.assimilab.nn.Trainer;

/** The network and the training of Howard et al. (2023), on made-up examples of their size. */
public final class RingProblem {
  /** Batches of 32, and 20 epochs of plain gradient descent. */
  public static final Trainer TRAINER = Trainer.of(Optimiser.sgd(0.01)).batchSize(32).epochs(20);

  static final int SITES = 40;

  private RingProblem() {}

  /** The 131 starting weights. */
  public static Network network() {
    return Network.input(2, SITES)
        .convolution(5, 3, Padding.CIRCULAR)
        .relu()
        .convolution(5, 3, Padding.CIRCULAR)
        .relu()
        .convolution(1, 3, Padding.CIRCULAR)
        .initialise(1);
  }

  /** 20,000 samples, whose targets are a linear rule plus noise of deviation 0.3. */
  public static Examples examples() {
    RandomGenerator random = Seeds.stream(1, "examples");
    double[][] samples = new double[20_000][];
    double[][] targets = new double[samples.length][SITES];
    for (int s = 0; s < samples.length; s++) {
      samples[s] = Seeds.gaussian(random, 2 * SITES);
      for (int i = 0; i < SITES; i++) {
        double neighbour = samples[s][SITES + (i + 1) % SITES];
        targets[s][i] = samples[s][i] + 0.3 * (neighbour + random.nextGaussian());
      }
    }
    return new Examples(samples, targets);
  }
}
