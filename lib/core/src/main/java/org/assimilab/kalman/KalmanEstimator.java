package org.assimilab.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.internal.HiddenState;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/**
 * One run of a {@link KalmanFilter}. If the covariance proves too vague for its own digits, the run
 * so far is repeated by a {@link RootFilter}, which then goes on.
 */
class KalmanEstimator implements GaussianEstimator {
  final Model model;
  final ObservationSeries observations;
  final double[] mean;
  final double[][] covariance;

  /** Of the last analysis. */
  Gain gain;

  /** Of the last analysis, as {@link Gain#correct} left them. */
  double[] innovations;

  /** Null while the covariance itself is precise enough. */
  RootFilter precise;

  private final KalmanFilter settings;
  private final double[] start;
  private final Ensemble state;
  private final Propagator propagator;
  private double logLikelihood;

  KalmanEstimator(
      KalmanFilter settings,
      Model model,
      ObservationSeries observations,
      Ensemble first,
      double[][] covariance) {
    this.settings = settings;
    this.model = model;
    this.observations = observations;
    this.covariance = covariance;
    state = first;
    mean = first.member(0);
    start = mean.clone();
    propagator = new Propagator(model, settings.inflationRate());
  }

  /** By how much one observation may shrink a variance before too many digits are lost. */
  double largestShrink() {
    return Gain.LARGEST_SHRINK;
  }

  /** The matrix of a method's covariance, once it is known to fit the model and the memory. */
  static double[][] matrixFor(Model model, ObservationSeries observations, Covariance given) {
    Covariance covariance = model.stateCovariance(given);
    int size = model.size();
    Checks.require(
        covariance.size() == size || covariance.size() == size - model.memorySize(),
        "The covariance has %d variables: give one of %d, like the model's state.%s",
        given.size(),
        size - model.memorySize(),
        HiddenState.remedy(model));
    Memory.requireRoom("A whole covariance matrix", 3L * size, size, "use an ensemble method");
    long observed =
        IntStream.range(0, observations.isOnDemand() ? 1 : observations.cycles())
            .map(k -> observations.at(k).size())
            .max()
            .orElse(0);
    // With the noise or the background, the run's two copies, and two cycles' Jacobians and gains.
    Memory.requireFree(
        "A whole covariance matrix with its gains",
        Memory.bytes(4L * size + 4 * observed, size),
        "use an ensemble method");
    double[][] leading = covariance.matrix();
    double[][] matrix = new double[size][];
    Arrays.setAll(
        matrix, i -> i < leading.length ? Arrays.copyOf(leading[i], size) : new double[size]);
    return matrix;
  }

  @Override
  public Ensemble forecast(int cycle) {
    if (precise == null) {
      setTime(observations.startOf(cycle));
      advance(mean, covariance, model.stepsIn(observations.interval(cycle)));
    } else {
      precise.forecast(cycle);
      precise.write(mean, covariance);
    }
    return state;
  }

  @Override
  public Ensemble analyse(int cycle) {
    if (precise == null) {
      Observation observation = observations.at(cycle).ofOutput(model);
      double[][] rows = observation.operator().jacobian(mean);
      if (!Gain.isVague(covariance, rows, observation, largestShrink())) {
        gain = new Gain(covariance, rows, observation);
        innovations = observation.innovation(mean);
        logLikelihood = gain.correct(mean, innovations) + observation.whiteningLogDeterminant();
        return state;
      }
      repeatPrecisely(cycle);
    }
    precise.analyse(cycle);
    precise.write(mean, covariance);
    logLikelihood = precise.logLikelihood();
    return state;
  }

  /** From the start up to this cycle's forecast, since the digits were lost on the way here. */
  void repeatPrecisely(int cycle) {
    precise = new RootFilter(settings, model, observations, start);
    for (int earlier = 0; earlier < cycle; earlier++) {
      precise.forecast(earlier);
      precise.analyse(earlier);
    }
    precise.forecast(cycle);
  }

  @Override
  public double[][] covariance() {
    return covariance;
  }

  @Override
  public String remark() {
    return precise == null ? "" : precise.remark();
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public void setTime(double time) {
    propagator.setTime(time);
  }

  @Override
  public void advance(double[] anyMean, double[][] anyCovariance, int steps) {
    propagator.advance(anyMean, anyCovariance, steps);
  }

  /** The root that a vague covariance needs, and a smoother's past, are not saved. */
  @Override
  public boolean canPauseAfter(int cycle) {
    return precise == null && !settings.smooths();
  }

  @Override
  public void keep(Memento memento) {
    memento.numbers(mean);
    Arrays.stream(covariance).forEach(memento::numbers);
  }
}
