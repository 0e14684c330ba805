package org.assimilab.model;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.model.internal.covariance.DenseCovariance;
import org.assimilab.model.internal.covariance.DiagonalCovariance;
import org.assimilab.model.internal.covariance.EnsembleCovariance;
import org.assimilab.model.internal.covariance.GaussianCovariance;
import org.assimilab.model.internal.covariance.ScaledCovariance;
import org.assimilab.model.internal.covariance.SpaceCovariance;
import org.assimilab.model.internal.covariance.SumCovariance;
import org.assimilab.model.internal.covariance.SymmetricRoot;
import org.assimilab.progress.Progress;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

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

  /**
   * Errors whose correlation is exp(-d² / (2 L²)) at the distances of a space, and which are
   * independent between its variables and levels. No matrix is formed, so it serves a million
   * points. It is exact on an even, closed rectangle, and elsewhere within about 0.01 while L is at
   * most a tenth of the way round. Distance goes straight across a mask.
   *
   * @param deviation the standard deviation at each point
   * @param length L, in grid lengths
   */
  static Covariance gaussian(Space space, double deviation, double length) {
    return gaussian(space, diagonal(space.size() / space.points(), deviation), length);
  }

  /** The same, with L in a unit. */
  static Covariance gaussian(Space space, double deviation, double length, LengthUnit unit) {
    return gaussian(space, diagonal(space.size() / space.points(), deviation), length, unit);
  }

  /**
   * The same correlation, for L in grid lengths, times a covariance of the values at one point.
   *
   * @param layers has one variable for each of the space's at each of its levels
   */
  static Covariance gaussian(Space space, Covariance layers, double length) {
    return new SpaceCovariance(
        space, layers, Checks.positive("The correlation length", length) * space.gridLength());
  }

  /** The same, with L in a unit. */
  static Covariance gaussian(Space space, Covariance layers, double length, LengthUnit unit) {
    return new SpaceCovariance(space, layers, space.length(length, unit));
  }

  /**
   * The covariance of an ensemble's present members, times a correlation entry by entry (Lorenc
   * 2003). That may be of one layer's points, and then serves every layer.
   */
  static Covariance localised(Ensemble ensemble, Covariance correlation) {
    return new EnsembleCovariance(ensemble, correlation);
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

  /** The sum with another covariance, such as one of another length. */
  default Covariance plus(Covariance other) {
    return new SumCovariance(this, other);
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
