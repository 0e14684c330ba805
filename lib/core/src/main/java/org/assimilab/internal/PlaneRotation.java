package org.assimilab.internal;

/** Givens rotations, which mix two vectors and keep the sum of their outer products. */
public final class PlaneRotation {
  private PlaneRotation() {}

  /** Replaces a and b by cos a + sin b and cos b - sin a, from this index on. */
  public static void apply(double cos, double sin, double[] a, double[] b, int from) {
    for (int i = from; i < a.length; i++) {
      double first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  }

  /** Rotates two vectors that are zero before this index, so that b is zero there too. */
  public static void eliminate(double[] a, double[] b, int index) {
    if (b[index] != 0) {
      double length = Math.hypot(a[index], b[index]);
      apply(a[index] / length, b[index] / length, a, b, index + 1);
      a[index] = length;
      b[index] = 0;
    }
  }
}
