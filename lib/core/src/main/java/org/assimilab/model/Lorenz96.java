package org.assimilab.model;

import java.util.Optional;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/**
 * The ring of variables of Lorenz (1996): x[i]' = (x[i+1] - x[i-2]) x[i-1] - x[i] + F. By
 * convention one time unit stands for five days of weather.
 *
 * @param size the number of variables on the ring, 4 or more
 * @param forcing the forcing F; the model is chaotic at 8
 * @param timeStep the length of one Runge-Kutta step
 */
public record Lorenz96(int size, double forcing, double timeStep) implements DifferentiableOde {
  /** Checks the settings. */
  public Lorenz96 {
    Checks.atLeast("The size of Lorenz-96", size, 4);
    Checks.finite("The forcing", forcing);
    Checks.positive("The time step", timeStep);
  }

  /** 40 variables and F = 8, with steps of 0.05 (six hours). */
  public static Lorenz96 standard() {
    return new Lorenz96(40, 8, 0.05);
  }

  /** This model with another number of variables. The standard is 40. */
  public Lorenz96 size(int value) {
    return new Lorenz96(value, forcing, timeStep);
  }

  /** This model with another forcing. The standard is 8. */
  public Lorenz96 forcing(double value) {
    return new Lorenz96(size, value, timeStep);
  }

  /** This model with another time step, in model time units. The standard is 0.05. */
  public Lorenz96 timeStep(double value) {
    return new Lorenz96(size, forcing, value);
  }

  @Override
  public void tendency(double[] x, double[] dxdt) {
    double secondLeft = x[size - 2];
    double left = x[size - 1];
    double here = x[0];
    for (int i = 0; i < size - 1; i++) {
      double right = x[i + 1];
      dxdt[i] = (right - secondLeft) * left - here + forcing;
      secondLeft = left;
      left = here;
      here = right;
    }
    dxdt[size - 1] = (x[0] - secondLeft) * left - here + forcing;
  }

  @Override
  public void tendencyTangent(double[] x, double[] d, double[] result) {
    int secondLeft = size - 2;
    int left = size - 1;
    for (int i = 0; i < size; i++) {
      int right = i + 1 == size ? 0 : i + 1;
      result[i] =
          (d[right] - d[secondLeft]) * x[left] + (x[right] - x[secondLeft]) * d[left] - d[i];
      secondLeft = left;
      left = i;
    }
  }

  @Override
  public void tendencyAdjoint(double[] x, double[] s, double[] result) {
    int secondLeft = size - 2;
    int left = size - 1;
    int right = 1;
    for (int i = 0; i < size; i++) {
      int secondRight = right + 1 == size ? 0 : right + 1;
      result[i] =
          s[left] * x[secondLeft]
              + s[right] * (x[secondRight] - x[left])
              - s[secondRight] * x[right]
              - s[i];
      secondLeft = left;
      left = i;
      right = secondRight;
    }
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(Space.ring(size()));
  }
}
