package org.assimilab.filter.internal.transform;

import java.util.Arrays;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.OrthogonalObservations;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The weights of an {@link EnsembleTransform} for any precision a of the prior, from one
 * decomposition. The mean's weights are w = (a I + S S')^-1 S d and the anomalies' are W = sqrt(N -
 * 1) (a I + S S')^(-1/2). In the ETKF a is N - 1; a lower one inflates the covariance by (N - 1) /
 * a.
 *
 * <p>It decomposes S S' or S' S, whichever is smaller. Under a vast spread it decomposes S itself.
 */
public final class FactoredTransform {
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
  private final double[] factors;
  private final double[] components;
  private final double[] projected;
  private final double[] meanWeights;
  private double[][] transposed = {};
  private int rank;

  /** Whether the directions are S times the eigenvectors of S' S, and not those of S S'. */
  private boolean inObservationSpace;

  /** Takes the work space for so many members. */
  public FactoredTransform(int members) {
    Memory.requireFree(
        "The ensemble transform", Memory.bytes(9L * members, members), "use fewer members");
    this.members = members;
    eigenOfOrder = new SymmetricQRAlgorithmDecomposition_DDRM[members + 1];
    gram = new double[members][members];
    vectors = new double[members][members];
    basis = new double[members][members];
    weightedBasis = new double[members][members];
    weights = new double[members][members];
    values = new double[members];
    factors = new double[members];
    components = new double[members];
    projected = new double[members];
    meanWeights = new double[members];
  }

  /** Decomposes S and projects d, after which the weights for any a are cheap. */
  public void factorise(double[][] observed, double[] innovation, int count) {
    prepare(observed, innovation, count);
    decompose(innovation, count);
  }

  /** Forms the smaller Gram matrix, and with S S' also S d. */
  private void prepare(double[][] observed, double[] innovation, int count) {
    transposed = Blocks.atLeast(transposed, count, members);
    Blocks.transpose(observed, transposed, members, count);
    rank = Math.min(count, members);
    inObservationSpace = rank < members;
    if (inObservationSpace) {
      Blocks.multiply(transposed, observed, gram, count, members, count);
    } else {
      Blocks.multiply(observed, transposed, gram, members, count, members);
      for (int n = 0; n < members; n++) {
        projected[n] = Vectors.dot(observed[n], innovation, count);
      }
    }
  }

  private void decompose(double[] innovation, int count) {
    double trace = 0;
    for (int r = 0; r < rank; r++) {
      trace += gram[r][r];
    }
    if (OrthogonalObservations.isNeeded(trace, members)) {
      var rotated = new OrthogonalObservations(transposed, count, members, innovation);
      inObservationSpace = true;
      for (int r = 0; r < rank; r++) {
        values[r] = rotated.anomalies(r, basis[r]);
        components[r] = rotated.innovation(r, 0);
      }
      return;
    }
    findEigenvectors(rank);
    if (inObservationSpace) {
      Blocks.multiply(vectors, transposed, basis, rank, rank, members);
    }
    double[] forcing = inObservationSpace ? innovation : projected;
    for (int r = 0; r < rank; r++) {
      components[r] = Vectors.dot(vectors[r], forcing, rank);
    }
  }

  /** T = W + w in each row, for the prior's precision a; valid until the next call. */
  public double[][] weights(double a) {
    meanWeights(a);
    if (inObservationSpace) {
      // With S' S = V L V' and U = S V: (a I + S S')^(-1/2) = (I - U Q U') / sqrt(a).
      double scale = Math.sqrt((members - 1) / a);
      for (int r = 0; r < rank; r++) {
        double root = Math.sqrt(a + values[r]);
        factors[r] = -scale / (root * (Math.sqrt(a) + root));
      }
      assemble(scale);
    } else {
      for (int r = 0; r < rank; r++) {
        factors[r] = Math.sqrt((members - 1) / (a + values[r]));
      }
      assemble(0);
    }
    for (double[] row : weights) {
      for (int k = 0; k < members; k++) {
        row[k] += meanWeights[k];
      }
    }
    return weights;
  }

  /** The inverse of W, in the array that {@link #weights} also uses. */
  public double[][] inverseRoot(double a) {
    for (int r = 0; r < rank; r++) {
      double root = Math.sqrt(a + values[r]);
      factors[r] = (inObservationSpace ? 1 / (root + Math.sqrt(a)) : root) / Math.sqrt(members - 1);
    }
    assemble(inObservationSpace ? Math.sqrt(a / (members - 1)) : 0);
    return weights;
  }

  /** Returns w, valid until the next call. */
  public double[] meanWeights(double a) {
    Arrays.fill(meanWeights, 0);
    for (int r = 0; r < rank; r++) {
      Vectors.addScaled(meanWeights, components[r] / (a + values[r]), directions()[r]);
    }
    return meanWeights;
  }

  /** The squared length of w, without forming it. */
  double squaredMeanWeights(double a) {
    double sum = 0;
    for (int r = 0; r < rank; r++) {
      double coefficient = components[r] / (a + values[r]);
      sum += coefficient * coefficient * (inObservationSpace ? values[r] : 1);
    }
    return sum;
  }

  /** The share of the prior's variance that the ETKF leaves, averaged over all N directions. */
  double varianceKept() {
    double sum = members - rank;
    for (int r = 0; r < rank; r++) {
      sum += (members - 1) / (members - 1 + values[r]);
    }
    return sum / members;
  }

  private double[][] directions() {
    return inObservationSpace ? basis : vectors;
  }

  /** Sums each direction's outer product times its factor, and adds a diagonal. */
  private void assemble(double diagonal) {
    double[][] directions = directions();
    for (int r = 0; r < rank; r++) {
      for (int n = 0; n < members; n++) {
        weightedBasis[n][r] = factors[r] * directions[r][n];
      }
    }
    Blocks.multiply(weightedBasis, directions, weights, members, rank, members);
    for (int n = 0; n < members; n++) {
      weights[n][n] += diagonal;
    }
  }

  /** Fills {@code values}, and {@code vectors} with one eigenvector a row. */
  private void findEigenvectors(int order) {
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
}
