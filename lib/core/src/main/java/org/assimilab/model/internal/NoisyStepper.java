package org.assimilab.model.internal;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Covariance;
import org.assimilab.model.Stepper;

/** Adds a draw from N(0, Q dt) to each state after each step. */
public final class NoisyStepper implements Stepper {
  private final Stepper plain;
  private final Covariance.Root root;
  private final double rootOfStep;
  private final RandomGenerator random;
  private final double[] white;
  private final double[] draw;

  /** The noise is Q, per unit time. */
  public NoisyStepper(Stepper plain, Covariance noise, double timeStep, RandomGenerator random) {
    this.plain = plain;
    this.random = random;
    root = noise.root();
    rootOfStep = Math.sqrt(timeStep);
    white = new double[noise.rank()];
    draw = new double[noise.size()];
  }

  @Override
  public void setTime(double time) {
    plain.setTime(time);
  }

  @Override
  public void step(double[] state) {
    plain.step(state);
    disturb(state);
  }

  @Override
  public void stepAll(double[][] members) {
    plain.stepAll(members);
    for (double[] member : members) {
      disturb(member);
    }
  }

  private void disturb(double[] state) {
    for (int k = 0; k < white.length; k++) {
      white[k] = random.nextGaussian();
    }
    root.multiply(white, draw);
    Vectors.addScaled(state, rootOfStep, draw);
  }
}
