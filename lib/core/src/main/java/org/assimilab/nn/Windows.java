package org.assimilab.nn;

import java.util.Arrays;

/**
 * A padded copy of a batch, seen as the rows of a matrix: one row for each channel and tap of a
 * convolution, then a row of ones for the bias. The rows of one channel overlap in memory, so a
 * convolution is a matrix product with nothing unfolded.
 */
final class Windows {
  final double[] values;

  /** Where each row starts. Spare entries point at the ones, so kernels may read rows in fours. */
  final int[] starts;

  private final Shape shape;
  private final int width;
  private final int margin;
  private final int paddedLength;
  private final boolean circular;
  private final int ones;
  private int samples;

  /** Each row has {@code positions} positions; the first begins {@code margin} before the data. */
  Windows(Shape shape, int width, int margin, int positions, boolean circular, int capacity) {
    this.shape = shape;
    this.width = width;
    this.margin = margin;
    this.circular = circular;
    paddedLength = positions + width - 1;
    ones = positions * capacity;
    values = new double[ones + shape.channels() * paddedLength * capacity];
    starts = new int[(shape.channels() * width + 4) & -4];
    Arrays.fill(values, 0, ones, 1);
  }

  void fill(double[] batch, int count) {
    if (count != samples) {
      layOut(count);
    }
    int length = shape.length();
    if (paddedLength == length) {
      System.arraycopy(batch, 0, values, ones, shape.size() * count);
      return;
    }
    for (int c = 0; c < shape.channels(); c++) {
      int from = c * length * count;
      int to = ones + c * paddedLength * count;
      if (circular) {
        wrap(batch, from, to);
      } else {
        System.arraycopy(batch, from, values, to + margin * count, length * count);
      }
    }
  }

  private void wrap(double[] batch, int from, int to) {
    int source = Math.floorMod(-margin, shape.length());
    int done = 0;
    while (done < paddedLength) {
      int run = Math.min(shape.length() - source, paddedLength - done);
      System.arraycopy(batch, from + source * samples, values, to + done * samples, run * samples);
      done += run;
      source = 0;
    }
  }

  private void layOut(int count) {
    samples = count;
    Arrays.fill(values, ones, values.length, 0);
    for (int k = 0; k < shape.channels() * width; k++) {
      starts[k] = ones + (k / width * paddedLength + k % width) * count;
    }
  }
}
