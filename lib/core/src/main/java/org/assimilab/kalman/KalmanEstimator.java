package org.assimilab.kalman;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;

/** One run of a {@link KalmanFilter}. */
class KalmanEstimator implements GaussianEstimator {
  final Model model;
  final ObservationSeries observations;
  final double[] mean;
  final double[][] covariance;

  /** Of the last analysis. */
  Gain gain;

  /** Of the last analysis, as {@link Gain#correct} left them. */
  double[] innovations;

  private final Ensemble state;
  private final Propagator propagator;
  private double logLikelihood;

  KalmanEstimator(
      Model model,
      ObservationSeries observations,
      Ensemble first,
      double[][] covariance,
      double inflation) {
    this.model = model;
    this.observations = observations;
    this.covariance = covariance;
    state = first;
    mean = first.member(0);
    propagator = new Propagator(model, inflation);
  }

  /** The matrix of a method's covariance, once it is known to fit the model and the memory. */
  static double[][] matrixFor(Model model, Covariance given) {
    Covariance covariance = AugmentedModel.covariance(model, given);
    int size = model.size();
    Checks.require(
        covariance.size() == size || covariance.size() == size - model.memorySize(),
        "The covariance has %d variables: give one of %d, like the model's state.",
        given.size(),
        size - model.memorySize());
    Memory.requireRoom("A whole covariance matrix", 3L * size, size, "use an ensemble method");
    double[][] leading = covariance.matrix();
    double[][] matrix = new double[size][];
    Arrays.setAll(
        matrix, i -> i < leading.length ? Arrays.copyOf(leading[i], size) : new double[size]);
    return matrix;
  }

  @Override
  public Ensemble forecast(int cycle) {
    advance(mean, covariance, model.stepsIn(observations.interval(cycle)));
    return state;
  }

  @Override
  public Ensemble analyse(int cycle) {
    Observation observation = observations.at(cycle).ofOutput(model);
    gain = new Gain(covariance, observation.operator().jacobian(mean), observation);
    innovations = observation.innovation(mean);
    logLikelihood = gain.correct(mean, innovations) + observation.whiteningLogDeterminant();
    return state;
  }

  @Override
  public double[][] covariance() {
    return covariance;
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public void advance(double[] anyMean, double[][] anyCovariance, int steps) {
    propagator.advance(anyMean, anyCovariance, steps);
  }
}
