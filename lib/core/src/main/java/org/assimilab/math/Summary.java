package org.assimilab.math;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/**
 * A measured value and how well it is known.
 *
 * @param value the estimate, such as a mean over trials
 * @param standardError its standard error; NaN if a single trial leaves it unknown
 * @param trials how many independent trials it rests on
 */
public record Summary(double value, double standardError, int trials) {
  /** Checks the values. */
  public Summary {
    Checks.finite("The measured value", value);
    Checks.atLeast("The number of trials", trials, 1);
    if (!Double.isNaN(standardError)) {
      Checks.nonNegative("The standard error", standardError);
    }
  }

  /** The mean of independent trials, with the standard error s / sqrt(n). */
  public static Summary of(double... trials) {
    int count = Checks.atLeast("The number of trials", trials.length, 1);
    double mean = Arrays.stream(Checks.finite("trials", trials)).sum() / count;
    double squares = Arrays.stream(trials).map(x -> (x - mean) * (x - mean)).sum();
    return new Summary(mean, Math.sqrt(squares / (count - 1) / count), count);
  }

  /** The {@link Median} of independent trials, for results with a long tail. */
  public static Summary ofMedian(double... trials) {
    Median median = Median.of(trials);
    double error = trials.length == 1 ? Double.NaN : median.standardError();
    return new Summary(median.value(), error, trials.length);
  }

  /** The mean of {@code first[i] - second[i]}, for trials that share their truth and noise. */
  public static Summary ofDifferences(double[] first, double[] second) {
    Checks.length("The second array", second, first.length);
    double[] differences = new double[first.length];
    Arrays.setAll(differences, i -> first[i] - second[i]);
    return of(differences);
  }

  @Override
  public String toString() {
    return trials == 1 || Double.isNaN(standardError)
        ? Text.number(value)
        : Text.format("%s ± %.2g (%d trials)", Text.number(value), standardError, trials);
  }
}
