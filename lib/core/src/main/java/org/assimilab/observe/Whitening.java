package org.assimilab.observe;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Progress;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Turns errors of covariance R into independent ones of variance 1, by W = C^(-1/2) D⁻¹, where D
 * holds the standard deviations and C the correlations. Of all such W this one changes each value
 * least (Kessy, Lewin and Strimmer 2018), so a whitened observation keeps its place.
 */
final class Whitening {
  /** A correlation matrix with a smaller eigenvalue says that some combination has no error. */
  private static final double SINGULAR = 1e-10;

  /** log det W. */
  final double logDeterminant;

  private final double[][] rows;
  private final double[][] covariance;
  private final int[] kept;

  /** For the rows and columns of R that are kept. */
  Whitening(double[][] covariance, int[] kept) {
    this.covariance = covariance;
    this.kept = kept;
    int size = kept.length;
    double[] deviations =
        Arrays.stream(kept).mapToDouble(j -> Math.sqrt(covariance[j][j])).toArray();
    DMatrixRMaj correlation = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        correlation.set(j, k, covariance[kept[j]][kept[k]] / (deviations[j] * deviations[k]));
      }
    }
    var eigen = DecompositionFactory_DDRM.eig(size, true, true);
    Checks.require(
        eigen.decompose(correlation),
        "The eigenvalues of the observation errors' covariance were not found: check its values.");
    rows = new double[size][size];
    double sum = 0;
    for (int k = 0; k < size; k++) {
      Progress.checkStop();
      double value = eigen.getEigenvalue(k).real;
      Checks.require(
          value > SINGULAR,
          "The observation errors' correlations have the eigenvalue %s, so some combination of values would be exact: add a small independent error to the diagonal.",
          Text.number(value));
      double[] vector = eigen.getEigenVector(k).data;
      for (int j = 0; j < size; j++) {
        Vectors.addScaled(rows[j], vector[j] / Math.sqrt(value), vector);
      }
      sum -= Math.log(value) / 2 + Math.log(deviations[k]);
    }
    logDeterminant = sum;
    for (double[] row : rows) {
      Arrays.setAll(row, k -> row[k] / deviations[k]);
    }
  }

  /** The whitening of some of these values. */
  Whitening keeping(int[] some) {
    return new Whitening(covariance, Arrays.stream(some).map(j -> kept[j]).toArray());
  }

  /** Replaces the leading values by W times them. */
  void apply(double[] values) {
    double[] measured = Arrays.copyOf(values, rows.length);
    for (int j = 0; j < rows.length; j++) {
      values[j] = Vectors.dot(rows[j], measured);
    }
  }

  /** The operator W H. */
  ObservationOperator after(ObservationOperator measured) {
    return new DerivedOperator() {
      @Override
      public int size() {
        return rows.length;
      }

      @Override
      public void checkStateSize(int stateSize) {
        measured.checkStateSize(stateSize);
      }

      @Override
      public ObservationOperator source() {
        return measured;
      }

      @Override
      public void apply(double[] state, double[] observed) {
        measured.apply(state, observed);
        Whitening.this.apply(observed);
      }

      @Override
      public void tangent(double[] state, double[] dx, double[] dy) {
        measured.tangent(state, dx, dy);
        Whitening.this.apply(dy);
      }

      @Override
      public void addAdjoint(double[] state, double[] dy, double[] dx) {
        double[] sensitivity = new double[rows.length];
        Vectors.combine(rows, dy, sensitivity);
        measured.addAdjoint(state, sensitivity, dx);
      }
    };
  }
}
