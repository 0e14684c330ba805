package org.assimilab.model;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.NearbyStates;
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
    NearbyStates bundle =
        new NearbyStates(
            model, new double[][] {start}, count, Seeds.stream(seed, "Lyapunov directions"));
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
}
