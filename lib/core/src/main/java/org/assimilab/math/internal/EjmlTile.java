package org.assimilab.math.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** A {@link Tile} in pure Java, for platforms where OpenBLAS does not load. */
public final class EjmlTile implements Tile {
  private final DMatrixRMaj matrix;

  /** A tile of zeros. */
  public EjmlTile(int rows, int columns) {
    matrix = new DMatrixRMaj(rows, columns);
  }

  @Override
  public void setRow(int row, double[] values, int from) {
    System.arraycopy(values, from, matrix.data, row * matrix.numCols, matrix.numCols);
  }

  @Override
  public void getRow(int row, double[] values, int from) {
    System.arraycopy(matrix.data, row * matrix.numCols, values, from, matrix.numCols);
  }

  @Override
  public void addInnerProducts(double sign, Tile a, Tile b, int depth) {
    CommonOps_DDRM.multAddTransA(sign, top(a, depth), top(b, depth), matrix);
  }

  @Override
  public void subtractProduct(Tile a, Tile b) {
    CommonOps_DDRM.multAdd(-1, of(a), of(b), matrix);
  }

  @Override
  public boolean factor() {
    return new CholeskyDecompositionInner_DDRM(false).decompose(matrix);
  }

  @Override
  public void divideBy(Tile upper, boolean transposed) {
    int rows = matrix.numRows;
    int columns = matrix.numCols;
    if (transposed) {
      double[] lower = CommonOps_DDRM.transpose(of(upper), null).data;
      TriangularSolver_DDRM.solveL(lower, matrix.data, rows, columns);
    } else {
      TriangularSolver_DDRM.solveU(of(upper).data, 0, rows, rows, matrix.data, 0, columns, columns);
    }
  }

  @Override
  public void close() {
    // The garbage collector frees the array.
  }

  private static DMatrixRMaj of(Tile tile) {
    return ((EjmlTile) tile).matrix;
  }

  private static DMatrixRMaj top(Tile tile, int rows) {
    return DMatrixRMaj.wrap(rows, of(tile).numCols, of(tile).data);
  }
}
