package org.assimilab.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Covariance;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.progress.Progress;

/**
 * A plan for making synthetic observations of a known truth: what, how often and how noisy.
 *
 * <pre>{@code
 * Observations.at(0, 2).every(0.25).noise(1.5)
 * }</pre>
 *
 * <p>Unless told otherwise a plan observes after every model step, with noise of deviation 1.
 */
public final class Observations {
  /** A standard deviation that may differ between cycles and between instruments. */
  @FunctionalInterface
  public interface Deviation {
    /** The standard deviation of observation {@code j} at this cycle. */
    double at(int cycle, int j);
  }

  interface Network {
    ObservationOperator at(int cycle, RandomGenerator random);
  }

  /**
   * The network is a function of the state's size, which only the truth tells. The noise has a
   * deviation, a covariance or a model of its errors; the other two are null.
   */
  record Turn(
      IntFunction<Network> network,
      Deviation noise,
      Covariance covariance,
      ErrorModel errors,
      Deviation assumed,
      double missing) {}

  private final List<Turn> turns;
  private final double interval;

  private Observations(List<Turn> turns, double interval) {
    this.turns = turns;
    this.interval = interval;
  }

  private static Observations using(IntFunction<Network> network) {
    return new Observations(List.of(new Turn(network, (cycle, j) -> 1, null, null, null, 0)), 0);
  }

  /** Every variable. */
  public static Observations all() {
    return everyNth(1);
  }

  /** Variables 0, {@code stride}, 2 {@code stride} and so on. */
  public static Observations everyNth(int stride) {
    Checks.atLeast("The stride", stride, 1);
    return using(
        size -> {
          Selection some =
              new Selection(IntStream.range(0, size).filter(i -> i % stride == 0).toArray());
          return (cycle, random) -> some;
        });
  }

  /** The variables with these indices, counted from 0. With no index, nothing is observed. */
  public static Observations at(int... indices) {
    return through(ObservationOperator.select(indices));
  }

  /** This many different variables, drawn afresh at each cycle. */
  public static Observations random(int count) {
    Checks.atLeast("The number of observed variables", count, 1);
    return using(
        size -> {
          Checks.require(
              count <= size,
              "%d variables are to be observed, but the state has %d: give %<d or fewer.",
              count,
              size);
          return (cycle, random) ->
              new Selection(random.ints(0, size).distinct().limit(count).sorted().toArray());
        });
  }

  /** The same operator at every cycle. */
  public static Observations through(ObservationOperator operator) {
    return varying(cycle -> operator);
  }

  /** An operator, of any size, for each cycle. */
  public static Observations varying(IntFunction<ObservationOperator> operatorOfCycle) {
    return using(size -> (cycle, random) -> operatorOfCycle.apply(cycle));
  }

  /** Plans that take turns, one a cycle, each with its own noise. Call {@link #every} on this. */
  public static Observations inTurn(Observations... plans) {
    Checks.atLeast("The number of plans", plans.length, 1);
    List<Turn> turns = new ArrayList<>();
    for (Observations plan : plans) {
      Checks.require(
          plan.interval == 0,
          "A plan inside inTurn has its own interval %s: write inTurn(...).every(interval).",
          plan.interval);
      turns.addAll(plan.turns);
    }
    return new Observations(List.copyOf(turns), 0);
  }

  /**
   * Sets the time between cycles, in model time units: a whole number of model steps. It is one
   * step unless set.
   */
  public Observations every(double time) {
    return new Observations(turns, Checks.positive("The observation interval", time));
  }

  /**
   * Sets the standard deviation (not the variance) of the Gaussian noise, in the units of the
   * observed values. It is 1 unless set.
   */
  public Observations noise(double deviation) {
    Checks.nonNegative("The noise's standard deviation", deviation);
    return noise((cycle, j) -> deviation);
  }

  /** Sets a standard deviation for each cycle and observation. */
  public Observations noise(Deviation deviation) {
    return map(turn -> new Turn(turn.network, deviation, null, null, turn.assumed, turn.missing));
  }

  /** Sets the covariance R of correlated noise, with one variable for each observed value. */
  public Observations noise(Covariance covariance) {
    Objects.requireNonNull(covariance, "The covariance is null: give Covariance.of(matrix).");
    return map(turn -> new Turn(turn.network, null, covariance, null, turn.assumed, turn.missing));
  }

  /** Draws independent errors from this distribution, such as {@code ErrorModel.studentT(4, 1)}. */
  public Observations noise(ErrorModel errors) {
    Objects.requireNonNull(errors, "The error model is null: give ErrorModel.gaussian(1).");
    return map(turn -> new Turn(turn.network, null, null, errors, turn.assumed, turn.missing));
  }

  /**
   * Tells the methods of independent Gaussian errors of this deviation, whatever the noise really
   * is. Unless set, they are told the truth.
   */
  public Observations assumedNoise(double deviation) {
    Checks.positive("The assumed noise's standard deviation", deviation);
    return map(
        turn ->
            new Turn(
                turn.network,
                turn.noise,
                turn.covariance,
                turn.errors,
                (cycle, j) -> deviation,
                turn.missing));
  }

  /** Loses each value with this probability, from 0 to 1. It is 0 unless set. */
  public Observations missing(double probability) {
    Checks.between("The probability of a missing value", probability, 0, 1);
    return map(
        turn ->
            new Turn(
                turn.network, turn.noise, turn.covariance, turn.errors, turn.assumed, probability));
  }

  private Observations map(UnaryOperator<Turn> change) {
    return new Observations(turns.stream().map(change).toList(), interval);
  }

  /** The time between cycles, given the model step that applies if none was set. */
  public double interval(double timeStep) {
    return interval == 0 ? timeStep : interval;
  }

  /**
   * Observes each state of a trajectory at its own time. The draws of a cycle depend on the seed
   * and the cycle alone, so two plans that agree at a cycle give the same values there.
   */
  public ObservationSeries sample(Trajectory truth, long seed) {
    Sampler sampler = new Sampler(turns, truth.size(), seed);
    List<Observation> made = new ArrayList<>(truth.length());
    boolean asked = false;
    try (Progress progress = Progress.start("Observing", truth.length())) {
      for (int cycle = 0; cycle < truth.length(); cycle++) {
        made.add(sampler.observe(cycle, SharedStates.of(truth)[cycle]));
        if (!asked) {
          Memory.requireFree(
              "The observations",
              Memory.bytes(truth.length() - cycle, sampler.asked),
              "use fewer cycles or observe less");
        }
        asked |= sampler.asked > 0;
        progress.advance();
      }
    }
    sampler.requireAnswer(asked);
    return ObservationSeries.of(truth.times(), made);
  }

  /**
   * The same values as {@link #sample(Trajectory, long)}, each made {@link
   * ObservationSeries#onDemand when it is asked for}: for a truth that is too long to keep.
   *
   * @param size the number of values in a state
   * @param truth the state of each cycle
   */
  public ObservationSeries sample(
      double[] times, int size, IntFunction<double[]> truth, long seed) {
    var sampler = new LastSample(turns, size, truth, seed, times.length);
    return ObservationSeries.onDemand(times, sampler::at);
  }

  /** A run asks for a cycle's observation several times in a row. */
  private static final class LastSample {
    private final List<Turn> turns;
    private final int size;
    private final IntFunction<double[]> truth;
    private final long seed;
    private final int cycles;
    private transient Sampler sampler;
    private transient Observation last;
    private transient int lastCycle;

    LastSample(List<Turn> turns, int size, IntFunction<double[]> truth, long seed, int cycles) {
      this.turns = turns;
      this.size = size;
      this.truth = truth;
      this.seed = seed;
      this.cycles = cycles;
    }

    synchronized Observation at(int cycle) {
      if (last == null || cycle != lastCycle) {
        sampler = sampler == null ? new Sampler(turns, size, seed) : sampler;
        last = sampler.observe(cycle, truth.apply(cycle));
        lastCycle = cycle;
        sampler.requireAnswer(cycle == cycles - 1 && sampler.asked > 0);
      }
      return last;
    }
  }

  @Override
  public String toString() {
    return "A plan to observe every " + (interval == 0 ? "model step" : interval + " time units");
  }
}
