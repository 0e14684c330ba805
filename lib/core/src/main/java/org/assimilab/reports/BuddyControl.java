package org.assimilab.reports;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.observe.Observation;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** See {@link QualityControl#buddies}. Without a unit, the radius is in grid lengths. */
record BuddyControl(double radius, LengthUnit unit, double threshold) implements QualityControl {
  static final String BACKGROUND = "background check";

  /** A value within so many times its neighbours' scatter has their support. */
  private static final double SUPPORT = 2;

  BuddyControl {
    Buddies.checkSettings(radius, threshold);
  }

  @Override
  public void judge(Observation measured, double[] forecast, double[] spread, String[] reasons) {
    Space space =
        measured
            .space()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "A buddy check needs a space: call observation.on(space)."));
    // The margin keeps a neighbour at just this distance inside.
    double reach =
        (unit == null ? radius * space.gridLength() : space.length(radius, unit)) * (1 + 1e-12);
    Place[] places = new Place[measured.size()];
    Arrays.setAll(places, j -> measured.operator().place(j, space));
    var groups =
        IntStream.range(0, places.length)
            .filter(j -> reasons[j] == null || reasons[j].startsWith(BACKGROUND))
            .boxed()
            .collect(
                Collectors.groupingBy(
                    j ->
                        List.of(
                            measured.operator().variable(j, space),
                            places[j].hasLevel() ? places[j].level() : Double.NaN)));
    for (List<Integer> group : groups.values()) {
      Buddies buddies =
          new Buddies(
              space,
              group.stream().map(j -> places[j]).toList(),
              group.stream().mapToDouble(j -> measured.value(j) - forecast[j]).toArray(),
              group.stream().mapToDouble(j -> Math.sqrt(measured.variance(j))).toArray(),
              reach);
      for (int k = 0; k < group.size(); k++) {
        int j = group.get(k);
        if (reasons[j] == null) {
          reasons[j] = buddies.objection(k, threshold);
        } else if (buddies.agrees(k, Math.min(SUPPORT, threshold))) {
          reasons[j] = null;
        }
      }
    }
  }
}
