package org.assimilab.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.internal.schemes.ConstantLinearisation;
import org.assimilab.space.Space;

/**
 * A damped field carried round a ring (Raanes, Carrassi and Bertino 2015). Each step, of one time
 * unit, moves it one cell up the index, multiplies it by the damping and adds smooth noise: waves 1
 * to K with equal power, so Q[i][j] = σ² / K Σ cos(2π k (i - j) / n), of rank 2 K.
 *
 * @param size the number of cells, n
 * @param damping the factor of each step
 * @param noiseDeviation σ, the standard deviation of one step's noise in a cell; 0 for none
 * @param waves K, the highest wavenumber of the noise; below n / 2
 */
public record LinearAdvection(int size, double damping, double noiseDeviation, int waves)
    implements DifferentiableModel {
  private static final double INITIAL_VARIANCE_IN_STEPS = 5;

  /** Checks the settings. */
  public LinearAdvection {
    Checks.finite("The damping", damping);
    Checks.nonNegative("The noise's standard deviation", noiseDeviation);
    Checks.atLeast("The number of waves", waves, 1);
    Checks.require(
        size > 2L * waves,
        "A ring of %d cells cannot hold %d waves: give more than two cells a wave, or set fewer waves first.",
        size,
        waves);
    Memory.requireRoom("The noise's waves", 2L * waves, size, "use fewer cells or waves");
  }

  /** 1000 cells, damping 0.98, and noise of deviation 0.1 in waves 1 to 25. */
  public static LinearAdvection standard() {
    return new LinearAdvection(1000, 0.98, 0.1, 25);
  }

  /** This model with another number of cells. The standard is 1000. */
  public LinearAdvection size(int value) {
    return new LinearAdvection(value, damping, noiseDeviation, waves);
  }

  /** This model with another damping. The standard is 0.98. */
  public LinearAdvection damping(double value) {
    return new LinearAdvection(size, value, noiseDeviation, waves);
  }

  /** This model with another strength of noise. The standard is 0.1. */
  public LinearAdvection noiseDeviation(double value) {
    return new LinearAdvection(size, damping, value, waves);
  }

  /** This model with another highest wavenumber of the noise. The standard is 25. */
  public LinearAdvection waves(int value) {
    return new LinearAdvection(size, damping, noiseDeviation, value);
  }

  @Override
  public double timeStep() {
    return 1;
  }

  @Override
  public Optional<Covariance> modelNoise() {
    return noiseDeviation == 0 ? Optional.empty() : Optional.of(wavesOf(noiseDeviation));
  }

  /** A draw from N(0, 5 Q); without noise, the same waves with deviation 1. */
  @Override
  public double[] initialState(RandomGenerator random) {
    double deviation =
        noiseDeviation == 0 ? 1 : Math.sqrt(INITIAL_VARIANCE_IN_STEPS) * noiseDeviation;
    return wavesOf(deviation).sample(random);
  }

  @Override
  public Stepper stepper() {
    return state -> shift(state, 0, 1, size - 1, 0);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new ConstantLinearisation(stepper(), state -> shift(state, 1, 0, 0, size - 1));
  }

  private void shift(double[] state, int from, int to, int leaving, int entering) {
    double wrapped = state[leaving];
    System.arraycopy(state, from, state, to, size - 1);
    state[entering] = wrapped;
    for (int i = 0; i < size; i++) {
      state[i] *= damping;
    }
  }

  /** The root's columns are a cosine and a sine of each wavenumber. */
  private Covariance wavesOf(double deviation) {
    double[][] root = new double[size][2 * waves];
    double amplitude = deviation / Math.sqrt(waves);
    for (int i = 0; i < size; i++) {
      for (int k = 1; k <= waves; k++) {
        double angle = 2 * Math.PI * k * i / size;
        root[i][2 * k - 2] = amplitude * StrictMath.cos(angle);
        root[i][2 * k - 1] = amplitude * StrictMath.sin(angle);
      }
    }
    return Covariance.ofRoot(root);
  }

  @Override
  public Optional<Space> space() {
    return Optional.of(Space.ring(size()));
  }
}
