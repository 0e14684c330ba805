package org.assimilab.kalman;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Resources;
import org.assimilab.variational.internal.DerivativeCheck;

/**
 * The Kalman filter (Kalman 1960), and the extended one for nonlinear models and operators
 * (Jazwinski 1970). It carries a mean and its whole covariance P, so memory grows with the square
 * of the state's size. Each model step makes P into M P Mᵀ + Q dt, where M is the step's Jacobian
 * and Q the model's noise. A run of it has a spread, covariances and a log-likelihood. Under a
 * vague covariance, up to deviations of 1e13 observation errors, it works on a root of P to keep
 * its precision.
 *
 * <pre>{@code
 * var level = LinearModel.of(new double[][] {{1}}).withNoise(Covariance.diagonal(1, 0.2));
 * Twin.of(level).assimilate(KalmanFilter.of(Covariance.diagonal(1, 1)).smoother()).smoothed()
 * }</pre>
 *
 * @param initial the covariance of the first state, at time 0
 * @param linearises whether this is the extended filter. The plain one refuses a nonlinear model
 * @param inflationRate the factor on the covariance <b>per unit time</b>: each step multiplies M P
 *     Mᵀ by its power dt
 * @param smooths whether a run also has smoothed states
 */
public record KalmanFilter(
    Covariance initial, boolean linearises, double inflationRate, boolean smooths)
    implements Method {
  private static final double ROUNDING = 1e-9;

  /** Checks the settings. */
  public KalmanFilter {
    Objects.requireNonNull(initial, "Give the covariance of the first state.");
    Checks.positive("The rate of inflation", inflationRate);
  }

  /** The Kalman filter for a linear model, from a first state with this covariance. */
  public static KalmanFilter of(Covariance initial) {
    return new KalmanFilter(initial, false, 1, false);
  }

  /**
   * The extended Kalman filter, which linearises the model and the operator at its own mean.
   * Without an exact tangent they are differenced. One that is supplied is tested first.
   */
  public static KalmanFilter extended(Covariance initial) {
    return new KalmanFilter(initial, true, 1, false);
  }

  /**
   * Multiplies the covariance by this factor in each unit of time.
   *
   * @param factor per model time unit, so that a step of dt multiplies by its power dt; 1 unless
   *     set
   */
  public KalmanFilter inflationRate(double factor) {
    return new KalmanFilter(initial, linearises, factor, smooths);
  }

  /**
   * This filter followed by the smoother of Rauch, Tung and Striebel (1965), which gives each state
   * all observations: see {@code run.smoothed()}. It keeps every cycle's covariance.
   */
  public KalmanFilter smoother() {
    return new KalmanFilter(initial, linearises, inflationRate, true);
  }

  @Override
  public String name() {
    if (smooths) {
      return linearises ? "Extended RTS" : "RTS";
    }
    return linearises ? "Extended KF" : "Kalman filter";
  }

  /** One: the mean. */
  @Override
  public int members() {
    return 1;
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    double[][] covariance = KalmanEstimator.matrixFor(model, observations, initial);
    Checks.require(
        linearises || isLinear(model, first.member(0), random),
        "The model is not linear: use KalmanFilter.extended or an ensemble filter.");
    DerivativeCheck check = new DerivativeCheck(model, first.member(0), initial);
    check.requireModel(1, "give Model.ode the tendency alone to have them differenced");
    check.requireOperators(observations);
    return smooths
        ? new KalmanSmoother(this, model, observations, first, covariance)
        : new KalmanEstimator(this, model, observations, first, covariance);
  }

  /** Whether a step takes three states on a line to three on a line. A constant term is fine. */
  private static boolean isLinear(Model model, double[] centre, RandomGenerator random) {
    double[] direction = Seeds.gaussian(random, centre.length);
    double reach = 1 + Vectors.norm(centre);
    double[][] line = {
      Vectors.plus(centre, -reach, direction),
      centre.clone(),
      Vectors.plus(centre, 2 * reach, direction)
    };
    Resources.held(model.stepper()).stepAll(line);
    double[] bend = new double[centre.length];
    Vectors.combine(line, new double[] {2, -3, 1}, bend);
    return Vectors.norm(bend) <= ROUNDING * (Vectors.norm(line[0]) + Vectors.norm(line[2]));
  }
}
