package org.assimilab.filter.internal.transform;

import java.util.Arrays;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.internal.Products;
import org.assimilab.internal.Vectors;

/**
 * The symmetric inverse root Z of A = I + G / a, for a Gram matrix G, by products of matrices
 * alone. While A is well conditioned that is several times faster than an eigendecomposition.
 *
 * <p>Steps of the coupled Newton iteration (Guo and Higham 2006) keep M = A Z² and narrow its
 * spectrum, until a short {@link RootSeries} of M can finish. Usually none is needed.
 */
final class InverseRoot {
  /** Beyond this order the matrices leave the cache. */
  private static final int LARGEST_ORDER = 256;

  /** A Newton step takes three products, and saves as many in a series of more terms. */
  private static final int MOST_TERMS = 25;

  private static final int POWERS = 4;

  private final int order;
  private final double[][][] powers = new double[POWERS][][];
  private final double[][][] same = new double[POWERS][][];
  private final double[] factors = new double[POWERS];
  private final double[][] root;
  private final double[][] one;
  private final double[][] other;

  InverseRoot(int order) {
    this.order = order;
    Arrays.setAll(powers, k -> Blocks.square(order));
    root = Blocks.square(order);
    one = Blocks.square(order);
    other = Blocks.square(order);
  }

  /** Whether it pays for a Gram matrix of this order and rank. */
  static boolean suits(int order, int rank) {
    return order <= LARGEST_ORDER && 2 * rank >= order;
  }

  /**
   * For a {@link Blocks#square} G. It is valid until the next call; null where it would not pay.
   */
  double[][] of(double[][] gram, double a) {
    double excess = frobeniusNorm(gram) / a;
    RootSeries series = RootSeries.reaching(excess);
    if (series == null) {
      return null;
    }
    if (series.terms() <= MOST_TERMS) {
      scaleAndShift(gram, 2 / (a * series.reach), -1, powers[0]);
      return sum(series, 1);
    }
    double[][] residual = powers[1];
    scaleAndShift(gram, 1 / a, 1, residual);
    double low = 1;
    double high = 1 + excess;
    for (boolean first = true; series.terms() > MOST_TERMS; first = false) {
      // With this scale, both ends of the spectrum come out at the same value.
      double scale = 3 / (low + Math.sqrt(low * high) + high);
      newtonStep(residual, scale, first);
      low = scale * low * (3 - scale * low) * (3 - scale * low) / 4;
      high = 1;
      series = RootSeries.reaching(high / low - 1);
    }
    scaleAndShift(residual, 2 / (low * series.reach), -2 / series.reach - 1, powers[0]);
    multiply(root, sum(series, 1 / Math.sqrt(low)), null, powers[0]);
    return powers[0];
  }

  /** With N = sqrt(s) (3 I - s M) / 2, Z becomes Z N and M becomes N M N. */
  private void newtonStep(double[][] residual, double scale, boolean first) {
    double factor = Math.sqrt(scale) / 2;
    double[][] step = first ? root : one;
    scaleAndShift(residual, -factor * scale, 3 * factor, step);
    if (!first) {
      multiply(root, step, null, other);
      Blocks.copy(other, root);
    }
    multiply(step, residual, null, other);
    multiply(other, step, null, residual);
  }

  /**
   * A factor times the series of the matrix t in {@code powers[0]}, by Horner's rule in t⁴
   * (Paterson and Stockmeyer 1973).
   */
  private double[][] sum(RootSeries series, double factor) {
    for (int k = 1; k < POWERS; k++) {
      multiply(powers[k - 1], powers[0], null, powers[k]);
    }
    double[][] sum = null;
    for (int first = (series.terms() - 2) / POWERS * POWERS; first >= 0; first -= POWERS) {
      // The highest part takes its own t⁴, which saves a product.
      int end = sum == null ? series.terms() : first + POWERS;
      for (int k = 0; k < POWERS; k++) {
        factors[k] = first + k + 1 < end ? factor * series.powers[first + k + 1] : 0;
      }
      double[][] part = sum == one ? other : one;
      combine(powers, factor * series.powers[first], part);
      if (sum != null) {
        multiply(sum, powers[POWERS - 1], part, part);
      }
      sum = part;
    }
    return sum;
  }

  private void multiply(double[][] a, double[][] b, double[][] start, double[][] c) {
    Products.BEST.multiply(a, b, start, c, order, order, c[0].length);
  }

  private void scaleAndShift(double[][] from, double factor, double diagonal, double[][] to) {
    Arrays.fill(same, from);
    Arrays.fill(factors, 0);
    factors[0] = factor;
    combine(same, diagonal, to);
  }

  private void combine(double[][][] terms, double diagonal, double[][] to) {
    Products.BEST.combineFour(terms, factors, to);
    for (int r = 0; r < order; r++) {
      to[r][r] += diagonal;
    }
  }

  /** No eigenvalue is larger. */
  private double frobeniusNorm(double[][] gram) {
    double squares = 0;
    for (int r = 0; r < order; r++) {
      squares += 2 * Vectors.dot(gram[r], gram[r], r) + gram[r][r] * gram[r][r];
    }
    return Math.sqrt(squares);
  }
}
