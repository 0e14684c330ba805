package org.assimilab.bridge;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Use;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.RowWise;
import org.assimilab.space.Space;

/**
 * A model whose step is a Python function, in NumPy, JAX or PyTorch. The function takes an array of
 * members × variables, and returns it one step on.
 *
 * <pre>{@code
 * PythonModel.of(Path.of("model.py"), "step", 40, 0.05).with("forcing", 8.0)
 * }</pre>
 *
 * <p>An argument named {@code t} or {@code time} gets the time at the step's start, and one named
 * {@code dt} the step's length. If the function fails, the exception names the member and the time.
 * A NaN is a {@link org.assimilab.model.DivergedException}. See also {@link PythonFunction}.
 */
public final class PythonModel implements DifferentiableModel {
  private final Use use;
  private final double timeStep;

  /** May be null. */
  private final Space space;

  PythonModel(Use use, double timeStep, Space space) {
    Checks.atLeast("The state's size", use.outputs(), 1);
    this.use = use;
    this.timeStep = Checks.positive("The time step", timeStep);
    this.space = space;
  }

  /**
   * The function of this name in a file.
   *
   * @param timeStep the length of one step, in model time units
   */
  public static PythonModel of(Path file, String function, int size, double timeStep) {
    return PythonFunction.of(file, function).model(size, timeStep);
  }

  /** The same for a state on a space. */
  public static PythonModel of(Path file, String function, Space space, double timeStep) {
    return PythonFunction.of(file, function).model(space, timeStep);
  }

  /** An ONNX graph from states to the next; see {@link PythonFunction#onnx}. */
  public static PythonModel onnx(Path file, int size, double timeStep) {
    return PythonFunction.onnx(file).model(size, timeStep);
  }

  /** A class with the Basic Model Interface; see {@link PythonFunction#bmi}. */
  public static PythonModel bmi(Path file, String type, Path configuration, String... variables) {
    return PythonFunction.of(file, type).bmi(configuration, variables);
  }

  /** See {@link PythonFunction#with}. */
  public PythonModel with(String name, Object value) {
    return running(new PythonFunction(use).with(name, value).use);
  }

  /** See {@link PythonFunction#uses}. */
  public PythonModel uses(Path... files) {
    return running(new PythonFunction(use).uses(files).use);
  }

  /** See {@link PythonFunction#python}. */
  public PythonModel python(Path interpreter) {
    return running(new PythonFunction(use).python(interpreter).use);
  }

  /** See {@link PythonFunction#timeLimit}. One call is one step of an ensemble. */
  public PythonModel timeLimit(Duration limit) {
    return running(new PythonFunction(use).timeLimit(limit).use);
  }

  /**
   * Says that a model with the Basic Model Interface steps alike at any time. One instance then
   * serves all members, and none has to be run again from its start.
   */
  public PythonModel ignoringItsClock() {
    Checks.require(
        !use.bmi().isEmpty(), "%s has no clock of its own: drop ignoringItsClock().", use.label());
    return running(use.asBmi(use.bmi(), true));
  }

  private PythonModel running(Use other) {
    return new PythonModel(other, timeStep, space);
  }

  @Override
  public PythonModel on(Space where) {
    Checks.require(
        where.size() == size(),
        "The space has %d values (%s): give one of %d, like the model's state.",
        where.size(),
        where,
        size());
    return new PythonModel(use, timeStep, where);
  }

  @Override
  public int size() {
    return use.outputs();
  }

  @Override
  public double timeStep() {
    return timeStep;
  }

  @Override
  public Optional<Space> space() {
    return Optional.ofNullable(space);
  }

  @Override
  public boolean dependsOnTime() {
    Remote remote = remote();
    return remote.asksFor("t") || remote.asksFor("time");
  }

  /** With the Basic Model Interface, it is the state after {@code initialize}. */
  @Override
  public double[] initialState(RandomGenerator random) {
    return use.bmi().isEmpty()
        ? DifferentiableModel.super.initialState(random)
        : Arrays.copyOfRange(remote().facts(), 1, size() + 1);
  }

  @Override
  public Stepper stepper() {
    return new PythonStepper(remote(), timeStep, Request.Verb.ADVANCE);
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new PythonLinearisation(remote(), timeStep, steps);
  }

  /** All rows and steps take one round trip. The expression keeps the file as it is now. */
  @Override
  public Tensor advance(Tensor states, int steps) {
    RowWise.rows("The model", states, size());
    return Checks.atLeast("The number of steps", steps, 0) == 0
        ? states
        : Tensor.apply(new PythonSteps(remote(), timeStep, steps), states);
  }

  private Remote remote() {
    Remote remote = Remote.of(use);
    if (!use.bmi().isEmpty()) {
      double[] facts = remote.facts();
      Checks.require(
          facts[0] == timeStep && facts.length == size() + 1,
          "%s now has %d values and a time step of %s: make the model again.",
          use.label(),
          facts.length - 1,
          facts[0]);
    }
    return remote;
  }

  @Override
  public String toString() {
    return "PythonModel[" + use + ", size=" + size() + ", timeStep=" + timeStep + "]";
  }
}
