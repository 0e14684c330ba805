package org.assimilab.variational;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.assimilab.internal.Checks;
import org.assimilab.math.FactoredCovariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Grid;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;

/**
 * A covariance C = U Uᵀ, known by its root U of {@link #size} rows and {@link #rank} columns.
 * 4D-Var writes an increment as U v, so it never inverts C, and C may be singular. It is immutable.
 */
public interface Covariance extends FactoredCovariance {
  /** Products with the root, for one thread. Neither allocates. */
  interface Root extends FactoredCovariance.Root {}

  @Override
  Covariance.Root root();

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

  /** A symmetric, positive semi-definite matrix. Its root is the symmetric one. */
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
    return new ScaledCovariance(FactoredCovariance.ofRoot(root), 1);
  }

  /**
   * Errors whose correlation is exp(-d² / (2 L²)) along each direction of a grid, times a constant
   * between any two layers. Round the channel d is the shorter way, which is not quite a valid
   * correlation for a long L: the few negative eigenvalues are set to zero.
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
    Ensemble sample = Ensemble.wrap(states.states());
    if (count > states.size()) {
      SymmetricRoot.requireSmall(states.size());
      return of(sample.covariance());
    }
    double[] mean = sample.mean();
    double[][] root = new double[mean.length][count];
    for (int i = 0; i < mean.length; i++) {
      for (int k = 0; k < count; k++) {
        root[i][k] = (states.state(k)[i] - mean[i]) / Math.sqrt(count - 1);
      }
    }
    return ofRoot(root);
  }

  /** The covariance Q of a model's own noise, per unit time. */
  static Covariance ofNoise(Model model) {
    Checks.require(
        model.modelNoise().isPresent(),
        "The model has no noise: give it some with withNoise(covariance).");
    return new ScaledCovariance(model.modelNoise().orElseThrow(), 1);
  }

  /** This covariance times a factor, so its deviations times the factor's root. */
  default Covariance times(double factor) {
    return new ScaledCovariance(this, factor);
  }
}
