package org.assimilab.nn.internal.layers;

import org.assimilab.diff.Tensor;

/**
 * The values of one sample between two layers: channel after channel, each of this length.
 *
 * @param rows of a plane, whose positions lie row by row; 0 for a line
 */
public record Shape(int channels, int length, int rows) {
  /** A line. */
  public Shape(int channels, int length) {
    this(channels, length, 0);
  }

  /** From the length of each axis of positions. */
  public static Shape of(int channels, int... axes) {
    long length = axes.length == 1 ? axes[0] : (long) axes[0] * axes[1];
    int rows = axes.length == 1 ? 0 : axes[0];
    return new Shape(channels, (int) Math.min(length, Integer.MAX_VALUE), rows);
  }

  /** The number of values. */
  public int size() {
    return channels * length;
  }

  /** The length of each axis of positions. */
  public int[] axes() {
    return rows == 0 ? new int[] {length} : new int[] {rows, length / rows};
  }

  /** The shape of a batch between layers, in which the channels of a position lie side by side. */
  public int[] batch(int samples) {
    return rows == 0
        ? new int[] {samples, length, channels}
        : new int[] {samples, rows, length / rows, channels};
  }

  /** Such a batch, from flat samples one after another. */
  public Tensor toBatch(Tensor samples) {
    return samples.reshape(-1, channels, length).transpose().reshape(batch(-1));
  }

  /** The inverse of {@link #toBatch}, with a row for each sample. */
  public Tensor toRows(Tensor batch) {
    return batch.reshape(-1, length, channels).transpose().reshape(-1, size());
  }

  @Override
  public String toString() {
    return channels + ", " + (rows == 0 ? "" + length : rows + ", " + length / rows);
  }
}
