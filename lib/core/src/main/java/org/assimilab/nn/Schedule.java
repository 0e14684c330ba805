package org.assimilab.nn;

import org.assimilab.internal.Checks;

/** How the learning rate changes during a training. */
@FunctionalInterface
public interface Schedule {
  /** The factor on the optimiser's rate in one of this many steps, counted from 0. */
  double factor(int step, int steps);

  /** The same rate throughout. */
  static Schedule constant() {
    return (step, steps) -> 1;
  }

  /** A rate that falls linearly to zero. */
  static Schedule linear() {
    return (step, steps) -> (double) (steps - step) / steps;
  }

  /** A rate that falls to zero along half a cosine (Loshchilov and Hutter 2017). */
  static Schedule cosine() {
    return (step, steps) -> (1 + StrictMath.cos(Math.PI * step / steps)) / 2;
  }

  /** This schedule, with a linear rise from zero over the first steps. */
  default Schedule afterWarmUp(int count) {
    Checks.atLeast("The steps of warm-up", count, 1);
    return (step, steps) -> Math.min(1, (step + 1.0) / count) * factor(step, steps);
  }
}
