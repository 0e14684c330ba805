package org.assimilab.math;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.Medians;
import smile.math.special.Beta;
import smile.math.special.Erf;
import smile.stat.distribution.GaussianDistribution;

/**
 * A sample's median, with a confidence interval that assumes nothing of the distribution's shape.
 * The ends are the innermost pair of sample values that hold the true median with a probability of
 * 95% or more. Below six values no pair does; then they are the extremes.
 *
 * @param value the median
 * @param low the interval's lower end
 * @param high its upper end
 * @param confidence the probability, 0 to 1, that such an interval holds the true median
 * @param count the number of values
 */
public record Median(double value, double low, double high, double confidence, int count) {
  private static final double TAIL = 0.025;

  /** The median of independent, finite values. */
  public static Median of(double... values) {
    int count = Checks.atLeast("The number of values", values.length, 1);
    double[] sorted = Checks.finite("values", values).clone();
    double median = Medians.of(sorted, count);
    int outside = 0;
    for (int jump = Integer.highestOneBit(count); jump > 0; jump /= 2) {
      if (outside + jump < count / 2 && atMostHeads(outside + jump, count) <= TAIL) {
        outside += jump;
      }
    }
    return new Median(
        median,
        sorted[outside],
        sorted[count - 1 - outside],
        Math.max(0, 1 - 2 * atMostHeads(outside, count)),
        count);
  }

  /** The probability of at most so many heads in {@code tosses} of a fair coin. */
  private static double atMostHeads(int heads, int tosses) {
    return Beta.regularizedIncompleteBetaFunction(tosses - heads, heads + 1, 0.5);
  }

  /** The standard error of a Gaussian estimate with the same interval; 0 for a single value. */
  public double standardError() {
    return count == 1
        ? 0
        : (high - low) / (2 * GaussianDistribution.getInstance().quantile((1 + confidence) / 2));
  }

  /**
   * Mood's median test: the probability of a difference as large as this one, in either direction,
   * if both samples have the same median. It counts each sample's values above the joint median and
   * applies Pearson's χ² without a continuity correction, as Wikner et al. (2021) describe. That
   * approximation wants about ten values or more in each sample.
   */
  public static double moodTest(double[] first, double[] second) {
    Checks.atLeast("The size of each sample", Math.min(first.length, second.length), 1);
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    double joint = of(both).value;
    double aboveInFirst = Arrays.stream(first).filter(value -> value > joint).count();
    double aboveInSecond = Arrays.stream(second).filter(value -> value > joint).count();
    double share = (aboveInFirst + aboveInSecond) / both.length;
    if (share == 0) {
      return 1;
    }
    double gap = aboveInFirst / first.length - aboveInSecond / second.length;
    double chiSquare =
        gap * gap / (share * (1 - share) * (1.0 / first.length + 1.0 / second.length));
    return Erf.erfc(Math.sqrt(chiSquare / 2));
  }

  @Override
  public String toString() {
    return Text.format(
        "%s (%.0f%% interval %s to %s, from %d values)",
        Text.number(value), 100 * confidence, Text.number(low), Text.number(high), count);
  }
}
