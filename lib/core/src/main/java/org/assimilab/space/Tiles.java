package org.assimilab.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/**
 * A space cut into rectangles of cells, row by row, each with all its variables and levels. Those
 * at the far edges may be smaller. Scattered points are cut like a line. It is immutable.
 */
public final class Tiles {
  private final Space space;
  private final int rows;
  private final int columns;

  private Tiles(Space space, int rows, int columns) {
    this.space = space;
    this.rows = Math.min(Checks.atLeast("A tile's rows", rows, 1), space.rows());
    this.columns = Math.min(Checks.atLeast("A tile's columns", columns, 1), space.columns());
  }

  /** Tiles of so many rows and columns. */
  public static Tiles of(Space space, int rows, int columns) {
    return new Tiles(space, rows, columns);
  }

  /** The space that is cut. */
  public Space space() {
    return space;
  }

  /** The rows of a whole tile. */
  public int rows() {
    return rows;
  }

  /** The columns of a whole tile. */
  public int columns() {
    return columns;
  }

  /** The number of tiles. */
  public int count() {
    return across() * ((space.rows() - 1) / rows + 1);
  }

  private int across() {
    return (space.columns() - 1) / columns + 1;
  }

  /** Writes a tile's unmasked points into an array with room for a whole tile; returns how many. */
  public int points(int tile, int[] points) {
    int south = Checks.index("The tile", tile, count()) / across() * rows;
    int west = tile % across() * columns;
    int count = 0;
    for (int row = south; row < south + Math.min(rows, space.rows() - south); row++) {
      for (int c = west; c < west + Math.min(columns, space.columns() - west); c++) {
        int point = space.point(row, c);
        if (point >= 0) {
          points[count++] = point;
        }
      }
    }
    return count;
  }

  /** Where a tile's values lie in the state: layer after layer, and in each row by row. */
  public int[] values(int tile) {
    int[] points = new int[rows * columns];
    return inEveryLayer(Arrays.copyOf(points, points(tile, points)));
  }

  private int[] inEveryLayer(int[] points) {
    return IntStream.range(0, space.size() / space.points())
        .flatMap(layer -> Arrays.stream(points).map(point -> layer * space.points() + point))
        .toArray();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tiles that
        && rows == that.rows
        && columns == that.columns
        && space.equals(that.space);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * space.hashCode() + rows) + columns;
  }

  @Override
  public String toString() {
    return Text.format("%d tiles of %d × %d", count(), rows, columns);
  }
}
