package org.assimilab.experiment.internal.cycle;

import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;

/** The true physical state of each cycle. */
public interface Truth {
  /** Only read it, and only until another cycle is asked for. */
  double[] state(int cycle);

  /** All states; null if they are not kept. */
  Trajectory kept();

  /** Whether making it has failed, which is no fault of a method's. */
  default boolean hasDiverged() {
    return false;
  }

  /** States that are all in memory. */
  record Kept(Trajectory kept) implements Truth {
    @Override
    public double[] state(int cycle) {
      return SharedStates.of(kept)[cycle];
    }
  }
}
