package org.assimilab.nn;

import org.assimilab.internal.Kernels;

/**
 * The networks' hot loops in plain Java. As with {@link Kernels}, {@link #BEST} may be a Vector API
 * version that does the same roundings in the same order.
 */
class NetworkKernels {
  /** A long sum is kept as this many interleaved sums, whatever the machine's vector width. */
  static final int PARTS = 8;

  static final NetworkKernels BEST =
      Kernels.vectorised("org.assimilab.nn.SimdNetworkKernels", new NetworkKernels());

  /** Joins the parts of sum number {@code index}. */
  static double total(double[] parts, int index) {
    int i = index * PARTS;
    return (parts[i] + parts[i + 1] + (parts[i + 2] + parts[i + 3]))
        + (parts[i + 4] + parts[i + 5] + (parts[i + 6] + parts[i + 7]));
  }

  /** Sets C = A B. Rows of A lie {@code stride} apart, and their first {@code inner} count. */
  void multiply(double[] a, int stride, int inner, Windows b, double[] c, int rows, int columns) {
    for (int r = 0; r < rows; r++) {
      multiplyRow(a, r * stride, inner, b, c, r * columns, 0, columns);
    }
  }

  static void multiplyRow(
      double[] a, int aAt, int inner, Windows b, double[] c, int cAt, int from, int to) {
    double[] values = b.values;
    int[] starts = b.starts;
    int j = from;
    for (; j + 4 <= to; j += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < inner; k++) {
        double weight = a[aAt + k];
        int i = starts[k] + j;
        s0 += values[i] * weight;
        s1 += values[i + 1] * weight;
        s2 += values[i + 2] * weight;
        s3 += values[i + 3] * weight;
      }
      c[cAt + j] = s0;
      c[cAt + j + 1] = s1;
      c[cAt + j + 2] = s2;
      c[cAt + j + 3] = s3;
    }
    for (; j < to; j++) {
      double sum = 0;
      for (int k = 0; k < inner; k++) {
        sum += values[starts[k] + j] * a[aAt + k];
      }
      c[cAt + j] = sum;
    }
  }

  /** Adds A Bᵀ to sums kept in parts: column j goes to part {@code j % PARTS}. */
  final void correlate(double[] a, int rows, int columns, Windows b, double[] parts) {
    int whole = columns & -PARTS;
    correlateWhole(a, rows, columns, whole, b, parts);
    for (int j = whole; j < columns; j++) {
      int at = j - whole;
      for (int r = 0; r < rows; r++) {
        for (int start : b.starts) {
          parts[at] += a[r * columns + j] * b.values[start + j];
          at += PARTS;
        }
      }
    }
  }

  /** {@link #correlate} for the first {@code whole} columns, a multiple of {@link #PARTS}. */
  void correlateWhole(double[] a, int rows, int columns, int whole, Windows b, double[] parts) {
    double[] values = b.values;
    int at = 0;
    for (int r = 0; r < rows; r++) {
      for (int start : b.starts) {
        for (int part = 0; part < PARTS; part += 4) {
          int row = r * columns;
          double s0 = parts[at];
          double s1 = parts[at + 1];
          double s2 = parts[at + 2];
          double s3 = parts[at + 3];
          for (int j = part; j < whole; j += PARTS) {
            s0 += a[row + j] * values[start + j];
            s1 += a[row + j + 1] * values[start + j + 1];
            s2 += a[row + j + 2] * values[start + j + 2];
            s3 += a[row + j + 3] * values[start + j + 3];
          }
          parts[at++] = s0;
          parts[at++] = s1;
          parts[at++] = s2;
          parts[at++] = s3;
        }
      }
    }
  }

  /** Replaces the first {@code count} values by their positive parts. NaN stays NaN. */
  void relu(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.max(values[i], 0);
    }
  }

  /** Clears each change whose output is not positive. */
  void reluSlope(double[] outputs, double[] changes, int count) {
    for (int i = 0; i < count; i++) {
      // A mask, because a branch here would be mispredicted half of the time.
      long keep = outputs[i] > 0 ? -1L : 0L;
      changes[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(changes[i]) & keep);
    }
  }
}
