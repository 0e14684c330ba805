package org.assimilab.internal;

import java.util.Arrays;

/** Arithmetic on plain arrays. Lengths are the caller's care. */
public final class Vectors {
  private Vectors() {}

  /** The dot product. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** The dot product of the first {@code length} values. */
  public static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The Euclidean length. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** The root of the mean square. */
  public static double rms(double[] a) {
    return Math.sqrt(dot(a, a) / a.length);
  }

  /** Adds {@code factor} times {@code x} to the leading values of {@code sum}. */
  public static void addScaled(double[] sum, double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Returns {@code a + factor * b} as a new array. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, factor, b);
    return sum;
  }

  /** Writes the sum of {@code weights[i] * vectors[i]} into {@code result}. */
  public static void combine(double[][] vectors, double[] weights, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < vectors.length; i++) {
      addScaled(result, weights[i], vectors[i]);
    }
  }
}
