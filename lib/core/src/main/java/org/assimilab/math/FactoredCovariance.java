package org.assimilab.math;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.progress.Progress;

/**
 * A covariance C = U Uᵀ, known by its root U of {@link #size} rows and {@link #rank} columns. This
 * is what models and observations ask of one; the methods of {@code Covariance} make them. It is
 * immutable.
 */
public interface FactoredCovariance {
  /** Products with the root, for one thread. Neither allocates. */
  interface Root {
    /** Writes U v into the first {@link FactoredCovariance#size} values of {@code x}. */
    void multiply(double[] v, double[] x);

    /**
     * Writes Uᵀ x into {@code v}, reading the first {@link FactoredCovariance#size} values of x.
     */
    void multiplyTransposed(double[] x, double[] v);
  }

  /** The number of variables. */
  int size();

  /** The number of columns of the root. */
  int rank();

  /** A new root. */
  Root root();

  /** U Uᵀ for this U, which has one row a variable and any number of columns. */
  static FactoredCovariance ofRoot(double[][] root) {
    return new DenseCovariance(root);
  }

  /** One draw from N(0, C). */
  default double[] sample(RandomGenerator random) {
    double[] draw = new double[size()];
    root().multiply(Seeds.gaussian(random, rank()), draw);
    return draw;
  }

  /** The covariance of every variable with this one: the shape of a lone observation's effect. */
  default double[] column(int index) {
    double[] column = new double[size()];
    column[Checks.index("The variable", index, size())] = 1;
    double[] v = new double[rank()];
    Root root = root();
    root.multiplyTransposed(column, v);
    root.multiply(v, column);
    return column;
  }

  /** C itself, as a new matrix of {@link #size} rows and columns. */
  default double[][] matrix() {
    Memory.requireRoom("The covariance matrix", size(), size(), "use an ensemble method");
    double[][] matrix = new double[size()][];
    for (int i = 0; i < matrix.length; i++) {
      Progress.checkStop();
      matrix[i] = column(i);
    }
    Matrices.symmetrise(matrix);
    return matrix;
  }
}
