package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Interpolation;
import org.assimilab.space.Space;

/** Turns fields into a model's observations, whose note says what may not fit. */
final class FieldObservations {
  private final Space space;
  private final Model model;
  private final List<String> notes = new ArrayList<>();

  /** The indices of the fields' values that are observed. */
  private int[] seen;

  FieldObservations(Space space, Model model) {
    this.space = space;
    this.model = model;
    seen = IntStream.range(0, space.size()).toArray();
  }

  ObservationSeries of(TimeSeries clock, double[][] states, double[] noise) {
    SeriesObservations.requireUnitOfTime(clock);
    List<String> names = space.variables();
    Checks.require(
        noise.length == 1 || noise.length == names.size(),
        "There are %d noises for the variables %s: give one standard deviation, or one for each.",
        noise.length,
        Names.list(names));
    Arrays.stream(noise).forEach(deviation -> Checks.positive("The noise", deviation));
    double[] times = SeriesObservations.times(clock, model);
    ObservationOperator operator = operator();
    Memory.requireFree(
        "The observations", Memory.bytes(3L * states.length, seen.length), "take a slice");
    double[] variances =
        IntStream.of(seen)
            .mapToDouble(i -> Math.pow(noise[names.indexOf(space.variableOf(i)) % noise.length], 2))
            .toArray();
    List<Observation> all =
        Arrays.stream(states)
            .map(state -> IntStream.of(seen).mapToDouble(i -> state[i]).toArray())
            .map(values -> Observation.of(operator, values, variances))
            .toList();
    return ObservationSeries.of(times, all).described(Map.of(), String.join("; ", notes));
  }

  private ObservationOperator operator() {
    Space own = model.space().orElse(space);
    if (own.equals(space)) {
      Checks.require(
          model.outputSize() == space.size(),
          "The model has %d values and no space, and the fields have %d: give it its space with on(space).",
          model.outputSize(),
          space.size());
      return ObservationOperator.select(seen);
    }
    Checks.require(
        own.isSpherical() || own.lengthUnit().equals(space.lengthUnit()),
        "The coordinates of the model (%s) and the fields (%s) differ in their unit: give both the same.",
        own,
        space);
    List<String> counterparts =
        space.variables().stream().map(name -> counterpart(own, name)).toList();
    IntFunction<String> variable =
        i -> counterparts.get(space.variables().indexOf(space.variableOf(i)));
    seen =
        IntStream.of(seen).filter(i -> own.covers(variable.apply(i), space.placeOf(i))).toArray();
    Checks.require(
        seen.length > 0,
        "No point of the fields (%s) lies in the model's space (%s): give fields that cover it.",
        space,
        own);
    if (seen.length < space.size()) {
      notes.add(
          Text.format(
              "%,d values of each field lie outside the model's space",
              space.size() - seen.length));
    }
    return ObservationOperator.at(
        Interpolation.of(
            own,
            IntStream.of(seen).mapToObj(variable).toList(),
            IntStream.of(seen).mapToObj(space::placeOf).toList()));
  }

  /** The model's variable of the same name, or its only one if the fields have only one too. */
  private String counterpart(Space own, String name) {
    boolean lone = own.variables().size() == 1 && space.variables().size() == 1;
    String found = own.variables().get(lone ? 0 : Names.find(own.variables(), name));
    noteUnits(Names.quote(name), space.unit(name), own.unit(found));
    noteUnits("each level", space.levelUnit(), own.levelUnit());
    return found;
  }

  private void noteUnits(String what, String read, String modelled) {
    String note =
        Text.format(
            "%s is in %s but the model's in %s, and is not converted",
            what, Names.quote(read), Names.quote(modelled));
    if (!read.isEmpty() && !modelled.isEmpty() && !read.equals(modelled) && !notes.contains(note)) {
      notes.add(note);
    }
  }
}
