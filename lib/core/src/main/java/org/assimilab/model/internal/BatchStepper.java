package org.assimilab.model.internal;

import org.assimilab.model.Stepper;

/** A stepper that does its work in {@link #advance}, and keeps the time for the other calls. */
public abstract class BatchStepper implements Stepper {
  protected final Clock clock;

  protected BatchStepper(double timeStep) {
    clock = new Clock(timeStep);
  }

  /** It must leave the {@link #clock} at the time that the members have reached. */
  @Override
  public abstract void advance(double[][] members, double time, int steps);

  @Override
  public void setTime(double time) {
    clock.set(time);
  }

  @Override
  public void step(double[] state) {
    stepAll(new double[][] {state});
  }

  @Override
  public final void stepAll(double[][] members) {
    advance(members, clock.now(), 1);
  }
}
