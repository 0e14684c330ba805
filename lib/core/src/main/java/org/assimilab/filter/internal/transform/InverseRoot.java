package org.assimilab.filter.internal.transform;

import org.assimilab.filter.internal.Blocks;
import org.assimilab.internal.Vectors;

/**
 * The symmetric inverse root of A = I + G / a, for a Gram matrix G, by the coupled Newton iteration
 * of Guo and Higham (2006). It needs only products of matrices, so while A is well conditioned it
 * is several times faster than an eigendecomposition.
 *
 * <p>It keeps M = A Z², and drives M to I. Before each step M is scaled so that both ends of its
 * spectrum come out equally near to 1.
 */
final class InverseRoot {
  /** Past either limit the products cost about as much as the eigendecomposition. */
  private static final double WORST_CONDITION = 1000;

  private static final int LARGEST_ORDER = 64;

  /** A step squares the error, so one more from here reaches the rounding error. */
  private static final double LAST_ERROR = 2e-8;

  /** Rows are padded with zeros to whole vectors. */
  private static final int VECTOR = 8;

  private final int order;
  private final int width;
  private final double[][] residual;
  private final double[][] step;
  private double[][] root;
  private double[][] spare;

  InverseRoot(int order) {
    this.order = order <= LARGEST_ORDER ? order : 0;
    width = (this.order + VECTOR - 1) / VECTOR * VECTOR;
    residual = new double[this.order][width];
    step = new double[this.order][width];
    root = new double[this.order][width];
    spare = new double[this.order][width];
  }

  /** The root in the leading columns, valid until the next call; null where it would not pay. */
  double[][] of(double[][] gram, double a) {
    double low = 1;
    double high = 1 + largestEigenvalueAtMost(gram) / a;
    if (order == 0 || !(high <= WORST_CONDITION)) {
      return null;
    }
    scaleAndShift(gram, 1 / a, 1, residual);
    for (boolean first = true; ; first = false) {
      double scale = 3 / (low + Math.sqrt(low * high) + high);
      double factor = Math.sqrt(scale) / 2;
      scaleAndShift(residual, -factor * scale, 3 * factor, step);
      advanceRoot(first);
      if (high - low < 2 * LAST_ERROR) {
        return root;
      }
      Blocks.multiply(step, residual, spare, order, order, width);
      Blocks.multiply(spare, step, residual, order, order, width);
      low = scale * low * (3 - scale * low) * (3 - scale * low) / 4;
      high = 1;
    }
  }

  private void advanceRoot(boolean first) {
    if (first) {
      Blocks.copy(step, root);
      return;
    }
    double[][] next = spare;
    Blocks.multiply(root, step, next, order, order, width);
    spare = root;
    root = next;
  }

  /** The Frobenius norm. */
  private double largestEigenvalueAtMost(double[][] gram) {
    double squares = 0;
    for (int r = 0; r < order; r++) {
      squares += Vectors.dot(gram[r], gram[r], order);
    }
    return Math.sqrt(squares);
  }

  private void scaleAndShift(double[][] from, double factor, double diagonal, double[][] to) {
    for (int r = 0; r < order; r++) {
      double[] source = from[r];
      double[] row = to[r];
      for (int c = 0; c < order; c++) {
        row[c] = factor * source[c];
      }
      row[r] += diagonal;
    }
  }
}
