package org.assimilab.bridge;

import org.assimilab.bridge.internal.python.Remote;
import org.assimilab.bridge.internal.python.Request;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.internal.Checks;
import org.assimilab.model.internal.BatchStepper;

/** Any number of members and steps in one round trip. It holds no process between calls. */
final class PythonStepper extends BatchStepper {
  private final Remote remote;
  private final double timeStep;
  private final Verb verb;

  PythonStepper(Remote remote, double timeStep, Verb verb) {
    super(timeStep);
    this.remote = remote;
    this.timeStep = timeStep;
    this.verb = verb;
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
