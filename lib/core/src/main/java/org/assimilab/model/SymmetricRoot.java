package org.assimilab.model;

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
final class SymmetricRoot {
  private static final int LARGEST_ORDER = 2000;
  private static final double ROUNDING = 1e-9;

  private SymmetricRoot() {}

  /** Checks that a user's matrix is a covariance, up to rounding. */
  static double[][] ofCovariance(double[][] matrix) {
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
    return of(matrix, size * rounding);
  }

  static int requireSmall(int order) {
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
