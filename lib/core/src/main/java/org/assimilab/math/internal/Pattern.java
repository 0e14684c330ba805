package org.assimilab.math.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a matrix may be other than zero. Row r has the entries from {@code starts[r]} up to {@code
 * starts[r + 1]}, in the order of their columns.
 *
 * @param columns the column of each entry
 * @param width the number of columns in the matrix
 */
record Pattern(int[] starts, int[] columns, int width) {
  int rows() {
    return starts.length - 1;
  }

  /** The same entries column by column, and for each of those its number in this pattern. */
  record Transposed(Pattern pattern, int[] entries) {}

  Transposed transposed() {
    int[] firsts = new int[width + 1];
    for (int column : columns) {
      firsts[column + 1]++;
    }
    Arrays.parallelPrefix(firsts, Integer::sum);
    int[] next = firsts.clone();
    int[] rows = new int[columns.length];
    int[] entries = new int[columns.length];
    for (int r = 0; r < rows(); r++) {
      for (int e = starts[r]; e < starts[r + 1]; e++) {
        int place = next[columns[e]]++;
        rows[place] = r;
        entries[place] = e;
      }
    }
    return new Transposed(new Pattern(firsts, rows, rows()), entries);
  }

  /**
   * This pattern with the entries of {@code found} too, or itself if it has them all. Row k of
   * {@code found} is row {@code rows[k]} here. A row that would grow past {@code most} entries
   * keeps only those found.
   */
  Pattern with(int[] rows, Pattern found, int most) {
    int[] newStarts = new int[starts.length];
    int[] merged = new int[columns.length + found.columns.length];
    boolean grown = false;
    for (int r = 0, k = 0; r < rows(); r++) {
      int count = starts[r + 1] - starts[r];
      if (k < rows.length && rows[k] == r) {
        int[] both = IntStream.concat(row(r), found.row(k)).sorted().distinct().toArray();
        grown |= both.length > count;
        int[] kept = both.length > most ? found.row(k).toArray() : both;
        count = kept.length;
        System.arraycopy(kept, 0, merged, newStarts[r], count);
        k++;
      } else {
        System.arraycopy(columns, starts[r], merged, newStarts[r], count);
      }
      newStarts[r + 1] = newStarts[r] + count;
    }
    return grown ? new Pattern(newStarts, Arrays.copyOf(merged, newStarts[rows()]), width) : this;
  }

  private IntStream row(int r) {
    return Arrays.stream(columns, starts[r], starts[r + 1]);
  }
}
