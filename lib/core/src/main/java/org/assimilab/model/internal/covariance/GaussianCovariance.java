package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Covariance;
import org.assimilab.model.Grid;

/**
 * See {@link Covariance#gaussian}. The covariance is a Kronecker product of three matrices, so its
 * root is the product of theirs, applied one direction at a time. Short directions have a whole
 * matrix as their root, and long ones a root that costs n log n at most.
 */
public final class GaussianCovariance implements Covariance {
  /** The most points on a ring whose root is a whole matrix; the FFT gives that same root. */
  private static final int SHORT_RING = 500;

  /** A longer line has a cheaper root, but another one, which would change a seed's draws. */
  private static final int SHORT_LINE = 2000;

  /** A variance this near to 1 needs no scaling. */
  private static final double ROUNDING = 1e-12;

  private final Grid grid;
  private final String description;

  // The first two are null if either direction is long.
  private final double[][] eastward;
  private final double[][] northward;
  private final double[][] upward;

  /** Null if both directions are short. */
  private final Covariance large;

  /** The arguments are those of {@link Covariance#gaussian}. */
  public GaussianCovariance(Grid grid, double deviation, double length, double betweenLayers) {
    Checks.nonNegative("The standard deviation", deviation);
    Checks.positive("The correlation length", length);
    Checks.between("The correlation between layers", betweenLayers, 0, 1);
    this.grid = grid;
    IntToDoubleFunction bell = LineCovariances.bell(length);
    int ring = grid.columns();
    double[][] east = ring <= SHORT_RING ? ringRoot(ring, bell) : null;
    double[][] north = grid.rows() <= SHORT_LINE ? rootOf(grid.rows(), bell) : null;
    upward = rootOf(grid.layers(), d -> deviation * deviation * (d == 0 ? 1 : betweenLayers));
    boolean small = east != null && north != null;
    eastward = small ? east : null;
    northward = small ? north : null;
    large =
        small
            ? null
            : new ProductCovariance(
                Covariance.ofRoot(upward),
                new ProductCovariance(
                    north == null
                        ? LineCovariances.closed(grid.rows(), length, false)
                        : Covariance.ofRoot(north),
                    east == null ? new RingCovariance(ring, ring, bell) : Covariance.ofRoot(east)));
    description =
        Text.format(
            "Gaussian covariance: deviation %s, length %s grid lengths, %s between layers",
            Text.number(deviation), Text.number(length), Text.number(betweenLayers));
  }

  /**
   * Dropping the negative eigenvalues adds variance, the same at every point, which is taken out.
   */
  private static double[][] ringRoot(int ring, IntToDoubleFunction bell) {
    double[][] root = rootOf(ring, d -> bell.applyAsDouble(Math.min(d, ring - d)));
    double deviation = Vectors.norm(root[0]);
    if (Math.abs(deviation - 1) > ROUNDING) {
      for (double[] row : root) {
        Arrays.setAll(row, i -> row[i] / deviation);
      }
    }
    return root;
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
    return large == null ? size() : large.rank();
  }

  @Override
  public Root root() {
    return large == null ? new SeparableRoot() : large.root();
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
