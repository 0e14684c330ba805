package org.assimilab.observe;

import org.assimilab.internal.Checks;

/** Observation through a dense matrix. */
final class MatrixOperator implements ObservationOperator {
  private final double[][] rows;

  MatrixOperator(double[][] matrix) {
    rows = new double[Checks.atLeast("The matrix's number of rows", matrix.length, 1)][];
    for (int j = 0; j < rows.length; j++) {
      String name = "Row " + j + " of the matrix";
      rows[j] = Checks.finite(name, Checks.length(name, matrix[j], matrix[0].length)).clone();
    }
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public void checkStateSize(int stateSize) {
    Checks.length("Each row of the observation matrix", rows[0], stateSize);
  }

  @Override
  public void apply(double[] state, double[] observed) {
    checkStateSize(state.length);
    for (int j = 0; j < rows.length; j++) {
      double sum = 0;
      for (int i = 0; i < state.length; i++) {
        sum += rows[j][i] * state[i];
      }
      observed[j] = sum;
    }
  }

  @Override
  public void tangent(double[] state, double[] dx, double[] dy) {
    apply(dx, dy);
  }

  @Override
  public void addAdjoint(double[] state, double[] dy, double[] dx) {
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < dx.length; i++) {
        dx[i] += rows[j][i] * dy[j];
      }
    }
  }
}
