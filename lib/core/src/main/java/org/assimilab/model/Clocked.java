package org.assimilab.model;

/** What steps a model, and so must know the time if the model {@link Model#dependsOnTime}. */
public interface Clocked {
  /**
   * Sets the time of the states that the next step starts from, in model time units. A new stepper
   * or linearisation is at time 0, and each step moves it on: once for a whole ensemble, so a
   * stepper that knows the time also overrides {@link Stepper#stepAll}.
   */
  default void setTime(double time) {}
}
