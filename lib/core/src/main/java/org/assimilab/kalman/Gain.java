package org.assimilab.kalman;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Progress;

/**
 * The Kalman update for one linearised observation. Its errors are independent, so the values are
 * taken one at a time and no matrix is inverted. For a value y with the row h of the Jacobian and
 * the error variance r:
 *
 * <pre>
 * s = h P hᵀ + r      k = P hᵀ / s               the constructor
 * P ← (I - k h) P (I - k h)ᵀ + r k kᵀ            {@link #shrink}
 * x ← x + k (y - h x)                            {@link #correct}
 * </pre>
 *
 * <p>{@link Propagator} makes the forecast between two updates.
 */
final class Gain {
  /** An update that shrinks a variance by more leaves under seven digits in the covariance. */
  static final double LARGEST_SHRINK = 1e9;

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final double[][] rows;
  private final double[] errorVariances;
  private final double[][] gains;
  private final double[] innovationVariances;

  /** Turns the forecast's covariance into the analysis's. */
  Gain(double[][] covariance, double[][] rows, Observation observation) {
    this.rows = rows;
    errorVariances = variances(observation);
    gains = new double[rows.length][covariance.length];
    innovationVariances = new double[rows.length];
    double[] withState = new double[covariance.length];
    for (int j = 0; j < rows.length; j++) {
      Progress.checkStop();
      int[] used = nonZero(rows[j]);
      Arrays.fill(withState, 0);
      for (int i : used) {
        Vectors.addScaled(withState, rows[j][i], covariance[i]);
      }
      innovationVariances[j] = Vectors.dot(rows[j], withState) + errorVariances[j];
      if (!(innovationVariances[j] > 0 && Double.isFinite(innovationVariances[j]))) {
        throw new DivergedException(
            "The covariance blew up or is no longer positive, or the observation operator is not defined at the forecast.");
      }
      Vectors.addScaled(gains[j], 1 / innovationVariances[j], withState);
      shrink(covariance, j, used, withState);
    }
    Matrices.symmetrise(covariance);
  }

  /** Joseph's form, (I - k h) P (I - k h)ᵀ + r k kᵀ, which keeps the observed value's digits. */
  private void shrink(double[][] covariance, int j, int[] used, double[] withState) {
    double[] gain = gains[j];
    for (int i = 0; i < covariance.length; i++) {
      double[] row = covariance[i];
      Vectors.addScaled(row, -gain[i], withState);
      double seen = 0;
      for (int k : used) {
        seen += row[k] * rows[j][k];
      }
      Vectors.addScaled(row, errorVariances[j] * gain[i] - seen, gain);
    }
  }

  /**
   * Turns the forecast mean into the analysis. The innovations y - H(forecast) become what is new
   * in each value after those before it. Returns their log-density.
   */
  double correct(double[] mean, double[] innovations) {
    double[] increment = new double[mean.length];
    double logDensity = 0;
    for (int j = 0; j < rows.length; j++) {
      innovations[j] -= Vectors.dot(rows[j], increment);
      Vectors.addScaled(increment, innovations[j], gains[j]);
      double variance = innovationVariances[j];
      logDensity -=
          (LOG_TWO_PI + Math.log(variance) + innovations[j] * innovations[j] / variance) / 2;
    }
    Vectors.addScaled(mean, 1, increment);
    return logDensity;
  }

  /** Gains and innovation variances that were found in another way. */
  Gain(double[][] rows, Observation observation, double[][] gains, double[] innovationVariances) {
    this.rows = rows;
    errorVariances = variances(observation);
    this.gains = gains;
    this.innovationVariances = innovationVariances;
  }

  /** Whether some value's forecast variance is over this many times its error's. */
  static boolean isVague(
      double[][] covariance, double[][] rows, Observation observation, double limit) {
    for (int j = 0; j < rows.length; j++) {
      if (Matrices.quadratic(covariance, rows[j]) > limit * observation.variance(j)) {
        return true;
      }
    }
    return false;
  }

  private static int[] nonZero(double[] row) {
    return IntStream.range(0, row.length).filter(i -> row[i] != 0).toArray();
  }

  private static double[] variances(Observation observation) {
    return IntStream.range(0, observation.size()).mapToDouble(observation::variance).toArray();
  }

  /** Whether the same forecast covariance would give this gain again. */
  boolean serves(double[][] otherRows, Observation observation) {
    return Arrays.deepEquals(rows, otherRows)
        && Arrays.equals(errorVariances, variances(observation));
  }

  /**
   * Carries the smoother's r and N back through this update: with L = I - k h, r ← hᵀ v / s + Lᵀ r
   * and N ← hᵀ h / s + Lᵀ N L, for the innovations v as {@link #correct} left them.
   */
  void retreat(double[] innovations, double[] score, double[][] information) {
    for (int j = rows.length - 1; j >= 0; j--) {
      Progress.checkStop();
      double[] row = rows[j];
      double[] gain = gains[j];
      Consumer<double[]> back = v -> Vectors.addScaled(v, -Vectors.dot(gain, v), row);
      back.accept(score);
      Vectors.addScaled(score, innovations[j] / innovationVariances[j], row);
      Matrices.sandwich(information, back);
      for (int i = 0; i < row.length; i++) {
        Vectors.addScaled(information[i], row[i] / innovationVariances[j], row);
      }
    }
  }
}
