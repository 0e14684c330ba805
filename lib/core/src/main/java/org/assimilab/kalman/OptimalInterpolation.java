package org.assimilab.kalman;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;
import org.assimilab.variational.internal.DerivativeCheck;

/**
 * Optimal interpolation (Gandin 1963): the Kalman update with a background covariance B that never
 * changes, x = xᵇ + B Hᵀ (H B Hᵀ + R)⁻¹ (y - H(xᵇ)). A nonlinear operator is linearised once, at
 * the background. A run's spreads are what B implies, and so only as true as B.
 */
public final class OptimalInterpolation implements Method {
  private final Covariance covariance;

  /** Null if the background is the forecast. */
  private final double[] background;

  private OptimalInterpolation(double[] background, Covariance covariance) {
    this.background = background;
    this.covariance = Objects.requireNonNull(covariance, "Give a background covariance.");
  }

  /** Every analysis starts from the same state, so the model is never run. */
  public static OptimalInterpolation of(double[] background, Covariance covariance) {
    Checks.finite("background", Checks.length("The background", background, covariance.size()));
    return new OptimalInterpolation(background.clone(), covariance);
  }

  /** Every analysis starts from the time mean of these states, and B is their covariance. */
  public static OptimalInterpolation of(Trajectory climate) {
    return of(climate.mean(), Covariance.ofStates(climate));
  }

  /** Every analysis starts from the model's forecast of the one before. */
  public static OptimalInterpolation cycled(Covariance covariance) {
    return new OptimalInterpolation(null, covariance);
  }

  @Override
  public String name() {
    return background == null ? "Cycled OI" : "Optimal interpolation";
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    if (background != null && background.length != model.size()) {
      int analysed = model.size() - model.memorySize();
      Checks.require(
          background.length == analysed,
          "The background has %d values: give exactly %d.%s",
          background.length,
          analysed,
          HiddenState.remedy(model));
    }
    Estimator interpolator = new Interpolator(model, observations, first);
    new DerivativeCheck(model, first.member(0), covariance).requireOperators(observations);
    return interpolator;
  }

  @Override
  public String toString() {
    return name() + ": " + covariance;
  }

  private final class Interpolator implements GaussianEstimator {
    private final Model model;
    private final Stepper stepper;
    private final ObservationSeries observations;
    private final Ensemble state;
    private final double[][] before;
    private double[][] after;
    private double[][] handedOut;
    private Gain gain;
    private double logLikelihood;

    Interpolator(Model model, ObservationSeries observations, Ensemble state) {
      this.model = model;
      this.observations = observations;
      this.state = state;
      stepper = Resources.held(model.stepper());
      before = KalmanEstimator.matrixFor(model, observations, covariance);
    }

    @Override
    public Ensemble forecast(int cycle) {
      setTime(observations.startOf(cycle));
      advance(state.member(0), model.stepsIn(observations.interval(cycle)));
      handedOut = before;
      return state;
    }

    @Override
    public Ensemble analyse(int cycle) {
      Observation observation = observations.at(cycle).ofOutput(model);
      double[] mean = state.member(0);
      double[][] rows = observation.operator().jacobian(mean);
      if (gain == null || !gain.serves(rows, observation)) {
        after = Matrices.copy(before);
        if (Gain.isVague(before, rows, observation, Gain.LARGEST_SHRINK)) {
          double[][] root = RootFilter.rootOf(model.stateCovariance(covariance), mean.length);
          gain = RootFilter.update(root, rows, observation);
          RootFilter.square(root, after);
        } else {
          gain = new Gain(after, rows, observation);
        }
      }
      logLikelihood =
          gain.correct(mean, observation.innovation(mean)) + observation.whiteningLogDeterminant();
      handedOut = after;
      return state;
    }

    @Override
    public double[][] covariance() {
      return handedOut;
    }

    @Override
    public double logLikelihood() {
      return logLikelihood;
    }

    @Override
    public void setTime(double time) {
      stepper.setTime(time);
    }

    @Override
    public void advance(double[] mean, double[][] anyCovariance, int steps) {
      advance(mean, steps);
      Arrays.setAll(anyCovariance, i -> before[i].clone());
    }

    @Override
    public boolean canPauseAfter(int cycle) {
      return true;
    }

    @Override
    public void keep(Memento memento) {
      state.keep(memento);
    }

    private void advance(double[] mean, int steps) {
      if (background != null) {
        System.arraycopy(background, 0, mean, 0, background.length);
        return;
      }
      for (int step = 0; step < steps; step++) {
        stepper.step(mean);
        Progress.checkStop();
      }
    }
  }
}
