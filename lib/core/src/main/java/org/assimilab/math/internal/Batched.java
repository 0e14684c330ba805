package org.assimilab.math.internal;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** A function for which a call costs more than a point does, so that differences take many. */
public interface Batched extends BiConsumer<double[], double[]> {
  /** Writes the function of each row of {@code from} into that row of {@code to}. */
  void acceptAll(double[][] from, double[][] to);

  /** Evaluates any function at the first rows: in one call, if it is of this kind. */
  static void evaluate(
      BiConsumer<double[], double[]> function, double[][] from, double[][] to, int rows) {
    if (function instanceof Batched batched) {
      batched.acceptAll(Arrays.copyOf(from, rows), Arrays.copyOf(to, rows));
      return;
    }
    for (int row = 0; row < rows; row++) {
      function.accept(from[row], to[row]);
    }
  }

  @Override
  default void accept(double[] from, double[] to) {
    acceptAll(new double[][] {from}, new double[][] {to});
  }
}
