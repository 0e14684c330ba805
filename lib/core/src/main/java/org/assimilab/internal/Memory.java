package org.assimilab.internal;

/** Refuses at once what would not fit in memory. */
public final class Memory {
  private static final long ARRAY_OVERHEAD_BYTES = 24;

  /** What may be live: the parallel collector's two survivor spaces can take 2/9 of the heap. */
  private static final double USABLE = 0.77;

  /** A smaller share of the heap is not worth a collection to look for room. */
  private static final double NEGLIGIBLE = 0.01;

  private static final double HEAP = Runtime.getRuntime().maxMemory();

  private Memory() {}

  /** The size of a matrix of doubles. */
  public static double bytes(long rows, long columns) {
    return rows * (8.0 * columns + ARRAY_OVERHEAD_BYTES);
  }

  /** A new matrix of zeros, once {@link #requireFree} has found room for it. */
  public static double[][] matrix(String what, int rows, int columns, String remedy) {
    requireFree(what, bytes(rows, columns), remedy);
    return new double[rows][columns];
  }

  /** Throws unless this many more bytes fit in the Java heap, beside all that it already holds. */
  public static void requireFree(String what, double bytes, String remedy) {
    if (bytes < NEGLIGIBLE * HEAP || bytes <= free()) {
      return;
    }
    // Garbage counts as used until it is collected.
    System.gc();
    double free = free();
    if (bytes > free) {
      throw new IllegalArgumentException(
          Text.format(
              "%s would need %.0f MB, but only %.0f MB of the Java heap's %.0f MB can be spared: %s, or give Java more memory.",
              what, bytes / 1e6, free / 1e6, HEAP / 1e6, remedy));
    }
  }

  private static double free() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(0, USABLE * HEAP - (runtime.totalMemory() - runtime.freeMemory()));
  }

  /** Throws if a matrix of doubles would take more than half of the Java heap. */
  public static void requireRoom(String what, long rows, long columns, String remedy) {
    double bytes = bytes(rows, columns);
    double limit = Runtime.getRuntime().maxMemory() / 2.0;
    if (bytes > limit) {
      throw new IllegalArgumentException(
          Text.format(
              "%s (%d x %d values) needs %.0f MB, past the limit of half the Java heap (%.0f MB):"
                  + " %s, or give Java more memory.",
              what, rows, columns, bytes / 1e6, limit / 1e6, remedy));
    }
  }
}
