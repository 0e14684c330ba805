package org.assimilab.model.internal.qg;

/**
 * The layout of one layer of the channel while it is stepped: a flat array with a halo, so that a
 * neighbour is always a fixed offset away and every loop is one long run.
 */
public final class QgField {
  public static final int ROWS = 20;
  public static final int COLUMNS = 40;
  static final int POINTS = ROWS * COLUMNS;

  /** The reach of the bicubic stencil. */
  static final int HALO = 2;

  /** The offset to the northern neighbour. */
  static final int NORTH = COLUMNS + 2 * HALO;

  /** Loops run from here to {@link #END}: the 20 rows with their halo columns, 55 x 16 values. */
  static final int FIRST = (HALO + 1) * NORTH;

  static final int END = FIRST + ROWS * NORTH;
  static final int LENGTH = END + FIRST;

  private QgField() {}

  /** Where a point lies; rows and columns may reach into the halo. */
  static int at(int row, int column) {
    return FIRST + row * NORTH + HALO + column;
  }

  /** Copies a layer of a state in, leaving the halo alone. */
  static void load(double[] state, int layer, double[] field) {
    for (int row = 0; row < ROWS; row++) {
      System.arraycopy(state, layer * POINTS + row * COLUMNS, field, at(row, 0), COLUMNS);
    }
  }

  /** Copies a field out to a layer of a state. */
  static void store(double[] field, double[] state, int layer) {
    for (int row = 0; row < ROWS; row++) {
      System.arraycopy(field, at(row, 0), state, layer * POINTS + row * COLUMNS, COLUMNS);
    }
  }

  /** Fills the halo columns from the other side of the channel. */
  static void wrap(double[] field) {
    for (int west = at(0, 0); west < END; west += NORTH) {
      int east = west + COLUMNS;
      field[west - 2] = field[east - 2];
      field[west - 1] = field[east - 1];
      field[east] = field[west];
      field[east + 1] = field[west + 1];
    }
  }

  /** The adjoint of {@link #wrap}: adds the halo columns to the points they stand for. */
  static void fold(double[] field) {
    for (int west = at(0, 0); west < END; west += NORTH) {
      int east = west + COLUMNS;
      field[east - 2] += field[west - 2];
      field[east - 1] += field[west - 1];
      field[west] += field[east];
      field[west + 1] += field[east + 1];
    }
  }

  /** Sets the halo columns to zero. */
  static void clearHalo(double[] field) {
    for (int west = at(0, 0); west < END; west += NORTH) {
      field[west - 2] = 0;
      field[west - 1] = 0;
      field[west + COLUMNS] = 0;
      field[west + COLUMNS + 1] = 0;
    }
  }
}
