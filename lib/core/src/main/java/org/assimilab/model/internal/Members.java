package org.assimilab.model.internal;

import java.util.Arrays;
import org.assimilab.model.Ensemble;

/** Makes ensembles from others. */
public final class Members {
  private Members() {}

  /** A copy with its weights: in {@code spare}, unless that is null or has other members. */
  public static Ensemble copied(Ensemble source, Ensemble spare) {
    if (spare == null || spare.members() != source.members()) {
      return source.copy();
    }
    for (int n = 0; n < source.members(); n++) {
      System.arraycopy(source.member(n), 0, spare.member(n), 0, source.size());
    }
    spare.weighLike(source);
    return spare;
  }

  /** These members, each followed by an empty memory up to this size. */
  public static Ensemble padded(Ensemble physical, int size) {
    return Ensemble.wrap(
        Arrays.stream(physical.states())
            .map(state -> Arrays.copyOf(state, size))
            .toArray(double[][]::new));
  }
}
