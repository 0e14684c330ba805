package org.assimilab.diff.internal;

import java.util.Arrays;
import org.assimilab.internal.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;

/** EJML's decompositions of a stack of symmetric matrices. One that fails gives NaN. */
public final class Decompositions {
  private Decompositions() {}

  /** L⁻¹ for each matrix L Lᵀ. */
  public static Task.OnDoubles inverseCholesky(int order) {
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    var cholesky = new CholeskyDecompositionInner_DDRM(true);
    int size = order * order;
    return (inputs, result) -> {
      for (int at = 0; at < result.length; at += size) {
        System.arraycopy(inputs[0], at, matrix.data, 0, size);
        if (cholesky.decompose(matrix)) {
          TriangularSolver_DDRM.invertLower(matrix.data, order);
        } else {
          Arrays.fill(matrix.data, Double.NaN);
        }
        System.arraycopy(matrix.data, 0, result, at, size);
      }
    };
  }

  /**
   * For each matrix, its eigenvectors as rows and then a row of eigenvalues. One that is negative
   * only by the rounding of the matrix counts as zero.
   */
  public static Task.OnDoubles eigen(int order, boolean floats) {
    // EJML's own wrapper of these steps allocates on every call.
    var tridiagonal = new TridiagonalDecompositionHouseholder_DDRM();
    var helper = new SymmetricQREigenHelper_DDRM();
    var iteration = new SymmetricQrAlgorithm_DDRM(helper);
    DMatrixRMaj matrix = new DMatrixRMaj(order, order);
    DMatrixRMaj vectors = new DMatrixRMaj(order, order);
    double[] diagonal = new double[order];
    double[] beside = new double[order];
    int size = order * order;
    return (inputs, result) -> {
      for (int k = 0; k * size < inputs[0].length; k++) {
        int at = k * (size + order);
        System.arraycopy(inputs[0], k * size, matrix.data, 0, size);
        double rounding = order * (floats ? 0x1p-23 : 0x1p-52) * Vectors.norm(matrix.data);
        Arrays.fill(result, at, at + size + order, Double.NaN);
        if (!Double.isFinite(rounding) || !tridiagonal.decompose(matrix)) {
          continue;
        }
        tridiagonal.getDiagonal(diagonal, beside);
        helper.init(diagonal, beside, order);
        helper.setQ(tridiagonal.getQ(vectors, true));
        iteration.setFastEigenvalues(false);
        if (iteration.process(-1, null, null)) {
          System.arraycopy(vectors.data, 0, result, at, size);
          for (int i = 0; i < order; i++) {
            double value = iteration.getEigenvalue(i);
            result[at + size + i] = value < 0 && value > -rounding ? 0 : value;
          }
        }
      }
    };
  }
}
