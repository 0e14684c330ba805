package org.assimilab.papers.benchmarks;

import java.util.List;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.variational.FourDVar;

/**
 * {@link FourDVar} cycled like the iEnKS (Bocquet and Sakov 2013): the window slides by one cycle,
 * and holds only its newest observation. The analysis is at the window's end.
 *
 * @param background the covariance B of the state at the window's start
 * @param lag the window's length in cycles, 1 or more
 */
public record SlidingFourDVar(Covariance background, int lag) implements Method {
  private static final int OUTER_LOOPS = 3;

  /** Checks the settings. */
  public SlidingFourDVar {
    Checks.atLeast("The lag", lag, 1);
  }

  @Override
  public String name() {
    return "4D-Var";
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public Estimator start(
      Model model, ObservationSeries observations, Ensemble first, RandomGenerator random) {
    FourDVar solver = FourDVar.strong(background).outerLoops(OUTER_LOOPS).tolerance(0.01);
    return new Estimator() {
      private double[] start = first.member(0);
      private double startTime;

      @Override
      public Ensemble forecast(int cycle) {
        if (cycle >= lag) {
          start = stateAt(cycle - lag);
          startTime = observations.time(cycle - lag);
        }
        return Ensemble.of(stateAt(cycle));
      }

      @Override
      public Ensemble analyse(int cycle) {
        double[] end = {observations.time(cycle) - startTime};
        ObservationSeries newest = ObservationSeries.of(end, List.of(observations.at(cycle)));
        start = solver.analyse(model, start, newest).analysis();
        return Ensemble.of(stateAt(cycle));
      }

      private double[] stateAt(int cycle) {
        return model.advance(start, model.stepsIn(observations.time(cycle) - startTime));
      }
    };
  }
}
