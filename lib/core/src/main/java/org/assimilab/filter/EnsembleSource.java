package org.assimilab.filter;

import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;

/**
 * Where {@link Enoi} gets the states whose scatter stands for a forecast's error. A source is
 * immutable and may be shared between threads. The package {@code analog} holds several.
 */
@FunctionalInterface
public interface EnsembleSource {
  /** Draws ensembles for one run. It may own scratch space, so it serves one thread. */
  @FunctionalInterface
  interface Sampler {
    /** Overwrites every member, one a row, and leaves the forecast as it is. */
    void draw(double[] forecast, double[][] members);
  }

  /** A new sampler whose only randomness is this stream. */
  Sampler sampler(RandomGenerator random);

  /** What EnOI is called with this source. */
  default String methodName() {
    return "EnOI";
  }

  /** One ensemble for this forecast, before EnOI centres and scales it. */
  default Ensemble draw(double[] forecast, int members, long seed) {
    Checks.atLeast("The number of members", members, 1);
    Memory.requireRoom("The ensemble", members, forecast.length, "use fewer members");
    double[][] drawn = new double[members][forecast.length];
    sampler(Seeds.stream(seed, "method")).draw(Checks.finite("forecast", forecast), drawn);
    return Ensemble.wrap(drawn);
  }
}
