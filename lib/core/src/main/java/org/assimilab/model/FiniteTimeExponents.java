package org.assimilab.model;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.math.Summary;
import org.assimilab.model.internal.NearbyStates;
import org.assimilab.progress.Progress;

/**
 * How fast a small error in a random direction has grown by time t: ln(|δ(t)| / |δ(0)|) / t, per
 * model time unit, from each of several starts. As t grows, this tends to the leading exponent of
 * the {@link LyapunovSpectrum}, however δ is measured. Before that, the measure matters for a model
 * with a hidden state, so both are given.
 */
public final class FiniteTimeExponents {
  private final double interval;

  // The logarithm of the growth: a row for each time, from 0, and a column for each start.
  private final double[][] ofState;
  private final double[][] ofOutput;

  private FiniteTimeExponents(double interval, double[][] ofState, double[][] ofOutput) {
    this.interval = interval;
    this.ofState = ofState;
    this.ofOutput = ofOutput;
  }

  /**
   * Follows one error from each member of {@code starts}, over {@code intervals} of {@code stride}
   * model steps each.
   *
   * @throws DivergedException if a state blows up
   */
  public static FiniteTimeExponents of(
      Model model, Ensemble starts, int intervals, int stride, long seed) {
    Checks.atLeast("The number of intervals", intervals, 1);
    Checks.atLeast("The stride", stride, 1);
    for (double[] start : starts.states()) {
      Checks.finite("start", Checks.length("A start", start, model.size()));
    }
    int count = starts.members();
    Memory.requireRoom("The nearby states", 3L * count, model.size(), "use fewer starts");
    Memory.requireRoom("The exponents", 2L * intervals, count, "use fewer intervals");
    NearbyStates pairs =
        new NearbyStates(model, starts.states(), 1, Seeds.stream(seed, "Lyapunov directions"));
    double[] firstGains = new double[count];
    Arrays.setAll(firstGains, pairs::outputGain);
    double[] growth = new double[count];
    double[][] ofState = new double[intervals + 1][count];
    double[][] ofOutput = new double[intervals + 1][count];
    try (Progress progress = Progress.start("Finite-time exponents", (long) intervals * stride)) {
      for (int k = 1; k <= intervals; k++) {
        for (int s = 0; s < stride; s++) {
          pairs.step(growth);
          progress.advance();
        }
        for (int m = 0; m < count; m++) {
          ofState[k][m] = growth[m];
          ofOutput[k][m] = growth[m] + StrictMath.log(pairs.outputGain(m) / firstGains[m]);
        }
      }
    }
    return new FiniteTimeExponents(stride * model.timeStep(), ofState, ofOutput);
  }

  /** The end of each interval, in model time units. */
  public double[] times() {
    double[] times = new double[ofState.length - 1];
    Arrays.setAll(times, k -> (k + 1) * interval);
    return times;
  }

  /** The exponent at each time, averaged over the starts, with δ measured in the model's state. */
  public double[] ofState() {
    return rates(ofState);
  }

  /** As {@link #ofState}, with δ measured in the physical state. */
  public double[] ofOutput() {
    return rates(ofOutput);
  }

  /**
   * The leading exponent: the rate of growth from the time nearest to this one, when the errors
   * have settled into their fastest direction, to the end. Each start is one trial.
   */
  public Summary after(double time) {
    int last = ofState.length - 1;
    long first = Math.round(Checks.nonNegative("The time", time) / interval);
    Checks.require(
        first < last,
        "The time is %s: give one at least an interval before the end, %s.",
        time,
        Text.number(last * interval));
    double[] rates = new double[ofState[0].length];
    Arrays.setAll(
        rates, m -> (ofState[last][m] - ofState[(int) first][m]) / ((last - first) * interval));
    return Summary.of(rates);
  }

  private double[] rates(double[][] growth) {
    double[] rates = times();
    Arrays.setAll(rates, k -> Arrays.stream(growth[k + 1]).average().orElseThrow() / rates[k]);
    return rates;
  }

  @Override
  public String toString() {
    return Text.format(
        "Finite-time exponents up to time %s, where they are %s",
        Text.number((ofState.length - 1) * interval), after(0));
  }
}
