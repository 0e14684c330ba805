package org.assimilab.experiment.internal.offload;

import java.util.function.Supplier;
import org.assimilab.experiment.internal.sweep.Placement;
import org.assimilab.experiment.internal.sweep.Venue;
import org.assimilab.model.internal.MemberCluster;

/**
 * Where a run is asked to make its forecasts.
 *
 * @param master Spark's, or empty
 */
public record ForecastVenue(String master, Supplier<MemberCluster> cluster) {
  /** The cluster that {@code ASSIMILAB_SPARK} names. */
  public static ForecastVenue usual() {
    String master = Venue.variable("SPARK");
    return new ForecastVenue(master, () -> Placement.service(MemberCluster.class, master));
  }
}
