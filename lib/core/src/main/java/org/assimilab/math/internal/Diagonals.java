package org.assimilab.math.internal;

import java.util.Arrays;
import org.assimilab.internal.Kernels;

/**
 * An order in which to keep a sparse matrix's values, and its products. A stencil's entries lie
 * along diagonals. A run of those needs no indices and fills the vector lanes; any other entries
 * follow one by one.
 */
final class Diagonals {
  private static final int SHORTEST_RUN = 8;

  /** Runs end at multiples of this many rows, so that neighbouring diagonals meet in the cache. */
  private static final int LONGEST_RUN = 1024;

  private final int[] runRows;
  private final int[] runColumns;
  private final int[] runStarts;
  private final int[] looseRows;
  private final int[] looseColumns;

  /** Writes into {@code slots} where each entry of the pattern is kept. */
  Diagonals(Pattern pattern, int[] slots) {
    int[] columns = pattern.columns();
    int[] previous = aboveLeft(pattern);
    // The entries of a run from each one on.
    int[] lengths = new int[columns.length];
    Arrays.fill(lengths, 1);
    int runs = 0;
    int inRuns = 0;
    for (int e = columns.length - 1; e >= 0; e--) {
      if (previous[e] >= 0) {
        lengths[previous[e]] += lengths[e];
      } else if (lengths[e] >= SHORTEST_RUN) {
        runs++;
        inRuns += lengths[e];
      }
    }
    runRows = new int[runs];
    runColumns = new int[runs];
    runStarts = new int[runs + 1];
    looseRows = new int[columns.length - inRuns];
    looseColumns = new int[looseRows.length];
    for (int r = 0, run = 0, loose = 0; r < pattern.rows(); r++) {
      for (int e = pattern.starts()[r]; e < pattern.starts()[r + 1]; e++) {
        if (previous[e] >= 0 && slots[previous[e]] < inRuns) {
          slots[e] = slots[previous[e]] + 1;
        } else if (lengths[e] >= SHORTEST_RUN) {
          slots[e] = runStarts[run];
          runRows[run] = r;
          runColumns[run] = columns[e];
          runStarts[++run] = slots[e] + lengths[e];
        } else {
          slots[e] = inRuns + loose;
          looseRows[loose] = r;
          looseColumns[loose++] = columns[e];
        }
      }
    }
  }

  /** For each entry, the one that comes before it in its run, or -1. */
  private static int[] aboveLeft(Pattern pattern) {
    int[] starts = pattern.starts();
    int[] columns = pattern.columns();
    int[] previous = new int[columns.length];
    for (int r = 0; r < pattern.rows(); r++) {
      int above = starts[r % LONGEST_RUN == 0 ? r : r - 1];
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        while (above < starts[r] && columns[above] < columns[e] - 1) {
          above++;
        }
        previous[e] = above < starts[r] && columns[above] == columns[e] - 1 ? above : -1;
      }
    }
    return previous;
  }

  /** Adds the matrix of these values, times d, to {@code sum}. */
  void addProduct(double[] values, double[] d, double[] sum) {
    add(values, d, runColumns, looseColumns, sum, runRows, looseRows);
  }

  /** The same for its transpose. */
  void addTransposed(double[] values, double[] s, double[] sum) {
    add(values, s, runRows, looseRows, sum, runColumns, looseColumns);
  }

  private void add(
      double[] values,
      double[] from,
      int[] runsFrom,
      int[] looseFrom,
      double[] to,
      int[] runsTo,
      int[] looseTo) {
    for (int run = 0; run < runsFrom.length; run++) {
      int length = runStarts[run + 1] - runStarts[run];
      Kernels.BEST.addProducts(
          values, runStarts[run], from, runsFrom[run], to, runsTo[run], length);
    }
    int first = runStarts[runsFrom.length];
    for (int k = 0; k < looseFrom.length; k++) {
      to[looseTo[k]] += values[first + k] * from[looseFrom[k]];
    }
  }
}
