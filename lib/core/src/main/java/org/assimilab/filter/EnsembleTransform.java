package org.assimilab.filter;

import java.util.Arrays;
import org.assimilab.model.DivergedException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The weights of the ETKF with the symmetric root (Hunt, Kostelich and Szunyogh 2007). With S the
 * scaled observed anomalies (N by m), d the scaled innovation and a = N - 1, the mean's weights are
 * w = (a I + S S')^-1 S d and the anomalies' are W = sqrt(a) (a I + S S')^(-1/2).
 *
 * <p>It decomposes S S' or S' S, whichever is smaller.
 */
final class EnsembleTransform {
  private final int members;

  /** One for each order, since an EJML decomposition goes wrong when it is reused at another. */
  private final SymmetricQRAlgorithmDecomposition_DDRM[] eigenOfOrder;

  private final DMatrixRMaj gramMatrix = new DMatrixRMaj(1, 1);
  private final double[][] gram;
  private final double[][] vectors;
  private final double[][] basis;
  private final double[][] weightedBasis;
  private final double[][] weights;
  private final double[] values;
  private final double[] projected;
  private final double[] meanWeights;
  private double[][] transposed = {};

  EnsembleTransform(int members) {
    this.members = members;
    eigenOfOrder = new SymmetricQRAlgorithmDecomposition_DDRM[members + 1];
    gram = new double[members][members];
    vectors = new double[members][members];
    basis = new double[members][members];
    weightedBasis = new double[members][members];
    weights = new double[members][members];
    values = new double[members];
    projected = new double[members];
    meanWeights = new double[members];
  }

  /**
   * Returns T, valid until the next call: analysis member n is the forecast mean plus the sum over
   * k of T[n][k] times anomaly k. Only the first {@code count} observations are read, at least one.
   */
  double[][] compute(double[][] observed, double[] innovation, int count) {
    transposed = Blocks.atLeast(transposed, count, members);
    Blocks.transpose(observed, transposed, members, count);
    if (count < members) {
      inObservationSpace(observed, innovation, count);
    } else {
      inEnsembleSpace(observed, innovation, count);
    }
    for (double[] row : weights) {
      for (int k = 0; k < members; k++) {
        row[k] += meanWeights[k];
      }
    }
    return weights;
  }

  /** With S S' = V L V': W = V sqrt(a / (a + L)) V'. */
  private void inEnsembleSpace(double[][] observed, double[] innovation, int count) {
    Blocks.multiply(observed, transposed, gram, members, count, members);
    decompose(members);
    for (int n = 0; n < members; n++) {
      projected[n] = dot(observed[n], innovation, count);
    }
    double a = members - 1;
    findMeanWeights(vectors, projected, members);
    for (int r = 0; r < members; r++) {
      values[r] = Math.sqrt(a / (a + values[r]));
    }
    sumOuterProducts(vectors, members);
  }

  /** With S' S = V L V' and U = S V: W = I - U Q U', Q = 1 / (root (sqrt(a) + root)). */
  private void inObservationSpace(double[][] observed, double[] innovation, int count) {
    Blocks.multiply(transposed, observed, gram, count, members, count);
    decompose(count);
    Blocks.multiply(vectors, transposed, basis, count, count, members);
    double a = members - 1;
    findMeanWeights(basis, innovation, count);
    for (int r = 0; r < count; r++) {
      double root = Math.sqrt(a + values[r]);
      values[r] = -1 / (root * (Math.sqrt(a) + root));
    }
    sumOuterProducts(basis, count);
    for (int n = 0; n < members; n++) {
      weights[n][n] += 1;
    }
  }

  private void findMeanWeights(double[][] directions, double[] forcing, int rank) {
    Arrays.fill(meanWeights, 0);
    for (int r = 0; r < rank; r++) {
      double coefficient = dot(vectors[r], forcing, rank) / (members - 1 + values[r]);
      double[] direction = directions[r];
      for (int n = 0; n < members; n++) {
        meanWeights[n] += coefficient * direction[n];
      }
    }
  }

  private void sumOuterProducts(double[][] directions, int rank) {
    for (int r = 0; r < rank; r++) {
      for (int n = 0; n < members; n++) {
        weightedBasis[n][r] = values[r] * directions[r][n];
      }
    }
    Blocks.multiply(weightedBasis, directions, weights, members, rank, members);
  }

  /** Fills {@code values}, and {@code vectors} with one eigenvector a row. */
  private void decompose(int order) {
    Blocks.copy(gram, gramMatrix, order, order);
    if (eigenOfOrder[order] == null) {
      eigenOfOrder[order] = new SymmetricQRAlgorithmDecomposition_DDRM(true);
    }
    SymmetricQRAlgorithmDecomposition_DDRM eigen = eigenOfOrder[order];
    if (!eigen.decompose(gramMatrix)) {
      throw new DivergedException("The ensemble's spread is too large for the ETKF to decompose.");
    }
    for (int r = 0; r < order; r++) {
      values[r] = Math.max(0, eigen.getEigenvalue(r).real);
      System.arraycopy(eigen.getEigenVector(r).data, 0, vectors[r], 0, order);
    }
  }

  private static double dot(double[] x, double[] y, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
