package org.assimilab.model.internal.sqg;

/**
 * The settings and constants of the Eady problem. A wave's index counts its periods along a side.
 *
 * @param points the points along a side
 * @param stepsPerDay how many steps make a day
 * @param jet U, in m/s
 * @param relaxation the relaxation time, in days
 * @param diffusion the e-folding time of a wave of index points / 2, in days
 */
public record Physics(
    int points, int stepsPerDay, double jet, double relaxation, double diffusion) {
  /** The side of the square, in metres. */
  public static final double SIDE = 2e7;

  /** The height of the lid, in metres. */
  public static final double DEPTH = 1e4;

  /** The wavenumber of index 1, per metre. */
  static final double FIRST = 2 * Math.PI / SIDE;

  static final double DAY = 86_400;

  private static final double CORIOLIS = 1e-4;
  private static final double BUOYANCY = 1e-2;

  /** θ / q = f θ₀ / g, in K s/m. */
  private static final double KELVIN = CORIOLIS * 300 / 9.8;

  private static double mu(double index) {
    return index * FIRST * BUOYANCY * DEPTH / CORIOLIS;
  }

  /** The stream function, in m²/s, that 1 K of a wave at the lid gives there. */
  static double own(double index) {
    return index == 0 ? 0 : DEPTH / (KELVIN * mu(index) * StrictMath.tanh(mu(index)));
  }

  /** The stream function that it gives at the ground. */
  static double across(double index) {
    return index == 0 ? 0 : DEPTH / (KELVIN * mu(index) * StrictMath.sinh(mu(index)));
  }

  /** What a step's hyperdiffusion leaves of a wave. */
  double damping(double index) {
    return StrictMath.exp(-StrictMath.pow(2 * index / points, 8) / (stepsPerDay * diffusion));
  }

  /** The jet's temperature is this many K times cos(2π y / side). */
  public double jetAmplitude() {
    return -KELVIN * mu(1) * jet / (2 * FIRST * DEPTH * StrictMath.tanh(mu(1) / 2));
  }
}
