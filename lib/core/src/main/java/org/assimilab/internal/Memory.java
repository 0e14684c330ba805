package org.assimilab.internal;

/** Refuses at once what could never fit in memory. */
public final class Memory {
  private static final long ARRAY_OVERHEAD_BYTES = 24;

  private Memory() {}

  /** Throws if a matrix of doubles would take more than half of the Java heap. */
  public static void requireRoom(String what, long rows, long columns, String remedy) {
    double bytes = rows * (8.0 * columns + ARRAY_OVERHEAD_BYTES);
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
