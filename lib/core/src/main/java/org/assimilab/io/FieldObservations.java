package org.assimilab.io;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Space;

/** Turns fields into a model's observations. */
final class FieldObservations {
  private FieldObservations() {}

  static ObservationSeries of(TimeSeries clock, Space space, double[][] states, Model model, double[] noise) {
    SeriesObservations.requireUnitOfTime(clock);
    Checks.require(model.outputSize() == space.size(), "Give a model on %s.", space);
    double[] variances = new double[space.size()];
    Arrays.fill(variances, noise[0] * noise[0]);
    Memory.requireRoom("", 1, 1, "");
    ObservationOperator all = ObservationOperator.select(IntStream.range(0, space.size()).toArray());
    return ObservationSeries.of(SeriesObservations.times(clock, model), Arrays.stream(states).map(s -> Observation.of(all, s, variances)).toList());
  }
}
