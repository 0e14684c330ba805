package org.assimilab.nn.internal.programs;

import java.util.Arrays;
import org.assimilab.diff.Tensor;
import org.assimilab.nn.Standardisation;

/** A {@link Standardisation} at work on batches. */
public final class Units {
  private final double[] mean;
  private final double[] deviation;
  private final boolean none;

  /** From each channel's statistics. */
  public Units(Standardisation statistics) {
    mean = statistics.mean();
    deviation = statistics.deviation();
    none = statistics.isNone();
  }

  /** Each channel's standard deviation. */
  Tensor deviation() {
    return Tensor.of(deviation);
  }

  /** Standardises a batch. */
  Tensor apply(Tensor batch) {
    double[] scales = Arrays.stream(deviation).map(d -> 1 / d).toArray();
    return none ? batch : batch.minus(Tensor.of(mean)).times(Tensor.of(scales));
  }

  /** The inverse of {@link #apply}. */
  Tensor undo(Tensor batch) {
    return none ? batch : batch.times(Tensor.of(deviation)).plus(Tensor.of(mean));
  }

  /**
   * Standardises one sample into a batch, before floats can round off a large mean. Its channels
   * are rings of {@code ring} positions from index {@code from}, and are read from position {@code
   * shift}.
   */
  public void interleave(
      double[] source, int from, int ring, int shift, int length, double[] to, int at) {
    int channels = mean.length;
    int beforeWrap = Math.min(length, ring - shift);
    for (int c = 0; c < channels; c++) {
      double centre = mean[c];
      double scale = 1 / deviation[c];
      int first = from + c * ring + shift;
      for (int p = 0; p < beforeWrap; p++) {
        to[at + p * channels + c] = (source[first + p] - centre) * scale;
      }
      for (int p = beforeWrap; p < length; p++) {
        to[at + p * channels + c] = (source[first + p - ring] - centre) * scale;
      }
    }
  }

  /** Takes one sample out of a batch, back in the data's units. */
  public void separate(double[] batch, int from, int length, double[] to, int at) {
    int channels = mean.length;
    for (int c = 0; c < channels; c++) {
      double centre = mean[c];
      double scale = deviation[c];
      for (int p = 0; p < length; p++) {
        to[at + c * length + p] = batch[from + p * channels + c] * scale + centre;
      }
    }
  }
}
