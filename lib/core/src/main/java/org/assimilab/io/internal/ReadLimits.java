package org.assimilab.io.internal;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;

/** The sizes past which a data file is refused, before any room is taken for it. */
public final class ReadLimits {
  public static final long TEXT_BYTES = 250_000_000;
  public static final int LINE_CHARACTERS = 4_000_000;
  public static final int ROWS = 5_000_000;
  public static final int COLUMNS = 100_000;
  static final long VALUES = 25_000_000;

  private ReadLimits() {}

  /** The most bytes of text, or of anything unpacked, that are held in memory. */
  public static long heldBytes() {
    // The bytes, and then up to two for each character, twice over while they are decoded.
    return Math.min(TEXT_BYTES, Runtime.getRuntime().maxMemory() / 5);
  }

  /** Refuses a table that is past a limit or too large for the heap. */
  public static void requireRoom(long rows, long columns, String remedy) {
    Checks.require(rows <= ROWS, "%,d rows are past the limit of %,d: %s.", rows, ROWS, remedy);
    Checks.require(
        columns <= COLUMNS, "%,d columns are past the limit of %,d: %s.", columns, COLUMNS, remedy);
    Checks.require(
        rows * columns <= VALUES,
        "%,d rows of %,d columns are past the limit of %,d values: %s.",
        rows,
        columns,
        VALUES,
        remedy);
    // The values are held twice while they are put in order.
    Memory.requireRoom("Reading", 2 * columns, rows, remedy);
  }
}
