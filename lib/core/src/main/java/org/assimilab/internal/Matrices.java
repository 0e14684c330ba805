package org.assimilab.internal;

import java.util.function.Consumer;

/** Arithmetic on matrices kept as arrays of rows. Shapes are the caller's care. */
public final class Matrices {
  private Matrices() {}

  /** An independent copy. */
  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }

  /** Transposes a square matrix in place. */
  public static void transpose(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < i; j++) {
        double value = row[j];
        row[j] = matrix[j][i];
        matrix[j][i] = value;
      }
    }
  }

  /** Replaces a square matrix by the mean of itself and its transpose. */
  public static void symmetrise(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] + matrix[j][i]) / 2;
        matrix[j][i] = row[j];
      }
    }
  }

  /** Replaces a symmetric S by A S Aᵀ, given what multiplies a vector by A in place. */
  public static void sandwich(double[][] symmetric, Consumer<double[]> multiply) {
    for (double[] row : symmetric) {
      multiply.accept(row);
    }
    transpose(symmetric);
    for (double[] row : symmetric) {
      multiply.accept(row);
    }
  }

  /** vᵀ S v. A zero in v costs next to nothing. */
  public static double quadratic(double[][] matrix, double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      if (v[i] != 0) {
        sum += v[i] * Vectors.dot(matrix[i], v);
      }
    }
    return sum;
  }
}
