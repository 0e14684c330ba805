package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The symmetric square root of a symmetric matrix. */
public final class SymmetricRoot {
  private static final int LARGEST_ORDER = 2000;
  private static final double ROUNDING = 1e-9;

  /** How far below 0 an eigenvalue of the correlations may lie. */
  private static final double FORGIVEN = 1e-6;

  /**
   * A variance below this share of the largest may be all rounding, and its correlations nonsense.
   */
  private static final double NOISE = 1e-12;

  private SymmetricRoot() {}

  /** Checks that a user's matrix is a covariance, up to rounding. */
  public static double[][] ofCovariance(double[][] matrix) {
    int size = requireSmall(Checks.atLeast("The covariance's size", matrix.length, 1));
    for (int i = 0; i < size; i++) {
      Checks.finite("matrix[" + i + "]", Checks.length("Each row", matrix[i], size));
    }
    double rounding = ROUNDING * CommonOps_DDRM.elementMaxAbs(new DMatrixRMaj(matrix));
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(matrix[i][j] - matrix[j][i]) > rounding) {
          throw new IllegalArgumentException(
              Text.format(
                  "The covariance has %s at [%d][%d] but %s at [%3$d][%2$d]: give a symmetric"
                      + " matrix.",
                  matrix[i][j], i, j, matrix[j][i]));
        }
      }
    }
    double[][] root = of(matrix, size * rounding);
    if (keepsVariances(root, matrix)) {
      return root;
    }
    try {
      return throughCorrelations(matrix, 0);
    } catch (IllegalArgumentException perhapsRounding) {
      return throughCorrelations(matrix, NOISE * rounding / ROUNDING);
    }
  }

  private static boolean keepsVariances(double[][] root, double[][] matrix) {
    return IntStream.range(0, root.length)
        .allMatch(
            i ->
                matrix[i][i] <= 0
                    || Math.abs(Vectors.dot(root[i], root[i]) / matrix[i][i] - 1) <= ROUNDING);
  }

  /**
   * A root that is as exact for each variable, whatever its units. Variances up to the floor are
   * independent.
   */
  private static double[][] throughCorrelations(double[][] matrix, double floor) {
    int size = matrix.length;
    double[][] correlations = new double[size][size];
    for (int i = 0; i < size; i++) {
      correlations[i][i] = 1;
      for (int j = 0; j < i; j++) {
        if (matrix[i][i] > floor && matrix[j][j] > floor) {
          correlations[i][j] =
              (matrix[i][j] + matrix[j][i]) / 2 / Math.sqrt(matrix[i][i]) / Math.sqrt(matrix[j][j]);
          correlations[j][i] = correlations[i][j];
        }
      }
    }
    double[][] root = of(correlations, FORGIVEN);
    for (int i = 0; i < size; i++) {
      double[] row = root[i];
      double scale = Math.sqrt(Math.max(0, matrix[i][i])) / Vectors.norm(row);
      Arrays.setAll(row, k -> scale * row[k]);
    }
    return root;
  }

  /** Returns the order of a matrix, or refuses one too large to decompose. */
  public static int requireSmall(int order) {
    Checks.require(
        order <= LARGEST_ORDER,
        "The covariance needs the root of a matrix of order %d, past the limit of %d: use"
            + " Covariance.diagonal or ofRoot, or implement Covariance.",
        order,
        LARGEST_ORDER);
    Memory.requireRoom("The covariance's root", 4L * order, order, "use Covariance.ofRoot");
    return order;
  }

  /** Eigenvalues down to {@code -forgiven} count as zero; lower ones are refused. */
  static double[][] of(double[][] matrix, double forgiven) {
    int size = matrix.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    Checks.require(
        eigen.decompose(new DMatrixRMaj(matrix)),
        "The covariance's eigenvalues were not found: give its root to Covariance.ofRoot.");
    double[][] root = new double[size][size];
    for (int k = 0; k < size; k++) {
      Progress.checkStop();
      double value = eigen.getEigenvalue(k).real;
      Checks.require(
          value >= -forgiven,
          "The covariance has the eigenvalue %s: give a matrix with none below 0.",
          Text.number(value));
      double[] vector = eigen.getEigenVector(k).data;
      for (int i = 0; i < size && value > 0; i++) {
        Vectors.addScaled(root[i], Math.sqrt(value) * vector[i], vector);
      }
    }
    return root;
  }
}
