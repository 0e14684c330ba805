package org.assimilab.model.internal;

import java.util.Arrays;
import org.assimilab.model.Ensemble;

/** Makes a model's members from physical states. */
public final class Members {
  private Members() {}

  /** These members, each followed by an empty memory up to this size. */
  public static Ensemble padded(Ensemble physical, int size) {
    return Ensemble.wrap(
        Arrays.stream(physical.states())
            .map(state -> Arrays.copyOf(state, size))
            .toArray(double[][]::new));
  }
}
