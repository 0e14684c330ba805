package org.assimilab.math.internal;

import java.util.Arrays;

/**
 * Sorts a pattern's columns into groups, or colours, in which no two share a row. One difference
 * then serves a whole group (Curtis, Powell and Reid 1974).
 */
final class Colouring {
  private static final int NONE = -1;

  /** For each column, its rows. */
  final Pattern byColumn;

  /** For each entry of that, its number in the pattern. */
  final int[] entries;

  /** The columns of each colour. An empty column has none. */
  final int[][] groups;

  private final int[] colours;

  /** Columns keep their {@code earlier} colours where they can, unless that is null. */
  Colouring(Pattern pattern, Colouring earlier) {
    Pattern.Transposed transposed = pattern.transposed();
    byColumn = transposed.pattern();
    entries = transposed.entries();
    if (earlier == null) {
      colours = new int[pattern.width()];
      Arrays.fill(colours, NONE);
    } else {
      colours = earlier.colours.clone();
      dropClashes(pattern);
    }
    colourTheRest(pattern);
    groups = groups();
  }

  private void dropClashes(Pattern pattern) {
    int[] lastRow = new int[colours.length];
    for (int r = 0; r < pattern.rows(); r++) {
      for (int e = pattern.starts()[r]; e < pattern.starts()[r + 1]; e++) {
        int colour = colours[pattern.columns()[e]];
        if (colour != NONE && lastRow[colour] == r + 1) {
          colours[pattern.columns()[e]] = NONE;
        } else if (colour != NONE) {
          lastRow[colour] = r + 1;
        }
      }
    }
  }

  /** Gives each column the first colour that none of its rows has yet. */
  private void colourTheRest(Pattern pattern) {
    int[] starts = pattern.starts();
    int[] columns = pattern.columns();
    int[] barredFor = new int[colours.length + 1];
    for (int j = 0; j < colours.length; j++) {
      if (colours[j] != NONE || byColumn.starts()[j] == byColumn.starts()[j + 1]) {
        continue;
      }
      for (int k = byColumn.starts()[j]; k < byColumn.starts()[j + 1]; k++) {
        int row = byColumn.columns()[k];
        for (int e = starts[row]; e < starts[row + 1]; e++) {
          barredFor[colours[columns[e]] - NONE] = j + 1;
        }
      }
      int colour = 0;
      while (barredFor[colour - NONE] == j + 1) {
        colour++;
      }
      colours[j] = colour;
    }
  }

  private int[][] groups() {
    int[] sizes = new int[Arrays.stream(colours).max().orElse(NONE) + 1];
    Arrays.stream(colours).filter(colour -> colour != NONE).forEach(colour -> sizes[colour]++);
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int j = colours.length - 1; j >= 0; j--) {
      if (colours[j] != NONE) {
        members[colours[j]][--sizes[colours[j]]] = j;
      }
    }
    return members;
  }
}
