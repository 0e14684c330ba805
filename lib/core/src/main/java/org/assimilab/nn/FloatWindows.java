package org.assimilab.nn;

import java.util.stream.IntStream;

/**
 * A padded copy of a float batch, seen as a matrix with one row for each window of each sample. The
 * rows overlap in memory, so a convolution is a matrix product with nothing unfolded.
 */
final class FloatWindows {
  /** The values in a window. */
  final int size;

  private final Shape shape;
  private final int windows;
  private final int margin;
  private final int paddedLength;
  private final boolean circular;
  private final float[] values;

  // Where each row starts, and each value's place in its row. Spare entries are 0.
  private final int[] starts;
  private final int[] places;

  /** Window w has {@code width} positions, from {@code w * step - margin}. */
  FloatWindows(
      Shape shape, int width, int step, int margin, int windows, boolean circular, int capacity) {
    this.shape = shape;
    this.windows = windows;
    this.margin = margin;
    this.circular = circular;
    size = width * shape.channels();
    paddedLength = (windows - 1) * step + width;
    values = new float[capacity * paddedLength * shape.channels()];
    starts = new int[capacity * windows + FloatKernels.ROWS];
    for (int row = 0; row < capacity * windows; row++) {
      starts[row] = (row / windows * paddedLength + row % windows * step) * shape.channels();
    }
    places = IntStream.range(0, size + FloatKernels.ROWS).map(i -> i < size ? i : 0).toArray();
  }

  void fill(float[] batch, int samples) {
    int channels = shape.channels();
    for (int s = 0; s < samples; s++) {
      int done = circular ? 0 : Math.max(margin, 0);
      int source = circular ? Math.floorMod(-margin, shape.length()) : Math.max(-margin, 0);
      do {
        int run = Math.min(shape.length() - source, paddedLength - done);
        int to = (s * paddedLength + done) * channels;
        System.arraycopy(batch, s * shape.size() + source * channels, values, to, run * channels);
        done += run;
        source = 0;
      } while (circular && done < paddedLength);
    }
  }

  /** Sets each row of the result to the bias plus one window times the matrix. */
  void multiply(int samples, float[] matrix, float[] bias, float[] result) {
    FloatKernels.BEST.multiply(
        values, starts, samples * windows, places, size, matrix, bias.length, bias, result);
  }

  /** The same for the transpose, times a batch that has {@code channels} values for each window. */
  void correlate(int samples, float[] batch, int channels, float[] zeros, float[] result) {
    FloatKernels.BEST.multiply(
        values, places, size, starts, samples * windows, batch, channels, zeros, result);
  }
}
