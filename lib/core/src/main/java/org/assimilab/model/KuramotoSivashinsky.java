package org.assimilab.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.schemes.Etdrk4;
import org.assimilab.space.Space;

/**
 * The Kuramoto-Sivashinsky equation u_t + u u_x + a u_xx + u_xxxx = 0 on a ring, stepped in Fourier
 * space by the fourth-order exponential scheme ETDRK4, without dealiasing. The state is u at evenly
 * spaced points, and its spatial mean is conserved. All quantities are non-dimensional.
 *
 * @param length the ring's length L
 * @param points the number of grid points, which is even
 * @param antiDiffusion the coefficient a, which feeds long waves; 1 + ε in Wikner et al. (2021)
 * @param timeStep the length of one step
 */
public record KuramotoSivashinsky(double length, int points, double antiDiffusion, double timeStep)
    implements Model {
  /** Checks the settings. */
  public KuramotoSivashinsky {
    Checks.positive("The length", length);
    Checks.require(
        points >= 4 && points % 2 == 0,
        "The number of points is %d: give an even number, 4 or more.",
        points);
    Memory.requireRoom("The model's work space", 20, points, "use fewer points");
    Checks.finite("The anti-diffusion", antiDiffusion);
    Checks.positive("The time step", timeStep);
  }

  /** The chaotic setting of Wikner et al. (2021): L = 35, 64 points, a = 1, steps of 0.25. */
  public static KuramotoSivashinsky standard() {
    return new KuramotoSivashinsky(35, 64, 1, 0.25);
  }

  /** This model on a ring of another length, with as many points. The standard is 35. */
  public KuramotoSivashinsky length(double value) {
    return new KuramotoSivashinsky(value, points, antiDiffusion, timeStep);
  }

  /** This model with another number of points. The standard is 64. */
  public KuramotoSivashinsky points(int value) {
    return new KuramotoSivashinsky(length, value, antiDiffusion, timeStep);
  }

  /** This model with another coefficient a. The standard is 1. */
  public KuramotoSivashinsky antiDiffusion(double value) {
    return new KuramotoSivashinsky(length, points, value, timeStep);
  }

  /** This model with another time step, in model time units. The standard is 0.25. */
  public KuramotoSivashinsky timeStep(double value) {
    return new KuramotoSivashinsky(length, points, antiDiffusion, value);
  }

  @Override
  public int size() {
    return points;
  }

  /** Noise whose spatial mean is zero, since a mean would make the pattern drift for ever. */
  @Override
  public double[] initialState(RandomGenerator random) {
    double[] noise = Seeds.gaussian(random, points);
    double mean = Arrays.stream(noise).sum() / points;
    return Arrays.stream(noise).map(value -> value - mean).toArray();
  }

  @Override
  public Stepper stepper() {
    return new Etdrk4(this);
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(Space.ring(points).spacing(length / points).variables("u"));
  }
}
