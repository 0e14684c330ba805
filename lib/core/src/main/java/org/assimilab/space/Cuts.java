package org.assimilab.space;

import java.util.random.RandomGenerator;

/**
 * How {@link Tiles} cut a grid's rows, or its columns.
 *
 * @param length the grid's cells in this direction
 * @param size those of a whole tile
 * @param start the cell at which tile 0 starts, which may lie before a closed edge
 * @param halo the further cells on each side of a window
 */
record Cuts(int length, boolean periodic, int size, int start, int halo) {
  Cuts shifted(int cells) {
    int first = periodic ? Math.floorMod(cells, length) : -Math.floorMod(-(long) cells, size);
    return new Cuts(length, periodic, size, first, halo);
  }

  /** One tile that reaches from edge to edge has no seam to move. */
  int anyShift(RandomGenerator random) {
    return periodic || size < length ? random.nextInt(size) : 0;
  }

  /** A line has no neighbours across it. */
  Cuts withHalo(int cells) {
    return new Cuts(length, periodic, size, start, length == 1 ? 0 : cells);
  }

  int count() {
    return (int) ((length - 1L - (periodic ? 0 : start)) / size + 1);
  }

  boolean areWhole() {
    return length % size == 0 && (periodic || start == 0);
  }

  int window() {
    return size + 2 * halo;
  }

  /** The first position in a tile that is its own: those before lie beyond the edge. */
  int from(int tile) {
    return tile == 0 && start < 0 ? -start : 0;
  }

  /** The position after a tile's last own one. */
  int to(int tile) {
    return (int) Math.min(size, length - (long) tile * size - (periodic ? 0 : start));
  }

  /** The cell at a position counted from a tile's start. A closed edge is a mirror. */
  int cell(int tile, int position) {
    long cell = start + (long) tile * size + position;
    if (cell >= 0 && cell < length) {
      return (int) cell;
    }
    if (periodic) {
      return Math.floorMod(cell, length);
    }
    long folded = Math.floorMod(cell, 2L * length);
    return (int) Math.min(folded, 2L * length - 1 - folded);
  }
}
