package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.assimilab.internal.Memory;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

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

  /** Whether each forecast is kept, and not only added to the sums. */
  final boolean keeps;

  /** Null unless asked for. */
  final InnovationSums sums;

  private transient double[][] images;

  Predictions(Model model, ObservationSeries observations, String caveat) {
    this(model, observations, caveat, true, null);
  }

  Predictions(
      Model model,
      ObservationSeries observations,
      String caveat,
      boolean keeps,
      InnovationSums sums) {
    this.caveat = caveat;
    this.keeps = keeps;
    this.sums = sums;
    this.model = model;
    this.observations = observations;
    means = new double[observations.cycles()][];
    variances = new double[observations.cycles()][];
  }

  void record(int cycle, Estimate forecast) {
    Observation observation = observations.at(cycle).asMeasured();
    if (observation.size() > 0) {
      double[] variance = new double[observation.size()];
      double[] mean = new double[observation.size()];
      int members = forecast.states().members();
      images = images == null || images.length != members ? new double[members][] : images;
      forecast.moments(observation.operator().ofOutput(model), mean, variance, images);
      if (sums != null) {
        sums.add(cycle, observation, mean, variance);
      }
      if (keeps) {
        means[cycle] = mean;
        variances[cycle] = forecast.hasSpread() ? variance : null;
      }
    }
  }

  void keep(Memento memento) {
    for (int cycle = 0; keeps && cycle < means.length; cycle++) {
      means[cycle] = memento.numbers(means[cycle]);
      variances[cycle] = memento.numbers(variances[cycle]);
    }
    if (sums != null) {
      sums.keep(memento);
    }
  }

  Innovations innovations(String name, int firstCycle) {
    long count = Arrays.stream(means).filter(Objects::nonNull).mapToLong(row -> row.length).sum();
    Memory.requireFree(
        "The innovations", Memory.bytes(count, Innovations.DOUBLES_FOR_EACH), "use fewer cycles");
    List<Innovations.Entry> entries = new ArrayList<>();
    for (int cycle = firstCycle; cycle < means.length; cycle++) {
      Observation observation = observations.at(cycle).asMeasured();
      for (int j = 0; means[cycle] != null && j < observation.size(); j++) {
        entries.add(
            new Innovations.Entry(
                cycle,
                observations.time(cycle),
                observation.source(j),
                observation.label(j),
                observation.value(j),
                observation.variance(j),
                means[cycle][j],
                variances[cycle] == null ? Double.NaN : variances[cycle][j]));
      }
    }
    return new Innovations(name + caveat, entries);
  }
}
