package org.assimilab.space.internal;

/** The horizontal cells of a space, row by row, before any mask. It is immutable. */
public sealed interface Mesh permits StraightMesh, CurvedMesh, ScatteredMesh {
  /** The number of rows; 1 for scattered points. */
  int rows();

  /** The number of cells in a row. */
  int columns();

  /** How distance is measured. */
  Metric metric();

  /** Writes a cell's coordinates from this index on. */
  void coordinates(int cell, double[] into, int at);

  /** A cell's area, in the square of the distance's unit; equal for scattered points. */
  double area(int cell);

  /** The typical distance between neighbouring cells; NaN if there is none. */
  double gridLength();

  /** Whether the last column adjoins the first. */
  boolean wrapsInX();

  /** How to interpolate to a place; null if it lies outside. */
  Stencil around(double[] coordinates);

  /** The number of cells. */
  default int cells() {
    return rows() * columns();
  }

  /** A new probe at a cell. */
  default double[] probe(int cell) {
    double[] probe = new double[metric().width()];
    coordinates(cell, probe, 0);
    metric().embed(probe, 0);
    return probe;
  }

  /** These cells in bins, or with null all cells. */
  default Bins bins(int[] cells) {
    int width = metric().width();
    int count = cells == null ? cells() : cells.length;
    double[] probes = new double[Math.multiplyExact(count, width)];
    for (int k = 0; k < count; k++) {
      coordinates(cells == null ? k : cells[k], probes, k * width);
      metric().embed(probes, k * width);
    }
    return new Bins(metric(), probes, 0);
  }
}
