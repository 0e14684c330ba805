package org.assimilab.model.internal.sqg;

import java.util.concurrent.atomic.AtomicInteger;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/** Steps the model. An ensemble's members go to whichever core is free, and get the same bits. */
public final class FlowStepper implements Stepper {
  private final Physics physics;
  private final Flow[] flows = new Flow[Parallel.threads()];

  /** Takes its scratch space when it first needs it. */
  public FlowStepper(Physics physics) {
    this.physics = physics;
  }

  @Override
  public void step(double[] state) {
    step(0, state);
  }

  @Override
  public void stepAll(double[][] members) {
    advance(members, 0, 1);
  }

  /** A core takes a member through all the steps, so that the cores wait for each other once. */
  @Override
  public void advance(double[][] members, double time, int steps) {
    AtomicInteger next = new AtomicInteger();
    Parallel.forEach(
        Math.min(members.length, Math.min(flows.length, Parallel.threads())),
        thread -> {
          for (int m = next.getAndIncrement(); m < members.length; m = next.getAndIncrement()) {
            for (int step = 0; step < steps; step++) {
              step(thread, members[m]);
              Progress.checkStop();
            }
          }
        });
  }

  private void step(int thread, double[] state) {
    if (flows[thread] == null) {
      flows[thread] = new Flow(physics);
    }
    flows[thread].step(state, flows[thread].nonlinear);
  }
}
