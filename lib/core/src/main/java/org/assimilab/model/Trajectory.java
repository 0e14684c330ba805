package org.assimilab.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/**
 * Physical states at increasing times. It is immutable: arrays are copied on the way in and out.
 */
public final class Trajectory {
  static {
    SharedStates.install(
        new SharedStates.Access() {
          @Override
          public Trajectory wrap(double[] times, double[][] states) {
            return owning(times, states);
          }

          @Override
          public double[][] statesOf(Trajectory trajectory) {
            return trajectory.states;
          }
        });
  }

  private final double[] times;
  private final double[][] states;

  /** Null if the states lie on none. */
  private final Space space;

  private Trajectory(double[] times, double[][] states, Space space) {
    this.space = space;
    this.times = times;
    this.states = states;
  }

  /** Copies of these states (one a row) at these times, in model time units. */
  public static Trajectory of(double[] times, double[][] states) {
    Trajectory given = owning(times, states);
    return new Trajectory(given.times, given.states(), null);
  }

  private static Trajectory owning(double[] times, double[][] states) {
    Checks.atLeast("The number of states", states.length, 1);
    Checks.increasing("times", Checks.length("The array of times", times, states.length));
    for (int k = 1; k < states.length; k++) {
      Checks.length("Each state", states[k], states[0].length);
    }
    return new Trajectory(times.clone(), states, null);
  }

  /**
   * Copies of these states (one a row) at times 0, {@code interval}, 2 {@code interval} and so on.
   */
  public static Trajectory of(double interval, double[][] states) {
    Checks.positive("The interval", interval);
    double[] times = new double[states.length];
    Arrays.setAll(times, k -> k * interval);
    return of(times, states);
  }

  /** The same states, lying on a space. A model's trajectories lie on the model's. */
  public Trajectory on(Space where) {
    Checks.require(
        where.size() == size(),
        "The space has %d values (%s): give one of %d, like each state.",
        where.size(),
        where,
        size());
    return new Trajectory(times, states, where);
  }

  /** The same states, on a model's space if it has one. */
  public Trajectory like(Model model) {
    return model.space().map(this::on).orElse(this);
  }

  /** Where the states lie, if that is known. */
  public Optional<Space> space() {
    return Optional.ofNullable(space);
  }

  /** State number {@code index} on its space, to plot as a map. */
  public Field field(int index) {
    if (space == null) {
      throw new IllegalStateException(
          "The states lie on no space: give the model one, or call on(space) first.");
    }
    return space.field(states[Checks.index("The state's number", index, states.length)]);
  }

  /** The last state on its space. */
  public Field lastField() {
    return field(states.length - 1);
  }

  /** The number of states. */
  public int length() {
    return states.length;
  }

  /** The number of values in each state. */
  public int size() {
    return states[0].length;
  }

  /** The time of each state, in model time units. */
  public double[] times() {
    return times.clone();
  }

  /** A copy of all states, one a row. In a loop, use {@link #state} or {@link #value}. */
  public double[][] states() {
    Memory.requireFree(
        "A copy of the states",
        Memory.bytes(length(), size()),
        "take a slice or one state at a time");
    return Matrices.copy(states);
  }

  /** A copy of state number {@code index}, counted from 0. */
  public double[] state(int index) {
    return states[Checks.index("The state's number", index, states.length)].clone();
  }

  /** One variable of state number {@code index}. Nothing is copied. */
  public double value(int index, int variable) {
    return states[Checks.index("The state's number", index, states.length)][
        Checks.index("The variable", variable, size())];
  }

  /** A copy of the last state. */
  public double[] last() {
    return state(states.length - 1);
  }

  /** One variable through time. */
  public double[] variable(int index) {
    Checks.index("The variable", index, size());
    return Arrays.stream(states).mapToDouble(state -> state[index]).toArray();
  }

  /** States {@code from} (included) to {@code to} (excluded), with their times. */
  public Trajectory slice(int from, int to) {
    Checks.require(
        from >= 0 && from < to && to <= length(),
        "The slice is %d to %d: give 0 <= from < to <= %d.",
        from,
        to,
        length());
    return new Trajectory(
        Arrays.copyOfRange(times, from, to), Arrays.copyOfRange(states, from, to), space);
  }

  /** A copy with independent Gaussian noise of this standard deviation on every value. */
  public Trajectory perturbed(double deviation, RandomGenerator random) {
    double[][] noisy = new double[length()][];
    Arrays.setAll(noisy, k -> Ensemble.around(states[k], deviation, 1, random).member(0));
    return new Trajectory(times, noisy, space);
  }

  /** Throws unless the states are this far apart in time, and have this many variables. */
  public void requireSteps(double step, int variables) {
    Checks.length("Each state of the series", states[0], variables);
    for (int k = 1; k < times.length; k++) {
      if (Math.abs(times[k] - times[k - 1] - step) > 1e-6 * step) {
        throw new IllegalArgumentException(
            Text.format(
                "States %d and %d of the series are %s apart: give a state every %s.",
                k - 1, k, Text.number(times[k] - times[k - 1]), Text.number(step)));
      }
    }
  }

  /** The time mean of each variable. */
  public double[] mean() {
    return Ensemble.wrap(states).mean();
  }

  /** The climate's standard deviation: the root of the time variance, averaged over variables. */
  public double standardDeviation() {
    return Ensemble.wrap(states).spread();
  }

  @Override
  public String toString() {
    return Text.format(
        "Trajectory of %d states of %d variables, from time %s to %s",
        length(), size(), Text.number(times[0]), Text.number(times[times.length - 1]));
  }
}
