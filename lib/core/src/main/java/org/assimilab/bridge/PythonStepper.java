package org.assimilab.bridge;

import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.internal.Checks;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Clock;

/** Any number of members and steps in one round trip. It holds no process between calls. */
final class PythonStepper implements Stepper {
  private final Remote remote;
  private final double timeStep;
  private final Verb verb;
  private final Clock clock;

  PythonStepper(Remote remote, double timeStep, Verb verb) {
    this.remote = remote;
    this.timeStep = timeStep;
    this.verb = verb;
    clock = new Clock(timeStep);
  }

  @Override
  public void setTime(double time) {
    clock.set(time);
  }

  @Override
  public void step(double[] state) {
    stepAll(new double[][] {state});
  }

  @Override
  public void stepAll(double[][] members) {
    advance(members, clock.now(), 1);
  }

  @Override
  public void advance(double[][] members, double time, int steps) {
    clock.set(time);
    for (double[] member : members) {
      Checks.length("A state", member, remote.use().outputs());
    }
    if (members.length > 0 && steps > 0) {
      double[][][] states = {members};
      remote.run(new Request(verb, clock.now(), timeStep, steps, states, states));
    }
    clock.tick(steps);
  }
}
