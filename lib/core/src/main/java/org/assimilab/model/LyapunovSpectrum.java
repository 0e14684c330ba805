package org.assimilab.model;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.progress.Progress;

/**
 * The largest Lyapunov exponents of any model: the mean rates, per model time unit, at which small
 * errors grow. Nearby states run beside a reference, and after every step their differences are
 * made small and orthogonal again, so the model needs no tangent.
 *
 * <pre>{@code
 * var spectrum = LyapunovSpectrum.of(Lorenz63.standard(), 3, 100_000, seed);
 * spectrum.leading()   // about 0.906
 * }</pre>
 */
public final class LyapunovSpectrum {
  private static final int SEGMENTS = 10;
  private static final double RELATIVE_DISTANCE = 1e-7;

  /** A difference that shrinks by this in one step is lost in the rounding of the states. */
  private static final double UNRESOLVED = 1e-7;

  /** The mean rate of each direction (a row) in each segment of the run (a column). */
  private final double[][] rates;

  private LyapunovSpectrum(double[][] rates) {
    this.rates = rates;
  }

  /**
   * The first {@code count} exponents, from the model's own {@linkplain Model#initialState start}.
   */
  public static LyapunovSpectrum of(Model model, int count, int steps, long seed) {
    return of(model, model.initialState(Seeds.stream(seed, "Lyapunov start")), count, steps, seed);
  }

  /**
   * The first {@code count} exponents, averaged over {@code steps} steps (rounded down to tens). A
   * further tenth runs first and is not counted, while the state and the directions settle.
   *
   * @throws DivergedException if the state blows up
   */
  public static LyapunovSpectrum of(Model model, double[] start, int count, int steps, long seed) {
    Checks.finite("start", Checks.length("The start", start, model.size()));
    Checks.require(
        count >= 1 && count <= model.size(),
        "%d exponents were asked for: give from 1 to the model's size, %d.",
        count,
        model.size());
    int segment = Checks.atLeast("The number of steps", steps, SEGMENTS) / SEGMENTS;
    Memory.requireRoom("The nearby states", 2L * count, model.size(), "ask for fewer exponents");
    Bundle bundle = new Bundle(model, start, count, Seeds.stream(seed, "Lyapunov directions"));
    double[][] rates = new double[count][SEGMENTS];
    try (Progress progress = Progress.start("Lyapunov exponents", (SEGMENTS + 1L) * segment)) {
      for (int s = -1; s < SEGMENTS; s++) {
        double[] growth = new double[count];
        for (int k = 0; k < segment; k++) {
          bundle.step(growth);
          progress.advance();
        }
        for (int i = 0; i < count && s >= 0; i++) {
          rates[i][s] = growth[i] / (segment * model.timeStep());
        }
      }
    }
    return new LyapunovSpectrum(rates);
  }

  /** The exponents, largest first (up to their sampling error). */
  public double[] exponents() {
    return Arrays.stream(rates).mapToDouble(row -> Arrays.stream(row).sum() / SEGMENTS).toArray();
  }

  /** The standard error of each exponent, from its scatter over ten segments of the run. */
  public double[] standardErrors() {
    double[] means = exponents();
    double[] errors = new double[means.length];
    for (int i = 0; i < means.length; i++) {
      double mean = means[i];
      double squares = Arrays.stream(rates[i]).map(rate -> (rate - mean) * (rate - mean)).sum();
      errors[i] = Math.sqrt(squares / (SEGMENTS - 1) / SEGMENTS);
    }
    return errors;
  }

  /**
   * The largest exponent. In a chaotic system it is positive, and its inverse is the Lyapunov time.
   */
  public double leading() {
    return exponents()[0];
  }

  @Override
  public String toString() {
    double[] exponents = exponents();
    double[] errors = standardErrors();
    return IntStream.range(0, exponents.length)
        .mapToObj(i -> Text.format("%.4f ± %.4f", exponents[i], errors[i]))
        .collect(Collectors.joining(", ", "Lyapunov exponents per time unit: ", ""));
  }

  /** A reference state, and orthonormal directions from it. */
  private static final class Bundle {
    private final Stepper stepper;
    private final double timeStep;
    private final double[][] states;
    private final double[][] directions;
    private long steps;

    Bundle(Model model, double[] start, int count, RandomGenerator random) {
      stepper = model.stepper();
      timeStep = model.timeStep();
      states = new double[count + 1][start.length];
      states[count] = start.clone();
      directions = new double[count][];
      for (int i = 0; i < count; i++) {
        directions[i] = Seeds.gaussian(random, start.length);
        orthonormalise(i);
      }
    }

    /** Takes one step, and adds the logarithm of each direction's growth. */
    void step(double[] growth) {
      double[] reference = states[directions.length];
      double size = Vectors.norm(reference);
      double distance = RELATIVE_DISTANCE * (size > 1e-100 ? size : 1);
      for (int i = 0; i < directions.length; i++) {
        System.arraycopy(reference, 0, states[i], 0, reference.length);
        Vectors.addScaled(states[i], distance, directions[i]);
      }
      stepper.stepAll(states);
      DivergedException.check(reference, ++steps * timeStep);
      for (int i = 0; i < directions.length; i++) {
        for (int j = 0; j < reference.length; j++) {
          directions[i][j] = (states[i][j] - reference[j]) / distance;
        }
        double factor = orthonormalise(i);
        if (!(factor > UNRESOLVED)) {
          throw new IllegalArgumentException(
              "Direction "
                  + (i + 1)
                  + " shrinks to rounding error within one step: ask for fewer exponents, or shorten the step.");
        }
        growth[i] += StrictMath.log(factor);
      }
    }

    private double orthonormalise(int i) {
      double[] direction = directions[i];
      for (int earlier = 0; earlier < i; earlier++) {
        Vectors.addScaled(
            direction, -Vectors.dot(directions[earlier], direction), directions[earlier]);
      }
      double length = Vectors.norm(direction);
      for (int j = 0; j < direction.length; j++) {
        direction[j] /= length;
      }
      return length;
    }
  }
}
