package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;

/** What forecasts of one lead said of each cycle's observation. */
final class Predictions {
  private final Model model;
  private final ObservationSeries observations;

  /** Null at a cycle without a forecast or an observed value. */
  private final double[][] means;

  /** Also null if the forecast had no spread. */
  private final double[][] variances;

  /** Follows the method's name. */
  private final String caveat;

  Predictions(Model model, ObservationSeries observations) {
    this(model, observations, "");
  }

  Predictions(Model model, ObservationSeries observations, String caveat) {
    this.caveat = caveat;
    this.model = model;
    this.observations = observations;
    means = new double[observations.cycles()][];
    variances = new double[observations.cycles()][];
  }

  void record(int cycle, Estimate forecast) {
    Observation observation = observations.at(cycle).asMeasured();
    if (observation.size() > 0) {
      double[] variance = new double[observation.size()];
      means[cycle] = new double[observation.size()];
      forecast.moments(observation.operator().ofOutput(model), means[cycle], variance);
      variances[cycle] = forecast.hasSpread() ? variance : null;
    }
  }

  /** Whether there are forecasts from this cycle on, all of them finite. */
  boolean isSound(int firstCycle) {
    List<double[]> made =
        Arrays.stream(means, firstCycle, means.length).filter(Objects::nonNull).toList();
    return !made.isEmpty() && made.stream().noneMatch(DivergedException::hasDiverged);
  }

  Innovations innovations(String name, int firstCycle) {
    List<Innovations.Entry> entries = new ArrayList<>();
    for (int cycle = firstCycle; cycle < means.length; cycle++) {
      Observation observation = observations.at(cycle).asMeasured();
      for (int j = 0; means[cycle] != null && j < observation.size(); j++) {
        entries.add(
            new Innovations.Entry(
                cycle,
                observations.time(cycle),
                observation.source(j),
                observation.value(j),
                observation.variance(j),
                means[cycle][j],
                variances[cycle] == null ? Double.NaN : variances[cycle][j]));
      }
    }
    return new Innovations(name + caveat, entries);
  }
}
