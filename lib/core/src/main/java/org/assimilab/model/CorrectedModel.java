package org.assimilab.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;
import org.assimilab.progress.Resources;
import org.assimilab.space.Space;

/**
 * A physical model with a correction added after every step: x ← M(x) + w, with w = F(p, x) (Farchi
 * et al. 2023, eqs. 13 and 14). It is a model like any other, for forecasts, filters and 4D-Var.
 *
 * <p>At first w is computed anew at every step. After {@link #heldFor} it is kept for a while, as
 * in the paper. The state then carries w and its age as a memory: make one with {@link #start}.
 *
 * @param physics the model to correct
 * @param correction what to add
 * @param heldSteps for how many steps one value of w serves
 */
public record CorrectedModel(Model physics, Correction correction, int heldSteps)
    implements DifferentiableModel {
  /** Checks the settings. */
  public CorrectedModel {
    Checks.require(
        correction.size() == physics.size(),
        "The correction has %d values: give one of %d, like the model's state.",
        correction.size(),
        physics.size());
    Checks.atLeast("The number of steps for which a correction is held", heldSteps, 1);
  }

  /** The model with the correction computed at every step. */
  public static CorrectedModel of(Model physics, Correction correction) {
    return new CorrectedModel(physics, correction, 1);
  }

  /** This model with each correction kept for a duration, in model time units. */
  public CorrectedModel heldFor(double duration) {
    return new CorrectedModel(physics, correction, physics.stepsIn(duration));
  }

  /** The model state for a state of the physics; its first step computes a new correction. */
  public double[] start(double[] state) {
    return Arrays.copyOf(Checks.length("The state", state, physics.size()), size());
  }

  @Override
  public int size() {
    return heldSteps == 1 ? physics.size() : 2 * physics.size() + 1;
  }

  @Override
  public int outputSize() {
    return physics.outputSize();
  }

  @Override
  public void output(double[] state, double[] physical) {
    physics.output(physics.hasHiddenState() ? own(state) : state, physical);
  }

  @Override
  public void outputTangent(double[] state, double[] change, double[] physical) {
    DifferentiableModel.of(physics).outputTangent(own(state), own(change), physical);
  }

  @Override
  public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
    double[] part = own(sensitivity);
    DifferentiableModel.of(physics).outputAdjoint(own(state), physical, part);
    System.arraycopy(part, 0, sensitivity, 0, part.length);
  }

  /** The state without the held correction. */
  private double[] own(double[] state) {
    return heldSteps > 1 ? Arrays.copyOf(state, physics.size()) : state;
  }

  @Override
  public Optional<Covariance> modelNoise() {
    return physics.modelNoise();
  }

  @Override
  public int memorySize() {
    return physics.memorySize() + size() - physics.size();
  }

  @Override
  public double timeStep() {
    return physics.timeStep();
  }

  @Override
  public double[] initialState(RandomGenerator random) {
    return start(physics.initialState(random));
  }

  @Override
  public Stepper stepper() {
    return new Steps();
  }

  @Override
  public Linearisation linearisation(int steps) {
    return new Linear(steps);
  }

  /** A state taken apart. */
  private class Parts {
    final int count = physics.size();
    final double[] physical = new double[count];
    final double[] forcing = new double[count];

    /** Returns whether a new correction is due. */
    boolean load(double[] state) {
      System.arraycopy(state, 0, physical, 0, count);
      if (heldSteps == 1) {
        return true;
      }
      System.arraycopy(state, count, forcing, 0, count);
      return Math.round(state[2 * count]) == 0;
    }

    void store(double[] state, double age) {
      System.arraycopy(physical, 0, state, 0, count);
      if (heldSteps > 1) {
        System.arraycopy(forcing, 0, state, count, count);
        state[2 * count] = age;
      }
    }

    void finishStep(double[] state) {
      Vectors.addScaled(physical, 1, forcing);
      store(state, heldSteps == 1 ? 0 : (Math.round(state[2 * count]) + 1) % heldSteps);
    }
  }

  private final class Steps implements Stepper {
    private final Stepper inner = Resources.held(physics.stepper());
    private final Correction.Evaluator evaluator = correction.evaluator();
    private final double[] parameters = correction.parameters();
    private final Parts single = new Parts();
    private Parts[] batch = {};
    private double[][] physicals = {};

    @Override
    public void setTime(double time) {
      inner.setTime(time);
    }

    @Override
    public void step(double[] state) {
      begin(single, state);
      inner.step(single.physical);
      single.finishStep(state);
    }

    @Override
    public void stepAll(double[][] members) {
      if (batch.length != members.length) {
        Memory.requireFree(
            "The members' corrections",
            Memory.bytes(2L * members.length, physics.size()),
            "use fewer members");
        batch = Stream.generate(Parts::new).limit(members.length).toArray(Parts[]::new);
        physicals = new double[members.length][];
      }
      for (int n = 0; n < members.length; n++) {
        begin(batch[n], members[n]);
        physicals[n] = batch[n].physical;
      }
      inner.stepAll(physicals);
      for (int n = 0; n < members.length; n++) {
        batch[n].finishStep(members[n]);
      }
    }

    private void begin(Parts parts, double[] state) {
      if (parts.load(state)) {
        evaluator.evaluate(parameters, parts.physical, parts.forcing);
      }
    }
  }

  private final class Linear extends Parts implements Linearisation {
    private final double[] parameters = correction.parameters();
    private final Linearisation inner;
    private final Correction.Evaluator[] evaluators;
    private final boolean[] renewed;
    private final double[] noChange = new double[parameters.length];
    private final double[] unused = new double[parameters.length];

    Linear(int steps) {
      inner = Resources.held(DifferentiableModel.of(physics).linearisation(steps));
      evaluators = new Correction.Evaluator[steps];
      renewed = new boolean[steps];
    }

    @Override
    public void setTime(double time) {
      inner.setTime(time);
    }

    @Override
    public void step(int k, double[] state) {
      renewed[k] = load(state);
      if (renewed[k]) {
        if (evaluators[k] == null) {
          evaluators[k] = correction.evaluator();
        }
        evaluators[k].evaluate(parameters, physical, forcing);
      }
      inner.step(k, physical);
      finishStep(state);
    }

    @Override
    public void tangent(int k, double[] perturbation) {
      load(perturbation);
      if (renewed[k]) {
        evaluators[k].tangent(noChange, physical, forcing);
      }
      inner.tangent(k, physical);
      Vectors.addScaled(physical, 1, forcing);
      store(perturbation, 0);
    }

    @Override
    public void adjoint(int k, double[] sensitivity) {
      Arrays.fill(forcing, 0);
      load(sensitivity);
      Vectors.addScaled(forcing, 1, physical);
      inner.adjoint(k, physical);
      if (renewed[k]) {
        evaluators[k].addAdjoint(forcing, unused, physical);
        Arrays.fill(forcing, 0);
      }
      store(sensitivity, 0);
    }
  }

  @Override
  public Optional<Space> space() {
    return physics.space();
  }

  @Override
  public boolean dependsOnTime() {
    return physics.dependsOnTime();
  }

  @Override
  public boolean placesItsMembers() {
    return physics.placesItsMembers();
  }
}
