package org.assimilab.filter.internal.estimators;

import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Filter;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.WrappedAnalysis;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.space.Space;

/** Joins a model to analysis steps, neither of which knows the other. */
public final class EnsembleEstimator implements Estimator {
  private final Forecasts forecasts;
  private final ObservationSeries observations;
  private final List<Analysis> analyses;
  private final Ensemble ensemble;
  private final boolean assumesGaussianErrors;

  /** The part of each member that an analysis may change; null if that is all of it. */
  private final Ensemble withoutMemory;

  /** Null if the model has none, or a ring that tells a localisation nothing. */
  private final Space space;

  /** The filters take turns on these members, one a cycle. */
  public EnsembleEstimator(
      List<Filter> filters,
      Model model,
      ObservationSeries observations,
      Ensemble first,
      RandomGenerator random) {
    for (Filter filter : filters) {
      Anomalies.checkMembers(filter, first);
    }
    this.observations = observations;
    forecasts = new Forecasts(model, observations, first.members() > 1 ? random : null);
    analyses = filters.stream().map(filter -> analysisOf(filter, model, random)).toList();
    ensemble = first;
    assumesGaussianErrors = filters.stream().anyMatch(Filter::assumesGaussianErrors);
    space = model.space().filter(where -> !LocalWeights.isBareRing(where)).orElse(null);
    withoutMemory =
        model.memorySize() == 0
            ? null
            : Ensemble.wrap(Blocks.scratch(first.members(), model.size() - model.memorySize()));
  }

  /** The filter's analysis of the model's states, from observations of its physical state. */
  private static Analysis analysisOf(Filter filter, Model model, RandomGenerator random) {
    if (model.withoutParameters().isPresent()) {
      return ParameterRegression.of(filter, model, random);
    }
    filter.checkModel(model);
    Analysis analysis = filter.analysis(random);
    return model.memorySize() > 0
        ? analysis
        : new WrappedAnalysis(
            analysis,
            (ensemble, observation) -> analysis.apply(ensemble, observation.ofOutput(model)));
  }

  @Override
  public Ensemble forecast(int cycle) {
    return forecasts.advance(ensemble, cycle);
  }

  @Override
  public Ensemble analyse(int cycle) {
    return analyse(cycle, observations.at(cycle));
  }

  Ensemble analyse(int cycle, Observation given) {
    if (given.size() == 0) {
      return ensemble;
    }
    Observation observation = space == null ? given : given.on(space);
    Analysis analysis = analyses.get(cycle % analyses.size());
    if (withoutMemory != null) {
      copyLeading(ensemble, withoutMemory);
      analysis.apply(withoutMemory, observation);
      copyLeading(withoutMemory, ensemble);
    } else {
      analysis.apply(ensemble, observation);
    }
    return ensemble;
  }

  @Override
  public boolean canPauseAfter(int cycle) {
    return true;
  }

  @Override
  public void keep(Memento memento) {
    ensemble.keep(memento);
    analyses.forEach(analysis -> analysis.keep(memento));
  }

  @Override
  public boolean assumesGaussianErrors() {
    return assumesGaussianErrors;
  }

  private void copyLeading(Ensemble from, Ensemble to) {
    for (int n = 0; n < from.members(); n++) {
      System.arraycopy(from.member(n), 0, to.member(n), 0, withoutMemory.size());
    }
  }
}
