package org.assimilab.kalman;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Vectors;
import org.assimilab.math.internal.Tile;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * Generalised least squares for y = F β + e, where e has the covariance K = UᵀU. Multiplying by U⁻ᵀ
 * whitens it, and the whitened trend U⁻ᵀF = Q R is then fitted by projection.
 */
final class KrigingSystem {
  private static final int BLOCK = 192;

  /** A pivot or a trend's term that keeps a smaller share of its size has lost its digits. */
  private static final double DEPENDENT = 1e-7;

  /** Of a whitened vector v = U⁻ᵀc: vᵀv, its product with the whitened residuals, and Qᵀv. */
  record Projection(double square, double onResiduals, double[] onTrend) {}

  /** Only the upper half counts. */
  private final double[][] upper;

  /** The columns of Q. */
  private final double[][] basis;

  private final double[][] triangle;
  private final double[] residuals;
  private final double[] weights;
  private final double logLikelihood;

  /** Overwrites the upper half of K by U. The trend has a row for each of the named terms. */
  KrigingSystem(double[][] covariance, double[] y, double[][] trend, List<String> terms) {
    int n = y.length;
    int p = trend.length;
    upper = covariance;
    factor();
    basis = new double[p][];
    for (int t = 0; t < p; t++) {
      basis[t] = whiten(trend[t]);
    }
    double[][] plain = orthonormalise(Matrices.copy(trend), terms);
    triangle = orthonormalise(basis, terms);
    residuals = whiten(y);
    weights = new double[p];
    double logRoot = 0;
    for (int t = 0; t < p; t++) {
      weights[t] = Vectors.dot(basis[t], residuals);
      Vectors.addScaled(residuals, -weights[t], basis[t]);
      logRoot += Math.log(triangle[t][t] / plain[t][t]);
    }
    for (int i = 0; i < n; i++) {
      logRoot += Math.log(upper[i][i]);
    }
    logLikelihood =
        -logRoot - (Vectors.dot(residuals, residuals) + (n - p) * Math.log(2 * Math.PI)) / 2;
  }

  private void factor() {
    int n = upper.length;
    try (Tile tile = load()) {
      boolean definite = tile.factor();
      for (int i = 0; i < n && definite; i++) {
        double deviation = Math.sqrt(upper[i][i]);
        tile.getRow(i, upper[i], 0);
        definite = upper[i][i] > DEPENDENT * deviation;
      }
      if (!definite) {
        throw new NotDefiniteException();
      }
    }
  }

  private Tile load() {
    Tile tile = Tile.best().zeros(upper.length, upper.length);
    for (int i = 0; i < upper.length; i++) {
      tile.setRow(i, upper[i], 0);
    }
    return tile;
  }

  private double[] whiten(double[] vector) {
    double[] white = vector.clone();
    for (int i = 0; i < white.length; i++) {
      double[] row = upper[i];
      double value = white[i] / row[i];
      white[i] = value;
      for (int j = i + 1; j < white.length; j++) {
        white[j] -= value * row[j];
      }
    }
    return white;
  }

  /** Modified Gram-Schmidt, in place. Returns R. */
  private static double[][] orthonormalise(double[][] vectors, List<String> terms) {
    double[][] r = new double[vectors.length][vectors.length];
    for (int t = 0; t < vectors.length; t++) {
      double before = Vectors.norm(vectors[t]);
      for (int s = 0; s < t; s++) {
        r[s][t] = Vectors.dot(vectors[s], vectors[t]);
        Vectors.addScaled(vectors[t], -r[s][t], vectors[s]);
      }
      r[t][t] = Vectors.norm(vectors[t]);
      Checks.require(
          r[t][t] > DEPENDENT * before,
          "At these %d observations, %s is constant or follows from the trend's other terms: leave it out of the trend.",
          vectors[t].length,
          terms.get(t));
      for (int i = 0; i < vectors[t].length; i++) {
        vectors[t][i] /= r[t][t];
      }
    }
    return r;
  }

  /** Of the contrasts that no trend can change (Harville 1974); with no trend, of y itself. */
  double logLikelihood() {
    return logLikelihood;
  }

  /** β. */
  double[] coefficients() {
    double[] beta = weights.clone();
    for (int t = beta.length - 1; t >= 0; t--) {
      for (int s = t + 1; s < beta.length; s++) {
        beta[t] -= triangle[t][s] * beta[s];
      }
      beta[t] /= triangle[t][t];
    }
    return beta;
  }

  /** What not knowing β adds to the variance at a place with these terms f: |R⁻ᵀf - Qᵀv|². */
  double trendVariance(double[] terms, Projection v) {
    double[] g = terms.clone();
    double sum = 0;
    for (int t = 0; t < g.length; t++) {
      for (int s = 0; s < t; s++) {
        g[t] -= triangle[s][t] * g[s];
      }
      g[t] /= triangle[t][t];
      sum += (g[t] - v.onTrend[t]) * (g[t] - v.onTrend[t]);
    }
    return sum;
  }

  /** Writes the vector c of each number to an array. It is called on several threads. */
  interface Columns {
    ObjIntConsumer<double[]> writer();
  }

  /** Projects so many vectors, a block at a time. The receiver is called on several threads. */
  void project(int count, Columns columns, ObjIntConsumer<Projection> receiver) {
    try (Tile factor = load();
        Progress progress = Progress.start("Kriging", count)) {
      Parallel.forEach(
          (count + BLOCK - 1) / BLOCK,
          block -> {
            int width = Math.min(BLOCK, count - block * BLOCK);
            projectBlock(factor, block * BLOCK, width, columns.writer(), receiver);
            progress.advance(width);
          });
    }
  }

  private void projectBlock(
      Tile factor,
      int from,
      int width,
      ObjIntConsumer<double[]> writer,
      ObjIntConsumer<Projection> receiver) {
    int n = upper.length;
    double[] column = new double[n];
    double[] block = new double[n * width];
    for (int j = 0; j < width; j++) {
      writer.accept(column, from + j);
      for (int i = 0; i < n; i++) {
        block[i * width + j] = column[i];
      }
    }
    double[] row = new double[width];
    double[] squares = new double[width];
    double[] onResiduals = new double[width];
    double[][] onTrend = new double[basis.length][width];
    try (Tile tile = Tile.best().zeros(n, width)) {
      for (int i = 0; i < n; i++) {
        tile.setRow(i, block, i * width);
      }
      tile.divideBy(factor, true);
      for (int i = 0; i < n; i++) {
        tile.getRow(i, row, 0);
        Kernels.BEST.addProducts(row, 0, row, 0, squares, 0, width);
        Vectors.addScaled(onResiduals, residuals[i], row);
        for (int t = 0; t < basis.length; t++) {
          Vectors.addScaled(onTrend[t], basis[t][i], row);
        }
      }
    }
    for (int j = 0; j < width; j++) {
      double[] along = new double[basis.length];
      for (int t = 0; t < along.length; t++) {
        along[t] = onTrend[t][j];
      }
      receiver.accept(new Projection(squares[j], onResiduals[j], along), from + j);
    }
  }

  /** A search for settings steps back from this, and from no other error. */
  static final class NotDefiniteException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    NotDefiniteException() {
      super(
          "The observations' covariance is not positive definite. If two share a place or the"
              + " covariance is very smooth, give them more noise(...). Otherwise the function is"
              + " no covariance: build it from sums and products of such as exp(-distance / length).");
    }
  }
}
