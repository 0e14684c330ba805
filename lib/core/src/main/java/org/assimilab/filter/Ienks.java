package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.estimators.IterativeEstimator;
import org.assimilab.filter.internal.transform.EnsembleTransform;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;

/**
 * The iterative ensemble Kalman smoother (Bocquet and Sakov 2014); at lag 1, the iterative filter
 * of Sakov, Oliver and Bertino (2012). Each new observation corrects the ensemble of {@code lag}
 * cycles earlier by Gauss-Newton steps, each of which runs the members through the window again. It
 * needs no adjoint. The window slides by one cycle, and each observation is used once.
 *
 * <p>A run's analyses are at the window's end, given no later observation. {@code run.smoothed()}
 * has the states at its start.
 *
 * <p>Within the window the model is taken as perfect. Any model noise joins the members as the
 * window's start slides on, which is exact only at lag 0.
 *
 * <pre>{@code
 * Ienks.members(20).lag(4).finiteSize(2)
 * }</pre>
 *
 * @param members the ensemble's size N, 2 or more
 * @param lag the window's length in cycles; at 0 it iterates over the observation operator alone
 * @param iterations the most Gauss-Newton steps for each observation
 * @param tolerance the steps end with one shorter than this, in the prior's standard deviations
 * @param inflation the factor on the anomalies after each analysis
 * @param finiteSize the confidence of an {@link EnkfN}'s hyperprior, or 0 for a Gaussian prior
 * @param rotation whether the members are mixed after each analysis, as by {@link Filter#rotated}
 */
public record Ienks(
    int members,
    int lag,
    int iterations,
    double tolerance,
    double inflation,
    double finiteSize,
    boolean rotation)
    implements Method {
  /** Checks the settings. */
  public Ienks {
    EnsembleTransform.checkMembers("iEnKS", members);
    Checks.atLeast("The lag", lag, 0);
    Checks.atLeast("The number of iterations", iterations, 1);
    Checks.nonNegative("The tolerance", tolerance);
    Checks.positive("The inflation", inflation);
    Checks.nonNegative("The finite-size confidence", finiteSize);
  }

  /** This many members, lag 1, at most 10 iterations to a tolerance of 0.01, and no inflation. */
  public static Ienks members(int members) {
    return new Ienks(members, 1, 10, 0.01, 1, 0, false);
  }

  /**
   * Sets the window's length, in cycles.
   *
   * @param cycles 1 unless set; at 0 it iterates over the observation operator alone
   */
  public Ienks lag(int cycles) {
    return new Ienks(members, cycles, iterations, tolerance, inflation, finiteSize, rotation);
  }

  /**
   * Sets the most Gauss-Newton steps for each observation.
   *
   * @param count 10 unless set
   */
  public Ienks iterations(int count) {
    return new Ienks(members, lag, count, tolerance, inflation, finiteSize, rotation);
  }

  /**
   * Ends the steps with one shorter than this many of the prior's standard deviations.
   *
   * @param length 0.01 unless set
   */
  public Ienks tolerance(double length) {
    return new Ienks(members, lag, iterations, length, inflation, finiteSize, rotation);
  }

  /**
   * Multiplies the anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public Ienks inflation(double factor) {
    return new Ienks(members, lag, iterations, tolerance, factor, finiteSize, rotation);
  }

  /**
   * Chooses its own inflation, as an {@link EnkfN} of this confidence does; typically 1 or 2.
   *
   * @param confidence as in {@link EnkfN#confidence(double)}; unless set, it chooses no inflation
   */
  public Ienks finiteSize(double confidence) {
    return new Ienks(members, lag, iterations, tolerance, inflation, confidence, rotation);
  }

  /** Mixes the members at random after each analysis. */
  public Ienks rotated() {
    return new Ienks(members, lag, iterations, tolerance, inflation, finiteSize, true);
  }

  @Override
  public String name() {
    return "iEnKS";
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    Anomalies.checkMembers(this, first);
    return new IterativeEstimator(this, model, observations, first, random);
  }
}
