package org.assimilab.math.internal;

/** A function's derivative J at one point. No product may write into its own argument. */
public interface Jacobian {
  /** Takes J at this point, in place of what it was. */
  void takeAt(double[] point);

  /** Writes J d into the leading values of {@code result}. */
  void times(double[] d, double[] result);

  /** Adds Jᵀ s to {@code sum}. */
  void addTransposed(double[] s, double[] sum);
}
