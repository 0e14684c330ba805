package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.estimators.LaggedEstimator;
import org.assimilab.filter.internal.transform.EnsembleTransform;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;

/**
 * The lagged ensemble Kalman smoother (Evensen and van Leeuwen 2000), in square-root form. It is an
 * {@link Etkf} that keeps its last ensembles and recombines them by the same weights as the present
 * one, with no further model run. A run's analyses are the filter's; {@code run.smoothed()} has the
 * smoother's states and scores.
 *
 * <pre>{@code
 * twin.assimilate(Enks.members(25).lag(12).inflation(1.08)).smoothed().rmse()
 * }</pre>
 *
 * @param members the ensemble's size N, 2 or more
 * @param lag how many later cycles correct each state, 0 or more
 * @param inflation the factor on the present anomalies after each analysis; earlier ones are not
 *     inflated again
 * @param rotation whether the members are mixed after each analysis, as by {@link Filter#rotated}
 */
public record Enks(int members, int lag, double inflation, boolean rotation) implements Method {
  /** Checks the settings. */
  public Enks {
    EnsembleTransform.checkMembers("EnKS", members);
    Checks.atLeast("The lag", lag, 0);
    Checks.positive("The inflation", inflation);
  }

  /** A smoother of this many members and lag 1, without inflation or rotation. */
  public static Enks members(int members) {
    return new Enks(members, 1, 1, false);
  }

  /**
   * Lets the observations of this many later cycles correct each state.
   *
   * @param cycles 0 or more; 1 unless set
   */
  public Enks lag(int cycles) {
    return new Enks(members, cycles, inflation, rotation);
  }

  /**
   * Multiplies the present anomalies by this factor after each analysis.
   *
   * @param factor 1 unless set, and typically 1 to 1.1; the covariance grows by its square
   */
  public Enks inflation(double factor) {
    return new Enks(members, lag, factor, rotation);
  }

  /** Mixes the members at random after each analysis, alike at all kept times. */
  public Enks rotated() {
    return new Enks(members, lag, inflation, true);
  }

  @Override
  public String name() {
    return "EnKS";
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    Anomalies.checkMembers(this, first);
    return new LaggedEstimator(this, model, observations, first, random);
  }
}
