package org.assimilab.filter.internal;

import org.assimilab.diff.internal.WrittenLoop;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Products;
import org.ejml.data.DMatrixRMaj;

/** Operations on the leading blocks of scratch matrices, whose used size changes between cycles. */
public final class Blocks {
  private static final int VECTOR = WrittenLoop.WIDTH;

  private Blocks() {}

  /** The matrix itself if it is large enough, else a new one. */
  public static double[][] atLeast(double[][] matrix, int rows, int columns) {
    int width = matrix.length == 0 ? 0 : matrix[0].length;
    return matrix.length >= rows && width >= columns
        ? matrix
        : scratch(Math.max(rows, matrix.length), Math.max(columns, width));
  }

  /** A new matrix, or a refusal if the heap has no room for it. */
  public static double[][] scratch(int rows, int columns) {
    return Memory.matrix(
        "The filter's work space", rows, columns, "use fewer members or observations");
  }

  /** A length that fills whole vectors. */
  public static int padded(int length) {
    return (length + VECTOR - 1) / VECTOR * VECTOR;
  }

  /** A new square matrix, whose rows are {@link #padded} with zeros. */
  public static double[][] square(int order) {
    return scratch(order, padded(order));
  }

  /** Writes the transpose of the leading rows and columns. */
  public static void transpose(double[][] from, double[][] to, int rows, int columns) {
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      for (int c = 0; c < columns; c++) {
        double[] row = to[c];
        row[r] = from[r][c];
        row[r + 1] = from[r + 1][c];
        row[r + 2] = from[r + 2][c];
        row[r + 3] = from[r + 3][c];
      }
    }
    for (; r < rows; r++) {
      for (int c = 0; c < columns; c++) {
        to[c][r] = from[r][c];
      }
    }
  }

  /** C = A B. */
  public static void multiply(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int columns) {
    Products.BEST.multiply(a, b, null, c, rows, inner, columns);
  }

  /** C += A B. */
  public static void multiplyAdd(
      double[][] a, double[][] b, double[][] c, int rows, int inner, int columns) {
    Products.BEST.multiply(a, b, c, c, rows, inner, columns);
  }

  /** Copies each row into a matrix of the same shape. */
  public static void copy(double[][] from, double[][] to) {
    for (int r = 0; r < from.length; r++) {
      System.arraycopy(from[r], 0, to[r], 0, from[r].length);
    }
  }

  /** Copies the leading rows and columns, to which it reshapes the target. */
  public static void copy(double[][] from, DMatrixRMaj to, int rows, int columns) {
    to.reshape(rows, columns);
    for (int r = 0; r < rows; r++) {
      System.arraycopy(from[r], 0, to.data, r * columns, columns);
    }
  }
}
