package org.assimilab.experiment;

import java.util.function.Supplier;
import org.assimilab.model.internal.MemberCluster;

/**
 * Where a run is asked to make its forecasts.
 *
 * @param master Spark's, or empty
 */
record ForecastVenue(String master, Supplier<MemberCluster> cluster) {
  static ForecastVenue usual() {
    String master = Venue.variable("SPARK");
    return new ForecastVenue(master, () -> Placement.service(MemberCluster.class, master));
  }
}
