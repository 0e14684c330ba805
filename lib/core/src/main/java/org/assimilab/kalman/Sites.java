package org.assimilab.kalman;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.space.Field;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** Places with their covariates: where kriging is given values, or is asked for them. */
final class Sites {
  private final String role;
  private final List<Place> places;
  private final String[] names;
  private final double[][] columns;

  /** The role names them in errors, such as "observations". */
  Sites(String role, List<Place> places, Map<String, double[]> covariates) {
    Checks.require(!places.isEmpty(), "There are no %s: give at least one.", role);
    this.role = role;
    this.places = List.copyOf(places);
    Place first = places.get(0);
    int dimensions = first.coordinates().length;
    for (Place place : places) {
      Checks.require(
          place.isSpherical() == first.isSpherical() && place.coordinates().length == dimensions,
          "The places %s and %s are of different kinds: give all in the same coordinates.",
          first,
          place);
    }
    Map<String, double[]> all = new LinkedHashMap<>();
    all.put(first.isSpherical() ? "longitude" : "x", each(Place::x));
    if (dimensions > 1) {
      all.put(first.isSpherical() ? "latitude" : "y", each(Place::y));
    }
    if (places.stream().allMatch(Place::hasLevel)) {
      all.put("level", each(Place::level));
    }
    covariates.forEach(
        (name, values) ->
            all.put(name, Checks.length("The covariate " + name, values, size()).clone()));
    names = all.keySet().stream().map(String::intern).toArray(String[]::new);
    columns = all.values().toArray(double[][]::new);
  }

  /** Each value of a space of one variable. Each variable of the fields is a covariate. */
  static Sites of(Space space, Field... covariates) {
    Checks.require(
        space.variables().size() == 1,
        "The space has the variables %s: choose one with only(name).",
        space.variables());
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (Field field : covariates) {
      for (String name : field.space().variables()) {
        Checks.require(
            columns.put(name, field.variable(name).on(space).values()) == null,
            "Two covariates are called %s: tell them apart with named(name, unit).",
            name);
      }
    }
    return new Sites(
        "targets", IntStream.range(0, space.size()).mapToObj(space::placeOf).toList(), columns);
  }

  int size() {
    return places.size();
  }

  List<Place> places() {
    return places;
  }

  double[] each(ToDoubleFunction<Place> function) {
    return places.stream().mapToDouble(function).toArray();
  }

  /** The places as scattered points. */
  Space space() {
    if (places.get(0).isSpherical()) {
      return Space.latLonPoints(each(Place::y), each(Place::x));
    }
    double[][] others = new double[places.get(0).coordinates().length - 1][];
    Arrays.setAll(others, d -> each(place -> place.coordinates()[d + 1]));
    return Space.points(each(Place::x), others);
  }

  double value(String name, int site) {
    double value = columns[column(name)][site];
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          Text.format(
              "Among the %s, %s is %s at %s: fill it in, or leave that place out.",
              role, name, value, places.get(site)));
    }
    return value;
  }

  private int column(String name) {
    // This runs for every pair, and a name in a lambda is an interned literal.
    for (int c = 0; c < names.length; c++) {
      if (names[c] == name) {
        return c;
      }
    }
    int found = Arrays.asList(names).indexOf(name);
    if (found < 0) {
      throw new IllegalArgumentException(
          Text.format(
              "The %s have no covariate \"%s\", only %s: give it as a column, an array or a field of that name.",
              role, name, Arrays.toString(names)));
    }
    return found;
  }
}
