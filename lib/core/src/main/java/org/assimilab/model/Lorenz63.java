package org.assimilab.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/**
 * The convection model of Lorenz (1963): x' = σ (y - x), y' = ρ x - y - x z, z' = x y - β z. All
 * quantities are non-dimensional.
 *
 * @param sigma the Prandtl number σ
 * @param rho the scaled Rayleigh number ρ
 * @param beta the geometric factor β
 * @param timeStep the length of one Runge-Kutta step
 */
public record Lorenz63(double sigma, double rho, double beta, double timeStep)
    implements DifferentiableOde {
  /** Checks the settings. */
  public Lorenz63 {
    Checks.finite("sigma", sigma);
    Checks.finite("rho", rho);
    Checks.finite("beta", beta);
    Checks.positive("The time step", timeStep);
  }

  /** The chaotic setting σ = 10, ρ = 28, β = 8/3, with steps of 0.01. */
  public static Lorenz63 standard() {
    return new Lorenz63(10, 28, 8.0 / 3, 0.01);
  }

  /** This model with another ρ. The standard is 28. */
  public Lorenz63 rho(double value) {
    return new Lorenz63(sigma, value, beta, timeStep);
  }

  /** This model with another time step, in model time units. The standard is 0.01. */
  public Lorenz63 timeStep(double value) {
    return new Lorenz63(sigma, rho, beta, value);
  }

  @Override
  public int size() {
    return 3;
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return new double[] {random.nextGaussian(), random.nextGaussian(), 25 + random.nextGaussian()};
  }

  @Override
  public void tendency(double[] x, double[] dxdt) {
    dxdt[0] = sigma * (x[1] - x[0]);
    dxdt[1] = rho * x[0] - x[1] - x[0] * x[2];
    dxdt[2] = x[0] * x[1] - beta * x[2];
  }

  @Override
  public void tendencyTangent(double[] x, double[] d, double[] result) {
    result[0] = sigma * (d[1] - d[0]);
    result[1] = (rho - x[2]) * d[0] - d[1] - x[0] * d[2];
    result[2] = x[1] * d[0] + x[0] * d[1] - beta * d[2];
  }

  @Override
  public void tendencyAdjoint(double[] x, double[] s, double[] result) {
    result[0] = -sigma * s[0] + (rho - x[2]) * s[1] + x[1] * s[2];
    result[1] = sigma * s[0] - s[1] + x[0] * s[2];
    result[2] = -x[0] * s[1] - beta * s[2];
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(Space.line(1).variables("x", "y", "z"));
  }
}
