package org.assimilab.filter.internal.estimators;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;

/** See {@link Filter#inTurn}. */
public record FiltersInTurn(List<Filter> filters) implements Method {
  /** Checks the settings. */
  public FiltersInTurn {
    Checks.atLeast("The number of filters", filters.size(), 1);
    for (Filter filter : filters) {
      Checks.require(
          filter.members() == filters.get(0).members(),
          "%s has %d members and %s has %d: give filters that take turns the same number.",
          filters.get(0).name(),
          filters.get(0).members(),
          filter.name(),
          filter.members());
    }
  }

  @Override
  public String name() {
    return filters.stream().map(Filter::name).collect(Collectors.joining(" / "));
  }

  @Override
  public int members() {
    return filters.get(0).members();
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    return new EnsembleEstimator(filters, model, observations, first, random);
  }
}
