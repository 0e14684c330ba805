package org.assimilab.model.internal;

/**
 * A stepper's time. It counts whole steps, so that a truth and a forecast that was set going later
 * see the very same times, and a forcing that jumps does so at the same step in both.
 */
public final class Clock {
  private final double timeStep;
  private double offset;
  private long steps;

  /** A clock at time 0. */
  public Clock(double timeStep) {
    this.timeStep = timeStep;
  }

  /** Sets it. A time within a millionth of a step of a whole number of steps is taken for that. */
  public void set(double time) {
    steps = Math.round(time / timeStep);
    offset = time - steps * timeStep;
    offset = Math.abs(offset) <= 1e-6 * timeStep ? 0 : offset;
  }

  /** The time, in model time units. */
  public double now() {
    return offset + steps * timeStep;
  }

  /** Moves it on by so many steps. */
  public void tick(int count) {
    steps += count;
  }
}
