package org.assimilab.observe;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.progress.Resources;

/**
 * See {@link ErrorModel#of}. The density is tabulated at errors of scale × sinh(u) for even steps
 * of u, which are fine near 0 and reach far into heavy tails.
 */
final class OwnError implements ErrorModel {
  private static final int CELLS = 40_000;
  private static final double LAST_U = 12;

  /** With more of the mean square than this in the outer hundredth of u, it has not converged. */
  private static final double MOST_IN_TAILS = 1e-3;

  private final String name;
  private final double scale;
  private final DoubleUnaryOperator logDensity;
  private transient volatile Tabulated tabulated;

  /** Whether a run that has probed the density is still going, so that no cell has changed it. */
  private transient volatile boolean probed;

  /**
   * The integrals of the density.
   *
   * @param probes a few values of the density, which show if a later cell has changed it
   */
  private record Tabulated(double[] below, double logTotal, double meanSquare, double probes) {}

  OwnError(String name, double scale, DoubleUnaryOperator logDensity) {
    this.name = name;
    this.scale = Checks.positive("The error's scale", scale);
    this.logDensity = logDensity;
    tabulated();
  }

  private double error(double cell) {
    return scale * StrictMath.sinh(LAST_U * (2 * cell / CELLS - 1));
  }

  private double probes() {
    double sum = 0;
    for (double z = -3.1; z < 4; z += 1.7) {
      sum += Math.max(-1e6, logDensity.applyAsDouble(z * scale)) * (z + 5);
    }
    return sum;
  }

  private Tabulated tabulated() {
    if (!probed) {
      Tabulated known = tabulated;
      tabulated = known == null || Double.compare(known.probes, probes()) != 0 ? tabulate() : known;
      probed = Resources.hold(() -> probed = false);
    }
    return tabulated;
  }

  private Tabulated tabulate() {
    double[] logs = new double[CELLS];
    Arrays.setAll(logs, c -> checked(error(c + 0.5)));
    double peak = Arrays.stream(logs).max().orElseThrow();
    double[] below = new double[CELLS + 1];
    double squares = 0;
    double inTails = 0;
    for (int c = 0; c < CELLS; c++) {
      double mass = StrictMath.exp(logs[c] - peak) * (error(c + 1) - error(c));
      double square = mass * error(c + 0.5) * error(c + 0.5);
      below[c + 1] = below[c] + mass;
      squares += square;
      inTails += Math.min(c, CELLS - 1 - c) < CELLS / 200 ? square : 0;
    }
    Checks.require(
        squares > 0 && inTails < MOST_IN_TAILS * squares,
        "The density of \"%s\" has no finite variance near the scale %s: give the logarithm of a density that falls faster than 1 / e³, or use ErrorModel.studentT.",
        name,
        scale);
    return new Tabulated(below, peak + Math.log(below[CELLS]), squares / below[CELLS], probes());
  }

  private double checked(double error) {
    double value = logDensity.applyAsDouble(error);
    if (!(value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          Text.format(
              "The log-density of \"%s\" is %s for an error of %s: give a number, or minus infinity where there are no errors.",
              name, value, Text.number(error)));
    }
    return value;
  }

  @Override
  public double logDensity(double observed, double exact) {
    return logDensity.applyAsDouble(observed - exact) - tabulated().logTotal;
  }

  @Override
  public double sample(double exact, RandomGenerator random) {
    double[] below = tabulated().below;
    double mass = random.nextDouble() * below[CELLS];
    int found = Arrays.binarySearch(below, mass);
    if (found >= 0) {
      return exact + error(found);
    }
    int cell = -found - 2;
    return exact + error(cell + (mass - below[cell]) / (below[cell + 1] - below[cell]));
  }

  /** The mean square, so that a bias counts as an error too. */
  @Override
  public double variance(double observed) {
    return tabulated().meanSquare;
  }

  @Override
  public String toString() {
    return name;
  }
}
