package org.assimilab.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.sqg.FlowLinearisation;
import org.assimilab.model.internal.sqg.FlowStepper;
import org.assimilab.model.internal.sqg.Physics;
import org.assimilab.model.internal.sqg.Spectra;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/**
 * Surface quasi-geostrophic turbulence: the Eady model of Tulloch and Smith (2009), with the set-up
 * of Whitaker's sqgturb. The temperature θ at the ground and at a lid 10 km up is carried by the
 * wind that it causes, on a square of 20,000 km that is periodic both ways. With q = g θ / (f θ₀)
 * and, for a wave of total wavenumber K, μ = K N H / f,
 *
 * <pre>
 * ψ₀ = (H / μ) (q₁ / sinh μ - q₀ / tanh μ)
 * ψ₁ = (H / μ) (q₁ / tanh μ - q₀ / sinh μ)
 * ∂q/∂t = -(ψ_x q_y - ψ_y q_x) + (q_jet - q) / τ
 * </pre>
 *
 * <p>Here f = 10⁻⁴ /s, N = 10⁻² /s, θ₀ = 300 K and g = 9.8 m/s². A step is classical Runge-Kutta on
 * Fourier coefficients, with products free of aliases, and then hyperdiffusion of order 8. It drops
 * the waves that are two points long. The state is θ in kelvin: the ground first, rows from the
 * south, each from the west. <b>Time is in days.</b> The tangent and the adjoint are exact.
 */
public final class SurfaceQg implements DifferentiableModel {
  private static final int MOST_POINTS = 1024;

  /** The standard climate's mean and its deviation, as shares of the full jet's amplitude. */
  private static final double JET_SHARE = 0.55;

  private static final double EDDY_SHARE = 0.3;

  private final Physics physics;

  private SurfaceQg(int points, int stepsPerDay, double jet, double relaxation, double diffusion) {
    physics = new Physics(points, stepsPerDay, jet, relaxation, diffusion);
  }

  /** 64 × 64 points, steps of 900 s, a jet of 20 m/s, τ = 10 days, and diffusion in 12 hours. */
  public static SurfaceQg standard() {
    return new SurfaceQg(64, 96, 20, 10, 0.5);
  }

  /**
   * This model with so many points along a side, such as 32, 48, 96 or 128. A finer grid needs more
   * {@link #stepsPerDay}: 1.5 for each point, as in the standard model.
   */
  public SurfaceQg points(int count) {
    int rest = count;
    for (int prime : new int[] {2, 3, 5}) {
      while (rest > 1 && rest % prime == 0) {
        rest /= prime;
      }
    }
    Checks.require(
        rest == 1 && count % 16 == 0 && count <= MOST_POINTS,
        "A side has %d points: give a multiple of 16 without a prime factor above 5, such as 32, 48, 64, 96 or 128, up to %d.",
        count,
        MOST_POINTS);
    return new SurfaceQg(count, stepsPerDay(), jet(), relaxation(), diffusion());
  }

  /** The points along a side. */
  public int points() {
    return physics.points();
  }

  /** This model with another time step. */
  public SurfaceQg stepsPerDay(int count) {
    Checks.atLeast("The number of steps in a day", count, 1);
    return new SurfaceQg(points(), count, jet(), relaxation(), diffusion());
  }

  /** How many steps make a day. */
  public int stepsPerDay() {
    return physics.stepsPerDay();
  }

  /**
   * This model with another jet U, in m/s: the most by which its winds at the two levels differ.
   */
  public SurfaceQg jet(double speed) {
    Checks.finite("The jet's speed", speed);
    return new SurfaceQg(points(), stepsPerDay(), speed, relaxation(), diffusion());
  }

  /** U, in m/s. */
  public double jet() {
    return physics.jet();
  }

  /** This model with another time τ of relaxation to the jet, in days; infinite for none. */
  public SurfaceQg relaxation(double days) {
    return new SurfaceQg(points(), stepsPerDay(), jet(), time("relaxation", days), diffusion());
  }

  /** τ, in days. */
  public double relaxation() {
    return physics.relaxation();
  }

  /** This model with another e-folding time of a wave two points long; infinite for none. */
  public SurfaceQg diffusion(double days) {
    return new SurfaceQg(points(), stepsPerDay(), jet(), relaxation(), time("diffusion", days));
  }

  /** The e-folding time of a wave two points long, in days. */
  public double diffusion() {
    return physics.diffusion();
  }

  private static double time(String name, double days) {
    Checks.require(
        days > 0,
        "The %s time is %s days: give more than 0, or Double.POSITIVE_INFINITY for no %s.",
        name,
        days,
        name);
    return days;
  }

  @Override
  public int size() {
    return 2 * points() * points();
  }

  @Override
  public double timeStep() {
    return 1.0 / stepsPerDay();
  }

  /** The variable "theta" in K, at heights of 0 and 10 km, with x and y in km. */
  @Override
  public Optional<Space> space() {
    return Optional.of(
        Space.rectangle(points(), points())
            .periodicX()
            .periodicY()
            .spacing(Physics.SIDE / 1000 / points(), LengthUnit.KM)
            .variables("theta")
            .units("K")
            .levels("height", "km", 0, Physics.DEPTH / 1000));
  }

  /** The state that the model relaxes to, which is steady but unstable. */
  public double[] jetState() {
    return IntStream.range(0, size())
        .mapToDouble(i -> StrictMath.cos(2 * Math.PI * (i / points() % points()) / points()))
        .map(shape -> physics.jetAmplitude() * shape)
        .toArray();
  }

  /**
   * The weakened jet of the climate, with random eddies of about the climate's size. From there the
   * climate is reached in 20 days, which takes 60 from the full jet with small noise.
   */
  @Override
  public double[] initialState(RandomGenerator random) {
    double[] eddies =
        new Spectra(physics, Seeds.gaussian(random, size()))
            .filtered(k -> k / (1 + StrictMath.pow(k / 2.5, 2.4)));
    double scale = EDDY_SHARE * Math.abs(physics.jetAmplitude()) / Vectors.rms(eddies);
    double[] state = new double[size()];
    Vectors.combine(new double[][] {jetState(), eddies}, new double[] {JET_SHARE, scale}, state);
    return state;
  }

  /**
   * The mean square of θ over both surfaces, in K², split by wavenumber. Value k has the waves
   * whose total wavenumber rounds to k periods along a side, a wavelength of 20,000 km / k. Value 0
   * has the mean. Waves two points long are left out. Give it a difference of two states for the
   * spectrum of an error.
   */
  public double[] spectrum(double[] state) {
    return new Spectra(physics, state).temperature();
  }

  /** The mean kinetic energy at the two surfaces, in m²/s², split as in {@link #spectrum}. */
  public double[] energySpectrum(double[] state) {
    return new Spectra(physics, state).kineticEnergy();
  }

  /** The stream function ψ of a state, laid out like it, in m²/s. The wind is (-ψ_y, ψ_x). */
  public double[] streamFunction(double[] state) {
    return new Spectra(physics, state).streamFunction();
  }

  @Override
  public Stepper stepper() {
    return new FlowStepper(physics);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new FlowLinearisation(physics, steps);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SurfaceQg that && physics.equals(that.physics);
  }

  @Override
  public int hashCode() {
    return physics.hashCode();
  }

  @Override
  public String toString() {
    return Text.format(
        "SurfaceQg[points=%d, stepsPerDay=%d, jet=%s, relaxation=%s, diffusion=%s]",
        points(), stepsPerDay(), jet(), relaxation(), diffusion());
  }
}
