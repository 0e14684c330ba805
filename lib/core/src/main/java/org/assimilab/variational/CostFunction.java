package org.assimilab.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.math.internal.KeptJacobians;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/**
 * The 4D-Var cost of one window, J(v) = ½ |v|² + ½ Σ (y - H(x))² / σ², as a function of the control
 * vector v. At v = 0 the trajectory x is the background's. The first values of v move the starting
 * state through the root of B; any others move the forcing or the weights through the root of Q or
 * P. An error that is not Gaussian adds its -log density instead, less that of no error. It serves
 * one thread.
 */
public final class CostFunction {
  final Control control;
  final Model model;

  private final DifferentiableModel differentiable;
  private final ObservationSeries observations;
  private final int steps;
  private final Stepper stepper;
  private final Linearisation linear;
  private final double[] state;
  private final double[] forcing;
  private final double[] change;
  private final double[] forcingChange;
  private final double[] physical;

  /** The window's observation times, reused from window to window. */
  private final List<Batch> batches = new ArrayList<>();

  private int count;
  private int firstCycle;
  private long firstStep;
  private long lastCycleStep;

  /** One observation time. The misfit is what the adjoint carries back, in units of σ. */
  private final class Batch {
    final KeptJacobians jacobians = new KeptJacobians();
    int step;
    Observation observation;
    double[] state;
    double[] output;
    double[] misfit = {};

    /** The σ of each value; unless it is Gaussian, that of its weight near the last run. */
    double[] deviations = {};

    /** From the change of the state to the misfit. It is made once, so that no loop allocates. */
    final Runnable tangent =
        () -> {
          differentiable.outputTangent(state, change, physical);
          observation.operator().tangent(output, physical, misfit);
        };

    /** Adds the transpose of that. */
    final Runnable adjoint =
        () -> {
          observation.operator().addAdjoint(output, misfit, physical);
          differentiable.outputAdjoint(state, physical, change);
        };
  }

  CostFunction(FourDVar settings, Model model, ObservationSeries observations, int steps) {
    this.model = model;
    this.observations = observations;
    this.steps = steps;
    control = new Control(settings, model);
    differentiable = DifferentiableModel.of(model);
    stepper = Resources.held(model.stepper());
    linear = Resources.held(differentiable.linearisation(steps));
    state = new double[model.size()];
    change = new double[model.size()];
    forcing = new double[control.forcingSize()];
    forcingChange = new double[control.forcingSize()];
    physical = new double[model.outputSize()];
  }

  /** The number of values in the control vector. */
  public int size() {
    return control.size();
  }

  /** J(v), from one run of the model. */
  public double value(double[] v) {
    return run(Checks.length("The control vector", v, size()), false);
  }

  /** The gradient of J at v, from one run of the model and one of its adjoint. */
  public double[] gradient(double[] v) {
    run(Checks.length("The control vector", v, size()), true);
    double[] gradient = new double[size()];
    adjoint(v, gradient);
    return gradient;
  }

  /** Sets up the window that starts at time 0. */
  void begin(double[] background) {
    Checks.length("The background", background, model.size());
    control.setBackground(Checks.finite("background", background));
    requireRoom();
    collectObservations();
  }

  /** Moves on to the next window, whose background is where the last run ended. */
  void moveOn() {
    control.setBackground(state);
    firstStep += steps;
    firstCycle += count;
    collectObservations();
  }

  private void collectObservations() {
    for (count = 0; firstCycle + count < observations.cycles(); count++) {
      long step = lastCycleStep + model.stepsIn(observations.interval(firstCycle + count));
      if (step > firstStep + steps) {
        return;
      }
      lastCycleStep = step;
      if (count == batches.size()) {
        Batch more = new Batch();
        more.state = new double[model.size()];
        more.output = new double[model.outputSize()];
        batches.add(more);
      }
      Batch batch = batches.get(count);
      batch.step = (int) (step - firstStep);
      batch.observation = observations.at(firstCycle + count);
      batch.observation.operator().checkStateSize(model.outputSize());
      if (batch.misfit.length != batch.observation.size()) {
        batch.misfit = new double[batch.observation.size()];
        batch.deviations = new double[batch.misfit.length];
      }
      for (int j = 0; j < batch.misfit.length; j++) {
        batch.deviations[j] = Math.sqrt(batch.observation.variance(j));
      }
    }
  }

  /** For a state, its output and its misfit at each time, and two trajectories of two windows. */
  private void requireRoom() {
    int times = 0;
    while (times < observations.cycles()
        && observations.time(times) <= (steps + 0.5) * model.timeStep()) {
      times++;
    }
    Memory.requireFree(
        "The states of a window", Memory.bytes(7L * times, model.size()), "shorten the window");
  }

  int firstCycle() {
    return firstCycle;
  }

  double startTime() {
    return firstStep * model.timeStep();
  }

  double duration() {
    return steps * model.timeStep();
  }

  /** Copies of the last run's states at the window's observation times. */
  double[][] states() {
    double[][] states = new double[count][];
    Arrays.setAll(states, b -> batches.get(b).state.clone());
    return states;
  }

  /** The state at the window's start. */
  double[] start(double[] v) {
    double[] start = new double[model.size()];
    control.apply(v, start, forcing);
    return start;
  }

  /** Runs the model through the window and returns J. The misfits become H(x) - y. */
  double run(double[] v, boolean linearise) {
    control.apply(v, state, forcing);
    double squares = Vectors.dot(v, v);
    int step = 0;
    for (int b = 0; b < count; b++) {
      Batch batch = batches.get(b);
      advance(step, batch.step, linearise);
      step = batch.step;
      if (linearise) {
        batch.jacobians.expire();
      }
      System.arraycopy(state, 0, batch.state, 0, state.length);
      if (batch.misfit.length > 0) {
        model.output(state, batch.output);
        batch.observation.operator().apply(batch.output, batch.misfit);
        squares += batch.observation.isGaussian() ? subtractValues(batch) : reweigh(batch);
      }
    }
    advance(step, steps, false);
    return squares / 2;
  }

  private void advance(int from, int to, boolean linearise) {
    stepper.setTime((firstStep + from) * model.timeStep());
    linear.setTime((firstStep + from) * model.timeStep());
    for (int k = from; k < to; k++) {
      Progress.checkStop();
      if (linearise) {
        linear.step(k, state);
      } else {
        stepper.step(state);
      }
      Vectors.addScaled(state, 1, forcing);
    }
    DivergedException.check(state, (firstStep + to) * model.timeStep());
  }

  private static double subtractValues(Batch batch) {
    for (int j = 0; j < batch.misfit.length; j++) {
      batch.misfit[j] -= batch.observation.value(j);
    }
    return standardise(batch);
  }

  /** Puts a Gaussian of the same slope in each error's place, and returns twice their own cost. */
  private static double reweigh(Batch batch) {
    double cost = 0;
    for (int j = 0; j < batch.misfit.length; j++) {
      ErrorModel error = batch.observation.error(j);
      double observed = batch.observation.value(j);
      double exact = batch.misfit[j];
      double best = error.logDensity(observed, observed);
      cost += (Double.isFinite(best) ? best : 0) - error.logDensity(observed, exact);
      batch.deviations[j] = 1 / Math.sqrt(error.weight(observed, exact));
      batch.misfit[j] = error.slope(observed, exact) * batch.deviations[j];
    }
    return 2 * cost;
  }

  /** Whether all the window's errors are Gaussian. */
  boolean isGaussian() {
    for (int b = 0; b < count; b++) {
      if (!batches.get(b).observation.isGaussian()) {
        return false;
      }
    }
    return true;
  }

  /** Saves or restores all that {@link #moveOn} starts from. */
  void keep(Memento memento) {
    memento.numbers(state);
    firstStep = (long) memento.number(firstStep);
    lastCycleStep = (long) memento.number(lastCycleStep);
    firstCycle = memento.count(firstCycle);
    count = memento.count(count);
    control.keep(memento);
  }

  /** Divides the misfits by their σ, and returns the sum of their squares. */
  private static double standardise(Batch batch) {
    double squares = 0;
    for (int j = 0; j < batch.misfit.length; j++) {
      batch.misfit[j] /= batch.deviations[j];
      squares += batch.misfit[j] * batch.misfit[j];
    }
    return squares;
  }

  /** The misfits become G v, for G the linearised map from v to H(x) / σ. */
  void tangent(double[] v) {
    control.tangent(v, change, forcingChange);
    int step = 0;
    for (int b = 0; b < count; b++) {
      Batch batch = batches.get(b);
      if (batch.misfit.length == 0) {
        continue;
      }
      for (; step < batch.step; step++) {
        Progress.checkStop();
        linear.tangent(step, change);
        Vectors.addScaled(change, 1, forcingChange);
      }
      batch.jacobians.during(batch.tangent);
      standardise(batch);
    }
  }

  /** Writes v + Gᵀ (misfits): the gradient after a run, the Hessian times v after a tangent. */
  void adjoint(double[] v, double[] result) {
    Arrays.fill(change, 0);
    Arrays.fill(forcingChange, 0);
    int step = -1;
    for (int b = count - 1; b >= 0; b--) {
      Batch batch = batches.get(b);
      if (batch.misfit.length == 0) {
        continue;
      }
      retreat(step, batch.step);
      step = batch.step;
      standardise(batch);
      Arrays.fill(physical, 0);
      batch.jacobians.during(batch.adjoint);
    }
    retreat(step, 0);
    control.adjoint(change, forcingChange, result);
    Vectors.addScaled(result, 1, v);
  }

  private void retreat(int from, int to) {
    for (int k = from - 1; k >= to; k--) {
      Progress.checkStop();
      if (forcingChange.length > 0) {
        Vectors.addScaled(forcingChange, 1, change);
      }
      linear.adjoint(k, change);
    }
  }

  @Override
  public String toString() {
    return "4D-Var cost of " + size() + " control variables, over " + count + " observation times";
  }
}
