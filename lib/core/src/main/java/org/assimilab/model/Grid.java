package org.assimilab.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.space.Space;

/**
 * How a state lies on a channel: layers of rows of columns, the column varying fastest. Columns
 * wrap round and rows do not. A ring such as Lorenz-96 is one layer of one row. All count from 0.
 *
 * @param layers the number of layers
 * @param rows the number of rows, from south to north
 * @param columns the number of columns, from west to east
 */
public record Grid(int layers, int rows, int columns) {
  /** Checks the sizes. */
  public Grid {
    Checks.atLeast("The number of layers", layers, 1);
    Checks.atLeast("The number of rows", rows, 1);
    Checks.atLeast("The number of columns", columns, 1);
    Checks.require(
        (double) layers * rows * columns < Integer.MAX_VALUE,
        "The grid is %d x %d x %d: give fewer than 2^31 points.",
        layers,
        rows,
        columns);
  }

  /** A ring of this many variables. */
  public static Grid ring(int size) {
    return new Grid(1, 1, size);
  }

  /** The same as a space, in grid lengths, whose levels are the layers' numbers. */
  public Space space() {
    Space flat = rows == 1 ? Space.ring(columns) : Space.rectangle(rows, columns).periodicX();
    return layers == 1
        ? flat
        : flat.levels("layer", "", IntStream.range(0, layers).asDoubleStream().toArray());
  }

  /** The number of values in a state. */
  public int size() {
    return layers * rows * columns;
  }

  /** Where a grid point lies in the state. */
  public int index(int layer, int row, int column) {
    Checks.index("The layer", layer, layers);
    Checks.index("The row", row, rows);
    return (layer * rows + row) * columns + Checks.index("The column", column, columns);
  }

  /** A copy of one layer of a state, [row][column]. */
  public double[][] layer(double[] state, int layer) {
    Checks.length("The state", state, size());
    double[][] field = new double[rows][];
    for (int row = 0; row < rows; row++) {
      int from = index(layer, row, 0);
      field[row] = Arrays.copyOfRange(state, from, from + columns);
    }
    return field;
  }
}
