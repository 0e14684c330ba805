package org.assimilab.model.internal.covariance;

import java.util.function.IntToDoubleFunction;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;

/** Gaussian correlations along one direction, with roots that cost n log n at most. */
public final class LineCovariances {
  /** This many lengths out, the correlation is lost in rounding. */
  private static final int REACH = 9;

  private LineCovariances() {}

  /** exp(-d² / (2 L²)), for L in steps. */
  public static IntToDoubleFunction bell(double length) {
    return d -> StrictMath.exp(-0.5 * (d / length) * (d / length));
  }

  /**
   * A line is part of a ring on which its ends are out of each other's reach.
   *
   * @param quick whether to lengthen that ring for the FFT's sake, which changes a seed's draws
   */
  public static Covariance closed(int size, double length, boolean quick) {
    if (REACH * length <= size) {
      int ring = size + (int) Math.ceil(REACH * length);
      return new RingCovariance(size, quick ? quickLength(ring) : ring, bell(length));
    }
    // That ring would be far longer than the line. But a bell is the convolution of two narrower
    // ones, and three of those for each length give the integral to the last digit.
    int margin = 3 * REACH / 2 + 1;
    double[][] root =
        Memory.matrix(
            "The covariance's root",
            size,
            (int) (3 * size / length) + 2 * margin + 2,
            "use a smaller grid");
    double amplitude = Math.sqrt(Math.sqrt(2 / Math.PI) / 3);
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < root[i].length; k++) {
        double apart = i / length - (k - margin) / 3.0;
        root[i][k] = amplitude * StrictMath.exp(-apart * apart);
      }
    }
    return Covariance.ofRoot(root);
  }

  /** The least even length from this one on that has no prime factor above 5. */
  static int quickLength(int least) {
    for (int length = least + least % 2; ; length += 2) {
      int rest = length;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }
}
