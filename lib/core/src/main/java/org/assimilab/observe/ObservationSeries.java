package org.assimilab.observe;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;

/** The observation of each cycle, with its time. Cycles count from 0; a run starts at time 0. */
public final class ObservationSeries {
  private final double[] times;
  private final IntFunction<Observation> observations;
  private final boolean onDemand;
  private final Map<Integer, String> names;
  private final String note;

  private ObservationSeries(
      double[] times,
      IntFunction<Observation> observations,
      boolean onDemand,
      Map<Integer, String> names,
      String note) {
    this.names = names;
    this.note = note;
    this.times = times;
    this.observations = observations;
    this.onDemand = onDemand;
  }

  /** Observations at increasing times of 0 or more, in model time units. Gaps may be uneven. */
  public static ObservationSeries of(double[] times, List<Observation> observations) {
    Checks.atLeast("The number of observation times", observations.size(), 1);
    Checks.length("The array of times", times, observations.size());
    return new ObservationSeries(
        checked(times), new Kept(List.copyOf(observations)), false, Map.of(), "");
  }

  /**
   * A series that keeps no observation, but asks this function for one each time that it is needed:
   * for more than fit in memory. A run asks in order, several times for each cycle.
   */
  public static ObservationSeries onDemand(double[] times, IntFunction<Observation> ofCycle) {
    Checks.atLeast("The number of observation times", times.length, 1);
    return new ObservationSeries(checked(times), ofCycle, true, Map.of(), "");
  }

  private static double[] checked(double[] times) {
    Checks.nonNegative("The first observation time", times[0]);
    return Checks.increasing("times", times).clone();
  }

  private record Kept(List<Observation> all) implements IntFunction<Observation> {
    @Override
    public Observation apply(int cycle) {
      return all.get(cycle);
    }
  }

  /** Whether each observation is made when it is asked for, so that reading them all is costly. */
  public boolean isOnDemand() {
    return onDemand;
  }

  /** These times and names, with other observations. */
  public ObservationSeries with(IntFunction<Observation> ofCycle) {
    return over(times, ofCycle, onDemand);
  }

  private ObservationSeries over(double[] when, IntFunction<Observation> ofCycle, boolean lazily) {
    return new ObservationSeries(
        when,
        lazily ? ofCycle : new Kept(IntStream.range(0, when.length).mapToObj(ofCycle).toList()),
        lazily,
        names,
        note);
  }

  /** One row of values for each time, through one operator, with one R. NaN is missing. */
  public static ObservationSeries of(
      double[] times, ObservationOperator operator, double[][] rows, Covariance errors) {
    CorrelatedErrors.checkSize(errors, operator);
    CorrelatedErrors shared = new CorrelatedErrors(errors);
    return of(
        times, Arrays.stream(rows).map(row -> shared.observation(operator, row.clone())).toList());
  }

  /**
   * The same observations, with words for charts and tables.
   *
   * @param sourceNames what each {@link Observation#source} is called
   * @param remark what a reader of the results must know, such as which variables are observed
   */
  public ObservationSeries described(Map<Integer, String> sourceNames, String remark) {
    return new ObservationSeries(
        times,
        observations,
        onDemand,
        Map.copyOf(sourceNames),
        Objects.requireNonNull(remark, "remark"));
  }

  /** What the values of this {@link Observation#source} are called; "" if they have no name. */
  public String name(int source) {
    return names.getOrDefault(source, "");
  }

  /** For a data file, which of the model's variables its columns are taken for; else "". */
  public String note() {
    return note;
  }

  /** The number of observation times. */
  public int cycles() {
    return times.length;
  }

  /** The time of each cycle, in model time units. */
  public double[] times() {
    return times.clone();
  }

  /** The time of one cycle, in model time units. */
  public double time(int cycle) {
    return times[Checks.index("The cycle", cycle, times.length)];
  }

  /** The time from which this cycle is forecast: that of the previous one, or 0. */
  public double startOf(int cycle) {
    return Checks.index("The cycle", cycle, times.length) == 0 ? 0 : times[cycle - 1];
  }

  /** The time from the previous cycle, or from the start, to this one. */
  public double interval(int cycle) {
    return time(cycle) - startOf(cycle);
  }

  /** The observation of one cycle. */
  public Observation at(int cycle) {
    return observations.apply(Checks.index("The cycle", cycle, times.length));
  }

  /**
   * Cycles {@code from} (included) to {@code to} (excluded), with time 0 moved to the cycle before
   * them, so that a run can go on from that cycle's analysis.
   */
  public ObservationSeries slice(int from, int to) {
    Checks.require(
        from >= 0 && from < to && to <= cycles(),
        "The slice is %d to %d: give 0 <= from < to <= %d.",
        from,
        to,
        cycles());
    double origin = from == 0 ? 0 : times[from - 1];
    return over(
        Arrays.stream(times, from, to).map(time -> time - origin).toArray(),
        cycle -> at(from + cycle),
        onDemand);
  }

  /** This series followed by cycles without observations, in which a run just forecasts. */
  public ObservationSeries extended(int cycles, double interval) {
    Checks.atLeast("The number of added cycles", cycles, 0);
    Checks.positive("The interval", interval);
    Memory.requireRoom("The extended series", (long) times.length + cycles, 1, "add fewer cycles");
    double[] longer = Arrays.copyOf(times, times.length + cycles);
    for (int k = 1; k <= cycles; k++) {
      longer[times.length - 1 + k] = times[times.length - 1] + k * interval;
    }
    return over(
        checked(longer), cycle -> cycle < times.length ? at(cycle) : Observation.none(), onDemand);
  }

  /**
   * Whether each value is that of one state variable, which is then its {@link Observation#source}.
   */
  public boolean isDirect() {
    return IntStream.range(0, cycles())
        .allMatch(cycle -> at(cycle).asMeasured().operator() instanceof Selection);
  }

  /** The direct observations of one state variable through time; NaN where there is none. */
  public double[] variable(int index) {
    Checks.atLeast("The variable", index, 0);
    double[] values = new double[times.length];
    Arrays.fill(values, Double.NaN);
    for (int cycle = 0; cycle < values.length; cycle++) {
      Observation observation = at(cycle).asMeasured();
      for (int j = 0; j < observation.size(); j++) {
        if (observation.index(j) == index) {
          values[cycle] = observation.value(j);
        }
      }
    }
    return values;
  }

  @Override
  public String toString() {
    String count =
        onDemand
            ? "Observations, made on demand,"
            : IntStream.range(0, cycles()).mapToLong(k -> at(k).size()).sum() + " observed values";
    return count + " at " + times.length + " times" + (note.isEmpty() ? "" : ": " + note);
  }
}
