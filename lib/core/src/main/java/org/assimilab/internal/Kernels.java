package org.assimilab.internal;

import java.io.IOException;

/**
 * The hot loops, in plain Java. {@link #BEST} replaces them with Vector API versions when Java was
 * started with {@code --add-modules jdk.incubator.vector}. Both do the same roundings in the same
 * order (no fused multiply-add), so results do not depend on the flag or on the vector width.
 */
public class Kernels {
  /** The fastest implementation that this Java can run. */
  public static final Kernels BEST =
      vectorised("org.assimilab.internal.SimdKernels", new Kernels());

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

  /** Adds {@code a[i + k] * b[j + k]} to {@code sums[at + k]}, for k below {@code count}. */
  public void addProducts(double[] a, int i, double[] b, int j, double[] sums, int at, int count) {
    for (int k = 0; k < count; k++) {
      sums[at + k] += a[i + k] * b[j + k];
    }
  }
}
