package org.assimilab.math.internal;

/**
 * One row-major block of a large matrix, with the few operations that a blocked least-squares
 * solver needs. Each runs on the calling thread and is short, so the solver decides how work is
 * shared between cores and can stop between operations. Operands are of the same implementation.
 */
public interface Tile extends AutoCloseable {
  /** Makes tiles of zeros. */
  @FunctionalInterface
  interface Maker {
    /** A new tile. */
    Tile zeros(int rows, int columns);
  }

  /** OpenBLAS if it loads and {@code -Dassimilab.openblas=false} is not set, else EJML. */
  static Maker best() {
    return OpenBlasTile.AVAILABLE ? OpenBlasTile::new : EjmlTile::new;
  }

  /** Overwrites one row with as many values, from {@code values[from]} on. */
  void setRow(int row, double[] values, int from);

  /** Copies one row to {@code values[from]} on. */
  void getRow(int row, double[] values, int from);

  /** Adds sign AᵀB, over the first {@code depth} rows of both. If A is B, only the upper half. */
  void addInnerProducts(double sign, Tile a, Tile b, int depth);

  /** Subtracts A B. */
  void subtractProduct(Tile a, Tile b);

  /** Replaces the upper half by U, where UᵀU is this tile; false unless it is positive definite. */
  boolean factor();

  /** Multiplies from the left by the inverse of the upper triangle U, or of Uᵀ. */
  void divideBy(Tile upper, boolean transposed);

  @Override
  void close();
}
