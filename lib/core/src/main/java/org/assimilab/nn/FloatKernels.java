package org.assimilab.nn;

import org.assimilab.internal.Kernels;

/**
 * The float layers' hot loops in plain Java. {@link #BEST} may be a Vector API version that does
 * the same roundings, fused multiply-adds included, in the same order.
 */
class FloatKernels {
  /** Kernels work on whole groups of this many values, so arrays are padded to it. */
  static final int GROUP = 16;

  /** A product may compute this many rows too many, so arrays have that many to spare. */
  static final int ROWS = 6;

  // For ELU. Below SATURATED it rounds to -1. Adding ROUNDER leaves the nearest integer, plus the
  // exponent's bias, in the low bits.
  static final float SATURATED = -20;
  static final float ROUNDER = 0x1.8p23f + 127;
  static final float LOG2_E = 1.442695f;
  static final float LN2 = 0.6931472f;

  static final FloatKernels BEST =
      Kernels.vectorised("org.assimilab.nn.SimdFloatKernels", new FloatKernels());

  static int padded(int count) {
    return (count + GROUP - 1) & -GROUP;
  }

  /**
   * Sets each row of C to {@code bias} plus that row of A B. A's element (r, k) is {@code
   * a[starts[r] + places[k]]}. Rows of B lie {@code stride} apart. C has the bias's padded length.
   */
  void multiply(
      float[] a,
      int[] starts,
      int rows,
      int[] places,
      int inner,
      float[] b,
      int stride,
      float[] bias,
      float[] c) {
    int columns = bias.length;
    for (int r = 0; r < rows; r++) {
      for (int j = 0; j < columns; j += 4) {
        float s0 = bias[j];
        float s1 = bias[j + 1];
        float s2 = bias[j + 2];
        float s3 = bias[j + 3];
        for (int k = 0; k < inner; k++) {
          float value = a[starts[r] + places[k]];
          int i = k * stride + j;
          s0 = Math.fma(b[i], value, s0);
          s1 = Math.fma(b[i + 1], value, s1);
          s2 = Math.fma(b[i + 2], value, s2);
          s3 = Math.fma(b[i + 3], value, s3);
        }
        c[r * columns + j] = s0;
        c[r * columns + j + 1] = s1;
        c[r * columns + j + 2] = s2;
        c[r * columns + j + 3] = s3;
      }
    }
  }

  /** Sets {@code sums} to the sum of rows that lie {@code stride} apart. */
  void sumRows(float[] values, int rows, int stride, float[] sums) {
    for (int j = 0; j < sums.length; j++) {
      float sum = 0;
      for (int r = 0; r < rows; r++) {
        sum += values[r * stride + j];
      }
      sums[j] = sum;
    }
  }

  /** Replaces each x that is not positive by exp(x) - 1 = 2ⁿ (exp(r) - 1) + 2ⁿ - 1. */
  void elu(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      if (values[i] <= 0) {
        float x = Math.max(values[i], SATURATED);
        float rounded = Math.fma(x, LOG2_E, ROUNDER);
        float r = Math.fma(rounded - ROUNDER, -LN2, x);
        float series = Math.fma(r, 1f / 720, 1f / 120);
        series = Math.fma(series, r, 1f / 24);
        series = Math.fma(series, r, 1f / 6);
        series = Math.fma(series, r, 0.5f);
        series = Math.fma(series, r, 1f);
        float power = Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23);
        values[i] = Math.fma(series * r, power, power - 1);
      }
    }
  }

  /** Multiplies each change by ELU's slope at that output. */
  void eluSlope(float[] outputs, float[] changes, int count) {
    for (int i = 0; i < count; i++) {
      changes[i] = Math.fma(changes[i], Math.min(outputs[i], 0), changes[i]);
    }
  }
}
