package org.assimilab.reports;

import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.internal.Medians;
import org.assimilab.progress.Progress;
import org.assimilab.space.Neighbours;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/**
 * The buddy check: each value beside the median of its neighbours. Their scatter is the median
 * absolute deviation, so that a second wrong value neither hides nor condemns the first.
 */
final class Buddies {
  private static final int FEWEST = 3;

  private final double[] departures;
  private final double[] scatters;

  /** For comparable values, each with its error's standard deviation. */
  Buddies(Space space, List<Place> places, double[] values, double[] errors, double radius) {
    departures = new double[values.length];
    scatters = new double[values.length];
    Neighbours.Search search = Neighbours.among(places, space).search();
    double[] near = new double[values.length];
    for (int j = 0; j < values.length; j++) {
      Progress.checkStop();
      int count = 0;
      for (int k = search.from(places.get(j)).within(radius) - 1; k >= 0; k--) {
        if (search.site(k) != j) {
          near[count++] = values[search.site(k)];
        }
      }
      double centre = count < FEWEST ? Double.NaN : Medians.of(near, count);
      departures[j] = values[j] - centre;
      for (int k = 0; k < count; k++) {
        near[k] = Math.abs(near[k] - centre);
      }
      scatters[j] = count < FEWEST ? 0 : Math.hypot(errors[j], Medians.deviation(near, count));
    }
  }

  static void checkSettings(double radius, double threshold) {
    Checks.positive("The buddies' radius", radius);
    Checks.positive("The buddy check's threshold", threshold);
  }

  /** False if it has too few neighbours. */
  boolean agrees(int j, double threshold) {
    return Math.abs(departures[j]) <= threshold * scatters[j];
  }

  /** Null unless value j is further from its neighbours than so many times their scatter. */
  String objection(int j, double threshold) {
    return Double.isNaN(departures[j]) || agrees(j, threshold)
        ? null
        : Text.format(
            "buddy check: %s from its neighbours, %s times their scatter",
            Text.number(departures[j]), Text.number(Math.abs(departures[j]) / scatters[j]));
  }
}
