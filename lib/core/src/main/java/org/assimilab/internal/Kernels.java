package org.assimilab.internal;

import java.io.IOException;
import java.util.Arrays;

/**
 * The hot loops, in plain Java. {@link #BEST} replaces them with Vector API versions when Java was
 * started with {@code --add-modules jdk.incubator.vector}. Both do the same roundings in the same
 * order (no fused multiply-add), so results do not depend on the flag or on the vector width.
 */
public class Kernels {
  /** The fastest implementation that this Java can run. */
  public static final Kernels BEST =
      vectorised("org.assimilab.internal.SimdKernels", new Kernels());

  // For tanh. Past SATURATED it rounds to 1. Adding ROUNDER leaves the nearest integer, plus the
  // exponent's bias, in the low bits. Half of ln 2 is split so that its small multiples are exact.
  static final double SATURATED = 20;
  static final double ROUNDER = 0x1.8p52 + 1023;
  static final double TWO_OVER_LN2 = 2.8853900817779268;
  static final double HALF_LN2_HIGH = 0x1.62e42feep-2;
  static final double HALF_LN2_LOW = 0x1.a39ef35793c76p-34;

  Kernels() {}

  /** A new instance of the named subclass that uses the Vector API, or else {@code plain}. */
  @SuppressWarnings("unchecked")
  public static <T> T vectorised(String className, T plain) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return plain;
    }
    try {
      Class<?> type = VectorClasses.load(className, plain.getClass());
      var constructor = type.asSubclass(plain.getClass()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (T) constructor.newInstance();
    } catch (IOException | ReflectiveOperationException | LinkageError e) {
      // The incubating API may change in a later Java; the plain loops always work.
      return plain;
    }
  }

  /**
   * Adds A B to C, where C is the leading {@code rows} by {@code columns} block of {@code c}, and
   * {@code inner} columns of {@code a} meet as many rows of {@code b}. C shares no row with A or B.
   */
  public void multiplyAdd(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int columns) {
    for (int r = 0; r < rows; r++) {
      double[] sums = c[r];
      for (int k = 0; k < inner; k++) {
        double weight = a[r][k];
        double[] row = b[k];
        for (int j = 0; j < columns; j++) {
          sums[j] += weight * row[j];
        }
      }
    }
  }

  /**
   * Sets the first {@code columns} values of {@code sums} to a weighted sum of rows of {@code b}:
   * {@code weights[k]} times {@code b[picks[k]]}, for k from {@code from} to {@code to - 1}. That
   * is one row of a sparse matrix times B.
   */
  public void combineRows(
      int[] picks, double[] weights, int from, int to, double[][] b, double[] sums, int columns) {
    Arrays.fill(sums, 0, columns, 0);
    for (int k = from; k < to; k++) {
      double weight = weights[k];
      double[] row = b[picks[k]];
      for (int j = 0; j < columns; j++) {
        sums[j] += weight * row[j];
      }
    }
  }

  /** Adds {@code a[i + k] * b[j + k]} to {@code sums[at + k]}, for k below {@code count}. */
  public void addProducts(double[] a, int i, double[] b, int j, double[] sums, int at, int count) {
    for (int k = 0; k < count; k++) {
      sums[at + k] += a[i + k] * b[j + k];
    }
  }

  /**
   * Replaces {@code values[from]} to {@code values[to - 1]} by their hyperbolic tangents, to within
   * 5 ulp. The result is odd in its argument and never beyond ±1; NaN stays NaN.
   */
  public void tanh(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = tanh(values[i]);
    }
  }

  /**
   * One value of {@link #tanh(double[], int, int)}. With |x| = y + k ln(2) / 2, the Padé
   * approximant tanh y = odd / even joins s = 2^k by the addition theorem, so there is one
   * division.
   */
  public static double tanh(double x) {
    double size = Math.abs(x) > SATURATED ? SATURATED : Math.abs(x);
    double rounded = size * TWO_OVER_LN2 + ROUNDER;
    double k = rounded - ROUNDER;
    double s = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << 52);
    double y = size - k * HALF_LN2_HIGH - k * HALF_LN2_LOW;
    double y2 = y * y;
    double even = ((y2 * (1.0 / 10395) + 2.0 / 99) * y2 + 5.0 / 11) * y2 + 1;
    double odd = (y2 * (1.0 / 495) + 4.0 / 33) * y2 * y + y;
    double gap = even - odd;
    double rise = (s - 1) * (even + odd) * 0.5 + odd;
    return Math.copySign(rise / (rise + gap), x);
  }
}
