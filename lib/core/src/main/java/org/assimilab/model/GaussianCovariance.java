package org.assimilab.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;

/**
 * See {@link Covariance#gaussian}. The covariance is a Kronecker product of three small matrices,
 * so its symmetric root is the product of theirs, applied one direction at a time.
 */
final class GaussianCovariance implements Covariance {
  private final Grid grid;
  private final String description;
  private final double[][] eastward;
  private final double[][] northward;
  private final double[][] upward;

  GaussianCovariance(Grid grid, double deviation, double length, double betweenLayers) {
    Checks.nonNegative("The standard deviation", deviation);
    Checks.positive("The correlation length", length);
    Checks.between("The correlation between layers", betweenLayers, 0, 1);
    this.grid = grid;
    IntToDoubleFunction bell = d -> StrictMath.exp(-0.5 * (d / length) * (d / length));
    int ring = grid.columns();
    eastward = rootOf(ring, d -> bell.applyAsDouble(Math.min(d, ring - d)));
    northward = rootOf(grid.rows(), bell);
    upward = rootOf(grid.layers(), d -> deviation * deviation * (d == 0 ? 1 : betweenLayers));
    description =
        Text.format(
            "Gaussian covariance: deviation %s, length %s grid lengths, %s between layers",
            Text.number(deviation), Text.number(length), Text.number(betweenLayers));
  }

  private static double[][] rootOf(int size, IntToDoubleFunction ofDistance) {
    double[][] matrix = new double[SymmetricRoot.requireSmall(size)][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = ofDistance.applyAsDouble(Math.abs(i - j));
      }
    }
    return SymmetricRoot.of(matrix, Double.POSITIVE_INFINITY);
  }

  @Override
  public int size() {
    return grid.size();
  }

  @Override
  public int rank() {
    return size();
  }

  @Override
  public Root root() {
    return new SeparableRoot();
  }

  @Override
  public String toString() {
    return description;
  }

  private final class SeparableRoot implements Root {
    private final int rows = grid.rows();
    private final int columns = grid.columns();
    private final double[][] before = new double[rows][columns];
    private final double[][] between = new double[rows][columns];
    private final double[] row = new double[columns];

    @Override
    public void multiply(double[] v, double[] x) {
      for (int layer = 0; layer < grid.layers(); layer++) {
        clear(before);
        for (int other = 0; other < grid.layers(); other++) {
          for (int r = 0; r < rows; r++) {
            System.arraycopy(v, (other * rows + r) * columns, row, 0, columns);
            Vectors.addScaled(before[r], upward[layer][other], row);
          }
        }
        Kernels.BEST.multiplyAdd(before, eastward, clear(between), rows, columns, columns);
        Kernels.BEST.multiplyAdd(northward, between, clear(before), rows, rows, columns);
        for (int r = 0; r < rows; r++) {
          System.arraycopy(before[r], 0, x, (layer * rows + r) * columns, columns);
        }
      }
    }

    @Override
    public void multiplyTransposed(double[] x, double[] v) {
      multiply(x, v);
    }

    private static double[][] clear(double[][] field) {
      for (double[] values : field) {
        Arrays.fill(values, 0);
      }
      return field;
    }
  }
}
