package org.assimilab.bridge;

import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.internal.Memory;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Clock;

/** The function's own derivatives if it has any, which its first step shows; else differences. */
final class PythonLinearisation implements Linearisation {
  /** A nudged state may leave the function's domain, so this model lets a NaN pass. */
  private record Nudged(Remote remote, int size, double timeStep) implements Model {
    @Override
    public Stepper stepper() {
      return new PythonStepper(remote, timeStep, Verb.VALUE);
    }

    @Override
    public boolean placesItsMembers() {
      return true;
    }
  }

  private final Remote remote;
  private final double timeStep;
  private final Stepper stepper;
  private final Clock clock;
  private final double[] times;
  private double[][] states;
  private Linearisation differences;

  PythonLinearisation(Remote remote, double timeStep, int steps) {
    this.remote = remote;
    this.timeStep = timeStep;
    stepper = new PythonStepper(remote, timeStep, Verb.ADVANCE);
    clock = new Clock(timeStep);
    times = new double[steps];
  }

  @Override
  public void setTime(double time) {
    clock.set(time);
  }

  @Override
  public void step(int k, double[] state) {
    if (states == null && differences == null) {
      if (remote.hasDerivatives(clock.now(), timeStep, Request.rows(state))) {
        states = Memory.matrix("The window's states", times.length, state.length, "shorten it");
      } else {
        Model nudged = new Nudged(remote, state.length, timeStep);
        differences = DifferentiableModel.of(nudged).linearisation(times.length);
      }
    }
    if (differences != null) {
      differences.setTime(clock.now());
      differences.step(k, state);
    } else {
      times[k] = clock.now();
      System.arraycopy(state, 0, states[k], 0, state.length);
      stepper.setTime(times[k]);
      stepper.step(state);
    }
    clock.tick(1);
  }

  @Override
  public void tangent(int k, double[] perturbation) {
    if (differences != null) {
      differences.tangent(k, perturbation);
    } else {
      product(Verb.TANGENT, k, perturbation);
    }
  }

  @Override
  public void adjoint(int k, double[] sensitivity) {
    if (differences != null) {
      differences.adjoint(k, sensitivity);
    } else {
      product(Verb.ADJOINT, k, sensitivity);
    }
  }

  private void product(Verb verb, int k, double[] vector) {
    double[][][] inputs = Request.rows(states[k], vector);
    remote.run(new Request(verb, times[k], timeStep, 1, inputs, Request.rows(vector)));
  }
}
