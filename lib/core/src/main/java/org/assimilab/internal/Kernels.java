package org.assimilab.internal;

/**
 * The hot loops, in plain Java. {@link #BEST} replaces them with Vector API versions when Java was
 * started with {@code --add-modules jdk.incubator.vector}. Both do the same roundings in the same
 * order (no fused multiply-add), so results do not depend on the flag or on the vector width.
 */
public class Kernels {
  /** The fastest implementation that this Java can run. */
  public static final Kernels BEST = load();

  Kernels() {}

  private static Kernels load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new Kernels();
    }
    try {
      return Class.forName("org.assimilab.internal.SimdKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The incubating API may change in a later Java; the plain loops always work.
      return new Kernels();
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
}
