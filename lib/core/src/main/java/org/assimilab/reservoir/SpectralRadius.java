package org.assimilab.reservoir;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.progress.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The largest modulus of a sparse matrix's eigenvalues. With signed weights many complex ones crowd
 * the rim, so power iteration alone does not converge. It does leave only those few, and Arnoldi's
 * method then tells them apart.
 */
final class SpectralRadius {
  private static final int POWER_STEPS = 600;
  private static final int ARNOLDI_STEPS = 40;
  private static final double EXHAUSTED = 1e-9;

  private SpectralRadius() {}

  /** The radius of a square matrix; 0 if its graph has no loop. */
  static double of(Connections matrix, RandomGenerator random) {
    double[] vector = Seeds.gaussian(random, matrix.rows());
    double[] next = new double[vector.length];
    for (int step = 0; step < POWER_STEPS; step++) {
      Progress.checkStop();
      matrix.multiply(vector, next);
      double length = Vectors.norm(next);
      if (length == 0) {
        return 0;
      }
      for (int i = 0; i < vector.length; i++) {
        vector[i] = next[i] / length;
      }
    }
    DMatrixRMaj projected = arnoldi(matrix, vector);
    var eigen = DecompositionFactory_DDRM.eig(projected.numRows, false, false);
    if (!eigen.decompose(projected)) {
      throw new IllegalStateException("The spectral radius did not converge: try another seed.");
    }
    double radius = 0;
    for (int k = 0; k < eigen.getNumberOfEigenvalues(); k++) {
      radius = Math.max(radius, eigen.getEigenvalue(k).getMagnitude());
    }
    return radius;
  }

  /** The matrix in an orthonormal basis of the start's images. */
  private static DMatrixRMaj arnoldi(Connections matrix, double[] start) {
    DMatrixRMaj hessenberg = new DMatrixRMaj(ARNOLDI_STEPS + 1, ARNOLDI_STEPS);
    double[][] basis = new double[ARNOLDI_STEPS + 1][];
    basis[0] = start;
    int size = 0;
    while (size < ARNOLDI_STEPS) {
      double[] next = new double[start.length];
      matrix.multiply(basis[size], next);
      double before = Vectors.norm(next);
      for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k <= size; k++) {
          double along = Vectors.dot(basis[k], next);
          hessenberg.add(k, size, along);
          Vectors.addScaled(next, -along, basis[k]);
        }
      }
      double left = Vectors.norm(next);
      size++;
      if (left <= EXHAUSTED * before) {
        break;
      }
      hessenberg.set(size, size - 1, left);
      for (int i = 0; i < next.length; i++) {
        next[i] /= left;
      }
      basis[size] = next;
    }
    return CommonOps_DDRM.extract(hessenberg, 0, size, 0, size);
  }
}
