package org.assimilab.labs;

import java.util.random.RandomGenerator;
import org.assimilab.math.Seeds;
import org.ejml.simple.SimpleMatrix;

/** Matrices for the labs' inputs and solutions. */
public final class Matrices {
  private Matrices() {}

  /** A matrix of these values, row after row. */
  public static SimpleMatrix matrix(int rows, double... values) {
    return new SimpleMatrix(rows, values.length / rows, true, values);
  }

  /** Independent draws from N(0, 1). */
  public static SimpleMatrix randomMatrix(RandomGenerator random, int rows, int columns) {
    return matrix(rows, Seeds.gaussian(random, rows * columns));
  }

  /** Independent draws from N(0, 1), as plain arrays. */
  public static double[][] randomRows(RandomGenerator random, int rows, int columns) {
    return randomMatrix(random, rows, columns).toArray2();
  }

  /** A full, well-conditioned covariance. */
  public static SimpleMatrix randomCovariance(RandomGenerator random, int size) {
    SimpleMatrix root = randomMatrix(random, size, size);
    return root.mult(root.transpose()).plus(SimpleMatrix.identity(size));
  }

  /** The Kalman gain P Hᵀ (H P Hᵀ + R)⁻¹. */
  public static SimpleMatrix kalmanGain(SimpleMatrix p, SimpleMatrix h, SimpleMatrix r) {
    SimpleMatrix seen = h.mult(p);
    return seen.mult(h.transpose()).plus(r).solve(seen).transpose();
  }
}
