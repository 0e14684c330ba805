package org.assimilab.model;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.internal.Elsewhere;
import org.assimilab.model.internal.FreeRun;
import org.assimilab.model.internal.HiddenVariables;
import org.assimilab.model.internal.Members;
import org.assimilab.model.internal.ModelFunctions;
import org.assimilab.model.internal.NoisyStepper;
import org.assimilab.model.internal.RowWise;
import org.assimilab.model.internal.SpreadingStepper;
import org.assimilab.model.internal.forms.DiscreteModel;
import org.assimilab.model.internal.forms.NoisyModel;
import org.assimilab.model.internal.forms.Ode;
import org.assimilab.model.internal.forms.PlacedModel;
import org.assimilab.model.internal.forms.Realisation;
import org.assimilab.model.internal.forms.ShiftedModel;
import org.assimilab.model.internal.forms.TimedModel;
import org.assimilab.progress.Resources;
import org.assimilab.space.Space;

/**
 * A dynamical system that advances a state in steps of fixed length. A model is immutable and may
 * be shared between threads; the scratch space of a step lives in its {@link Stepper}.
 *
 * <p>For most models the state is the physical state. A learned model may keep a hidden state: then
 * {@link #output} gives the physical state, which is what gets observed and scored.
 */
public interface Model {
  /** The number of values in a state. */
  int size();

  /** The length of one step, in the model's time units. */
  double timeStep();

  /** A new stepper, for use by one thread. It adds no {@link #modelNoise}. */
  Stepper stepper();

  /**
   * A new stepper for ensembles. It draws the {@link #modelNoise} from this stream, if there is
   * any, and shares costly members among the cores where that gives the same numbers.
   */
  default Stepper stepper(RandomGenerator random) {
    Stepper plain =
        Elsewhere.or(
            this,
            () -> placesItsMembers() ? Resources.held(stepper()) : new SpreadingStepper(this));
    return modelNoise()
        .<Stepper>map(q -> new NoisyStepper(plain, q, timeStep(), random))
        .orElse(plain);
  }

  /** Whether its stepper must get whole ensembles, since it chooses itself where members run. */
  default boolean placesItsMembers() {
    return false;
  }

  /**
   * Whether a step depends on the {@link Stepper#setTime time}. A run starts at time 0, as do
   * {@link #advance} and {@link #trajectory}, and a twin's spin-up ends there.
   */
  default boolean dependsOnTime() {
    return false;
  }

  /** This model, with its own clock reading {@code time} when a run's reads 0. */
  default Model startingAt(double time) {
    return dependsOnTime() && time != 0 ? new ShiftedModel(this, time) : this;
  }

  /** The covariance Q, per unit time, of the noise on the state's leading values. */
  default Optional<Covariance> modelNoise() {
    return Optional.empty();
  }

  /**
   * This model with a draw from N(0, Q dt) added after each step, in place of any noise it had. A
   * twin's truth and an ensemble's members get draws, and a Kalman filter adds Q dt to its
   * covariance. A single state is forecast without, as are {@link #advance} and {@link
   * #trajectory}: for a noisy path see {@link #realisation}.
   *
   * @param perUnitTime Q, in squared units of the state per model time unit
   */
  default Model withNoise(Covariance perUnitTime) {
    return new NoisyModel(this, perUnitTime);
  }

  /** One path of the noise: a model whose every run meets the same draws, made from this seed. */
  default Model realisation(long seed) {
    return modelNoise().isEmpty() ? this : new Realisation(this, seed);
  }

  /**
   * A differential equation dx/dt = f(x), stepped by classical fourth-order Runge-Kutta. The
   * tendency finds dxdt filled with zeros, so it may add terms up.
   *
   * <pre>{@code
   * Model.ode(2, 0.01, (x, dxdt) -> { dxdt[0] = x[1]; dxdt[1] = -Math.sin(x[0]); })
   * }</pre>
   */
  static Model ode(int size, double timeStep, Tendency tendency) {
    return new Ode(size, timeStep, tendency);
  }

  /**
   * A map from one state to the next, such as a yearly balance or your own integrator.
   *
   * <pre>{@code
   * Model.discrete(1, 1, x -> x[0] = 3.9 * x[0] * (1 - x[0]))
   * }</pre>
   *
   * @param step advances a state in place. Threads share it, so it keeps no scratch space. If it
   *     overrides {@link Stepper#stepAll}, that gets whole ensembles
   */
  static Model discrete(int size, double timeStep, Stepper step) {
    return new DiscreteModel(size, timeStep, step);
  }

  /** As {@link #ode(int, double, Tendency)}, for {@code (t, x, dxdt) -> ...}, with the time. */
  static Model ode(int size, double timeStep, TimedTendency tendency) {
    return TimedModel.ode(size, timeStep, tendency);
  }

  /** As {@link #discrete(int, double, Stepper)}, for {@code (t, x) -> ...}, with the time of x. */
  static Model discrete(int size, double timeStep, TimedStep step) {
    return TimedModel.discrete(size, timeStep, step);
  }

  /** As {@link #ode(int, double, TimedTendency)}, for a state that lies on a space. */
  static Model ode(Space space, double timeStep, TimedTendency tendency) {
    return ode(space.size(), timeStep, tendency).on(space);
  }

  /** As {@link #discrete(int, double, TimedStep)}, for a state that lies on a space. */
  static Model discrete(Space space, double timeStep, TimedStep step) {
    return discrete(space.size(), timeStep, step).on(space);
  }

  /** As {@link #ode(int, double, Tendency)}, for a state that lies on a space. */
  static Model ode(Space space, double timeStep, Tendency tendency) {
    return ode(space.size(), timeStep, tendency).on(space);
  }

  /** As {@link #discrete(int, double, Stepper)}, for a state that lies on a space. */
  static Model discrete(Space space, double timeStep, Stepper step) {
    return discrete(space.size(), timeStep, step).on(space);
  }

  /**
   * Where the physical state lies, if the model says so. Localisation, scores, maps and files ask
   * for it. Without one, a localisation takes the state for a ring.
   */
  default Optional<Space> space() {
    return Optional.empty();
  }

  /** This model with its physical state on a space of the same size. */
  default Model on(Space space) {
    return new PlacedModel(this, space);
  }

  /** A state to spin up from: by default, independent draws from N(0, 1). */
  default double[] initialState(RandomGenerator random) {
    return Seeds.gaussian(random, size());
  }

  /** The number of values in the physical state. */
  default int outputSize() {
    return size();
  }

  /**
   * Whether the state differs from the physical state. By default it does if their sizes differ.
   */
  default boolean hasHiddenState() {
    return size() != outputSize();
  }

  /**
   * Writes the physical state, {@link #outputSize} values. By default these are the state's leading
   * values.
   */
  default void output(double[] state, double[] physical) {
    System.arraycopy(state, 0, physical, 0, outputSize());
  }

  /**
   * How many of the state's last values are a memory that an analysis must leave alone. The others
   * are then the physical state.
   */
  default int memorySize() {
    return 0;
  }

  /**
   * If the state ends in parameters to be estimated, the model of the values before them. A
   * localised filter analyses those values, and lets the parameters follow by regression.
   */
  default Optional<Model> withoutParameters() {
    return Optional.empty();
  }

  /**
   * The covariance that a Kalman filter or 4D-Var uses when it is given this one. A model that
   * estimates parameters appends their uncertainty, if the given one leaves it out.
   */
  default Covariance stateCovariance(Covariance given) {
    return given;
  }

  /**
   * Members for the last time of a history of physical states, each from a copy of it with Gaussian
   * noise of this standard deviation. A model with a hidden state overrides this to read the whole
   * history; any other needs only its last state.
   */
  default Ensemble synchronise(Trajectory history, int members, double noise, long seed) {
    // SigTest takes a final class's new override of a released method for a removal.
    if (this instanceof CorrectedModel corrected) {
      return Members.padded(corrected.physics().synchronise(history, members, noise, seed), size());
    }
    Checks.require(
        !hasHiddenState(),
        "The model has a hidden state of %d values, which it cannot find from physical states: give it a first ensemble, in a twin with startFrom(ensemble).",
        size());
    return Ensemble.around(
        Checks.length("Each state of the history", history.last(), size()),
        noise,
        members,
        Seeds.stream(seed, "synchronisation noise"));
  }

  /**
   * The number of steps in a duration, in model time units.
   *
   * @throws IllegalArgumentException unless that is a whole number
   */
  default int stepsIn(double duration) {
    double steps = Checks.nonNegative("The duration", duration) / timeStep();
    if (steps > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          Text.format(
              "A duration of %s is %s model steps of %s: give fewer than 2^31.",
              duration, Text.number(steps), timeStep()));
    }
    if (Math.abs(steps - Math.rint(steps)) > 1e-6 * Math.min(1, steps)) {
      throw new IllegalArgumentException(
          Text.format(
              "A duration of %s is %s times the time step %s: make each window and each interval between observations a whole multiple of it, or give the model a step such as %s / %d.",
              duration, (float) steps, timeStep(), duration, (long) Math.ceil(steps)));
    }
    return (int) Math.rint(steps);
  }

  /**
   * Returns the state after some steps, leaving {@code start} as it is.
   *
   * @throws DivergedException if the state blows up
   */
  default double[] advance(double[] start, int steps) {
    return Resources.during(() -> FreeRun.advance(this, start, steps));
  }

  /**
   * The same as an expression, which has the derivatives of {@link DifferentiableModel#of}.
   *
   * @param states one state, or several along the last axis
   * @throws IllegalArgumentException if this model wraps an expression with a variable, which no
   *     gradient would reach
   */
  default Tensor advance(Tensor states, int steps) {
    RowWise.rows("The model", states, size());
    HiddenVariables.requireNone(Model.class, this);
    return Checks.atLeast("The number of steps", steps, 0) == 0
        ? states
        : RowWise.apply("the model", states, size(), () -> new ModelFunctions.Steps(this, steps));
  }

  /** The physical states of states along the last axis, as an expression. */
  default Tensor output(Tensor states) {
    RowWise.rows("The model", states, size());
    RowWise.Maker output = () -> new ModelFunctions.Output(DifferentiableModel.of(this));
    return hasHiddenState()
        ? RowWise.apply("the model's output", states, outputSize(), output)
        : states;
  }

  /**
   * The physical states from {@code start} on: {@code steps + 1} of them, the first at time 0.
   *
   * @throws DivergedException if the state blows up
   */
  default Trajectory trajectory(double[] start, int steps) {
    return trajectory(start, steps, 1);
  }

  /** As {@link #trajectory(double[], int)}, over {@code intervals} of {@code stride} steps each. */
  default Trajectory trajectory(double[] start, int intervals, int stride) {
    return Resources.during(() -> FreeRun.trajectory(this, start, intervals, stride));
  }
}
