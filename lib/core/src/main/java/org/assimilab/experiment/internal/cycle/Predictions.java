package org.assimilab.experiment.internal.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.assimilab.internal.Memory;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;

/** What forecasts of one lead said of each cycle's observation. */
public final class Predictions {
  /**
   * One observed value and its forecast.
   *
   * @param variable the state variable that it measures; or else its place in its observation
   * @param label such as its station; "" if it has none
   * @param variance that of the forecast, without the observation's error; NaN if there is none
   */
  public record Entry(
      int cycle,
      double time,
      int variable,
      String label,
      double observed,
      double errorVariance,
      double predicted,
      double variance) {
    /** Observed less predicted. */
    public double innovation() {
      return observed - predicted;
    }

    /** The innovation's predicted standard deviation. */
    public double spread() {
      return Math.sqrt(variance + errorVariance);
    }
  }

  /** The memory of an entry, and of the series that a score makes of it. */
  private static final int DOUBLES_FOR_EACH = 8;

  private final Model model;
  private final ObservationSeries observations;

  /** Null at a cycle without a forecast or an observed value. */
  private final double[][] means;

  /** Also null if the forecast had no spread. */
  private final double[][] variances;

  /** Follows the method's name. */
  public final String caveat;

  /** Whether each forecast is kept, and not only added to the sums. */
  public final boolean keeps;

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

  /** What the analyses, which are physical states, say of the values that they have seen. */
  public static Predictions ofAnalyses(
      Trajectory analyses, ObservationSeries observations, int firstCycle) {
    Predictions predictions =
        new Predictions(Model.discrete(analyses.size(), 1, x -> {}), observations, ", analysed");
    for (int cycle = firstCycle; cycle < analyses.length(); cycle++) {
      predictions.record(
          cycle, new Estimate(Ensemble.wrap(new double[][] {analyses.state(cycle)}), null));
    }
    return predictions;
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

  /** Each observed value beside its forecast, from this cycle on. */
  public List<Entry> entries(int firstCycle) {
    long count = Arrays.stream(means).filter(Objects::nonNull).mapToLong(row -> row.length).sum();
    Memory.requireFree(
        "The innovations", Memory.bytes(count, DOUBLES_FOR_EACH), "use fewer cycles");
    List<Entry> entries = new ArrayList<>();
    for (int cycle = firstCycle; cycle < means.length; cycle++) {
      Observation observation = observations.at(cycle).asMeasured();
      for (int j = 0; means[cycle] != null && j < observation.size(); j++) {
        entries.add(
            new Entry(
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
    return entries;
  }
}
