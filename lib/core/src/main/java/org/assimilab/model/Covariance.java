package org.assimilab.model;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.progress.Progress;

/**
 * A covariance C = U Uᵀ, known by its root U of {@link #size} rows and {@link #rank} columns.
 * 4D-Var writes an increment as U v, so it never inverts C, and C may be singular. It is immutable.
 */
public interface Covariance {
  /** Products with the root, for one thread. Neither allocates. */
  interface Root {
    /** Writes U v into the first {@link Covariance#size} values of {@code x}. */
    void multiply(double[] v, double[] x);

    /** Writes Uᵀ x into {@code v}, reading the first {@link Covariance#size} values of x. */
    void multiplyTransposed(double[] x, double[] v);
  }

  /** The number of variables. */
  int size();

  /** The number of columns of the root. */
  int rank();

  /** A new root. */
  Root root();

  /** Independent errors, all with this standard deviation. */
  static Covariance diagonal(int size, double deviation) {
    double[] deviations = new double[Checks.atLeast("The covariance's size", size, 1)];
    Arrays.fill(deviations, deviation);
    return diagonal(deviations);
  }

  /** Independent errors with these standard deviations. */
  static Covariance diagonal(double[] deviations) {
    return new DiagonalCovariance(deviations);
  }

  /**
   * A symmetric, positive semi-definite matrix. Its root is the symmetric one, unless that would
   * lose a small variance beside a large one: then it is the deviations times the root of the
   * correlations.
   */
  static Covariance of(double[][] matrix) {
    return ofRoot(SymmetricRoot.ofCovariance(matrix));
  }

  /** As {@link #of(double[][])}, for the matrix whose entries are {@code (i, j) -> ...}. */
  static Covariance of(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    double[][] matrix =
        new double[SymmetricRoot.requireSmall(Checks.atLeast("The covariance's size", size, 1))]
            [size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] = entry.applyAsDouble(i, j);
      }
    }
    return of(matrix);
  }

  /** U Uᵀ for this U, which has one row a variable and any number of columns. */
  static Covariance ofRoot(double[][] root) {
    return new DenseCovariance(root);
  }

  /**
   * Errors whose correlation is exp(-d² / (2 L²)) along each direction of a grid, times a constant
   * between any two layers. Round the channel d is the shorter way, which is not quite a valid
   * correlation for a long L: the negative eigenvalues are set to zero, and the others scaled to
   * keep the variance. Time grows no faster than n log n with the rows or the columns.
   *
   * @param deviation the standard deviation at each point
   * @param length L, in grid lengths
   * @param betweenLayers the correlation of two layers at one place, from 0 to 1
   */
  static Covariance gaussian(Grid grid, double deviation, double length, double betweenLayers) {
    return new GaussianCovariance(grid, deviation, length, betweenLayers);
  }

  /** The covariance of a trajectory's states about their time mean, with divisor N - 1. */
  static Covariance ofStates(Trajectory states) {
    int count = Checks.atLeast("The number of states", states.length(), 2);
    Ensemble sample = Ensemble.wrap(SharedStates.of(states));
    if (count > states.size()) {
      SymmetricRoot.requireSmall(states.size());
      return of(sample.covariance());
    }
    double[] mean = sample.mean();
    double[][] root = new double[mean.length][count];
    for (int i = 0; i < mean.length; i++) {
      for (int k = 0; k < count; k++) {
        root[i][k] = (states.value(k, i) - mean[i]) / Math.sqrt(count - 1);
      }
    }
    return ofRoot(root);
  }

  /** This covariance times a factor, so its deviations times the factor's root. */
  default Covariance times(double factor) {
    return new ScaledCovariance(this, factor);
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
