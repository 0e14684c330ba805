package org.assimilab.model;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Vectors;
import org.assimilab.model.internal.schemes.ConstantLinearisation;

/**
 * The model x ← A x, for a square matrix A. With {@link #withNoise} it is the state equation of the
 * Kalman filter. Its time step is 1 unless set.
 *
 * <pre>{@code
 * LinearModel.of(new double[][] {{1, 1}, {0, 1}})   // a level and its trend
 * }</pre>
 */
public final class LinearModel implements DifferentiableModel {
  private final double[][] rows;
  private final double timeStep;

  private LinearModel(double[][] rows, double timeStep) {
    this.rows = rows;
    this.timeStep = timeStep;
  }

  /** The model whose every step multiplies the state by a copy of this matrix. */
  public static LinearModel of(double[][] matrix) {
    Checks.atLeast("The matrix's number of rows", matrix.length, 1);
    for (int i = 0; i < matrix.length; i++) {
      String name = "Row " + i + " of the square matrix";
      Checks.finite(name, Checks.length(name, matrix[i], matrix.length));
    }
    return new LinearModel(Matrices.copy(matrix), 1);
  }

  /** The same matrix, standing for a step of this length. */
  public LinearModel timeStep(double value) {
    return new LinearModel(rows, Checks.positive("The time step", value));
  }

  @Override
  public double timeStep() {
    return timeStep;
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public Stepper stepper() {
    double[] before = new double[rows.length];
    return state -> {
      System.arraycopy(state, 0, before, 0, before.length);
      for (int i = 0; i < rows.length; i++) {
        state[i] = Vectors.dot(rows[i], before);
      }
    };
  }

  @Override
  public Linearisation linearisation(int steps) {
    double[] after = new double[rows.length];
    return new ConstantLinearisation(
        stepper(),
        sensitivity -> {
          System.arraycopy(sensitivity, 0, after, 0, after.length);
          Vectors.combine(rows, after, sensitivity);
        });
  }

  @Override
  public String toString() {
    return "LinearModel[size=" + size() + ", timeStep=" + timeStep + "]";
  }
}
