package org.assimilab.filter.internal.estimators;

import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.filter.internal.WindowOperator;
import org.assimilab.filter.internal.wrappers.WrappingFilter;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/**
 * The ETKF or LETKF in four dimensions (Hunt, Kostelich and Szunyogh 2007, section 4). Each
 * observation is compared with the members at its own time, and the weights that fit a whole
 * window's observations recombine the members at its last cycle.
 *
 * @param priorInflation the filter's own, which must reach the earlier predictions too
 * @param window in model time units
 */
public record WindowedFilter(Filter filter, double priorInflation, double window)
    implements Method {
  /** Checks the settings. */
  public WindowedFilter {
    Checks.positive("The window", window);
  }

  /** For a filter that acts only after the analysis of one that has a window. */
  public static Method round(WrappingFilter outer, double window) {
    Checks.require(
        outer.filter().window(window) instanceof WindowedFilter,
        "%s has a window of its own kind: call window(duration) on it alone.",
        outer.filter());
    return new WindowedFilter(
        outer, ((WindowedFilter) outer.filter().window(window)).priorInflation, window);
  }

  @Override
  public String name() {
    return "4D-" + filter.name();
  }

  @Override
  public int members() {
    return filter.members();
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    int steps = Checks.atLeast("The number of model steps in a window", model.stepsIn(window), 1);
    var present = new EnsembleEstimator(List.of(filter), model, observations, first, random);
    var gathered = new WindowOperator(members());
    return new Estimator() {
      @Override
      public Ensemble forecast(int cycle) {
        return present.forecast(cycle);
      }

      @Override
      public Ensemble analyse(int cycle) {
        Observation observation = observations.at(cycle);
        if (observation.size() > 0) {
          gathered.add(first, observation.ofOutput(model));
        }
        if (!canPauseAfter(cycle)) {
          return first;
        }
        gathered.inflate(Math.sqrt(priorInflation));
        Ensemble analysis = present.analyse(cycle, gathered.observation());
        gathered.clear();
        return analysis;
      }

      @Override
      public boolean canPauseAfter(int cycle) {
        return cycle + 1 == observations.cycles() || windowOf(cycle + 1) != windowOf(cycle);
      }

      @Override
      public void keep(Memento memento) {
        present.keep(memento);
      }

      /** A time on a boundary belongs to the window that ends there, and time 0 to the first. */
      private long windowOf(int cycle) {
        return Math.max(0, Math.round(observations.time(cycle) / model.timeStep()) - 1) / steps;
      }
    };
  }
}
