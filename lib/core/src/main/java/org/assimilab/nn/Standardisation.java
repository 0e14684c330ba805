package org.assimilab.nn;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.nn.internal.layers.Shape;

/**
 * A fixed change of units for each channel: standardised = (value - mean) / deviation.
 *
 * @param mean one value a channel
 * @param deviation one standard deviation a channel, above zero
 */
public record Standardisation(double[] mean, double[] deviation) {
  /** Checks and copies the values. */
  public Standardisation {
    mean = Checks.finite("mean", mean.clone());
    deviation = Checks.length("deviation", deviation.clone(), mean.length);
    for (int c = 0; c < deviation.length; c++) {
      Checks.positive("deviation[" + c + "]", deviation[c]);
    }
  }

  /** Leaves this many channels as they are. */
  public static Standardisation none(int channels) {
    double[] ones = new double[Checks.atLeast("channels", channels, 1)];
    Arrays.fill(ones, 1);
    return new Standardisation(new double[channels], ones);
  }

  /** Each channel's statistics over samples and positions. A constant one is only centred. */
  static Standardisation of(double[][] samples, Shape shape) {
    double[] mean = new double[shape.channels()];
    double[] deviation = new double[shape.channels()];
    double count = (double) samples.length * shape.length();
    for (int c = 0; c < mean.length; c++) {
      int from = c * shape.length();
      // Measured from the first value, a constant channel has a variance of exactly zero.
      double origin = samples[0][from];
      double sum = 0;
      for (double[] sample : samples) {
        for (int i = from; i < from + shape.length(); i++) {
          sum += sample[i] - origin;
        }
      }
      mean[c] = origin + sum / count;
      double squares = 0;
      for (double[] sample : samples) {
        for (int i = from; i < from + shape.length(); i++) {
          squares += (sample[i] - mean[c]) * (sample[i] - mean[c]);
        }
      }
      deviation[c] = squares > 0 ? Math.sqrt(squares / count) : 1;
    }
    return new Standardisation(mean, deviation);
  }

  @Override
  public double[] mean() {
    return mean.clone();
  }

  @Override
  public double[] deviation() {
    return deviation.clone();
  }

  /** Whether it changes nothing. */
  public boolean isNone() {
    return equals(none(mean.length));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Standardisation that
        && Arrays.equals(mean, that.mean)
        && Arrays.equals(deviation, that.deviation);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(mean) + Arrays.hashCode(deviation);
  }

  @Override
  public String toString() {
    return "mean " + Arrays.toString(mean) + ", deviation " + Arrays.toString(deviation);
  }
}
