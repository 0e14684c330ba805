package org.assimilab.filter;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.estimators.EnsembleEstimator;
import org.assimilab.filter.internal.estimators.FiltersInTurn;
import org.assimilab.filter.internal.wrappers.CustomFilter;
import org.assimilab.filter.internal.wrappers.FieldInflation;
import org.assimilab.filter.internal.wrappers.RelaxedFilter;
import org.assimilab.filter.internal.wrappers.RotatedFilter;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;

/**
 * A method that forecasts every member with the model and corrects them with each observation in
 * turn. A cycle without any observed value has no analysis, and so no inflation.
 */
public interface Filter extends Method {
  /** A new analysis step that draws from this stream. */
  Analysis analysis(RandomGenerator random);

  /** Throws, naming the remedy, if this filter cannot work on the states of that model. */
  default void checkModel(Model model) {}

  /** Whether it takes every error for a Gaussian. If one is not, the run's status then says so. */
  default boolean assumesGaussianErrors() {
    return true;
  }

  /**
   * This filter, with its members mixed at random after each analysis in a way that keeps their
   * mean and covariance. It stops a deterministic filter from herding all members but a few
   * outliers together (Sakov and Oke 2008).
   */
  default Filter rotated() {
    return new RotatedFilter(this);
  }

  /** This filter, with an inflation that it learns from the innovations; of uncertainty 0.1. */
  default AdaptiveInflation adaptiveInflation() {
    return new AdaptiveInflation(this, 0.1, factor -> {});
  }

  /**
   * This filter, with each variable's spread moved this share of the way back to its forecast's
   * after each analysis (Whitaker and Hamill 2012). It inflates most where most is observed.
   *
   * @param share from 0, which changes nothing, to 1; typically 0.3 to 0.9. It has no default
   */
  default Filter relaxedToPriorSpread(double share) {
    return new RelaxedFilter(this, share);
  }

  /** This filter, with each variable's anomalies times its own factor after each analysis. */
  default Filter inflatedBy(double[] factors) {
    return new FieldInflation(this, factors.clone());
  }

  /**
   * This filter with one analysis a window, in model time units. Only the ETKF and the LETKF have
   * one, with or without relaxation.
   */
  default Method window(double duration) {
    throw new IllegalArgumentException(
        Text.format(
            "%s has no window: use Etkf or Letkf, with at most a relaxation or a fixed inflation.",
            this));
  }

  /** One analysis on its own: returns the analysis ensemble and leaves the forecast as it is. */
  default Ensemble analyse(Ensemble forecast, Observation observation, long seed) {
    Anomalies.checkMembers(this, forecast);
    observation.operator().checkStateSize(forecast.size());
    Ensemble result = forecast.copy();
    if (observation.size() > 0) {
      analysis(Seeds.stream(seed, "method")).apply(result, observation);
    }
    return result;
  }

  @Override
  default Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    return new EnsembleEstimator(List.of(this), model, observations, first, random);
  }

  /** Your own filter, from {@code (ensemble, observation) -> ...}. */
  static Filter of(String name, int members, Analysis analysis) {
    return new CustomFilter(name, members, random -> analysis);
  }

  /** Your own filter, from {@code random -> analysis}: for scratch space or draws of each run. */
  static Filter of(String name, int members, Function<RandomGenerator, Analysis> factory) {
    return new CustomFilter(name, members, factory);
  }

  /** Forecasts that ignore every observation. */
  static Filter freeRun(int members) {
    return of("Free run", members, (ensemble, observation) -> {});
  }

  /** Filters that take turns on one ensemble, one a cycle, starting with the first. */
  static Method inTurn(Filter... filters) {
    return new FiltersInTurn(List.of(filters));
  }
}
