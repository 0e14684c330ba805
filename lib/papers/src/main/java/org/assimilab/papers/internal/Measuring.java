package org.assimilab.papers.internal;

import java.util.function.Supplier;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;

/** Adds claims whose trials may have diverged. */
public final class Measuring {
  private Measuring() {}

  /** A diverged trial leaves the claim unmeasured, so that the rest of the table still shows. */
  public static void add(Claims claims, Claim claim, Supplier<Summary> measurement) {
    try {
      claims.add(claim.measured(measurement.get()));
    } catch (DivergedException e) {
      claims.add(claim);
    }
  }

  /** The first less the second, if they rest on different trials. */
  public static Summary gap(Summary first, Summary second) {
    return new Summary(
        first.value() - second.value(),
        Math.hypot(first.standardError(), second.standardError()),
        Math.min(first.trials(), second.trials()));
  }
}
