package org.assimilab.kalman;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.reports.Reports;
import org.assimilab.space.Field;
import org.assimilab.space.Place;
import org.assimilab.space.Space;

/** Places with their covariates: where kriging is given values, or is asked for them. */
final class Sites {
  private record Column(String name, double[] values, Column next) {}

  private final String role;
  private final List<Place> places;
  private final Map<String, ToDoubleFunction<Place>> ofPlace = new HashMap<>();
  private final Function<String, double[]> own;

  /** The covariates that have been asked for. */
  private transient volatile Column known;

  /** The role names them in errors, such as "observations". */
  private Sites(String role, List<Place> places, Kriging settings, Function<String, double[]> own) {
    Checks.require(!places.isEmpty(), "There are no %s: give at least one.", role);
    this.role = role;
    this.places = List.copyOf(places);
    this.own = own;
    Place first = places.get(0);
    int dimensions = first.coordinates().length;
    for (Place place : places) {
      if (place.isSpherical() != first.isSpherical() || place.coordinates().length != dimensions) {
        throw new IllegalArgumentException(
            Text.format(
                "The places %s and %s are of different kinds: give all in the same coordinates.",
                first, place));
      }
    }
    ofPlace.put(first.isSpherical() ? "longitude" : "x", Place::x);
    if (dimensions > 1) {
      ofPlace.put(first.isSpherical() ? "latitude" : "y", Place::y);
    }
    if (places.stream().allMatch(Place::hasLevel)) {
      ofPlace.put("level", Place::level);
    }
    ofPlace.putAll(settings.covariates);
  }

  static Sites of(
      String role, List<Place> places, Kriging settings, Map<String, double[]> covariates) {
    Map<String, double[]> copy = new HashMap<>();
    covariates.forEach(
        (name, values) ->
            copy.put(name, Checks.length("The covariate " + name, values, places.size()).clone()));
    Sites sites =
        new Sites(
            role,
            places,
            settings,
            name -> {
              Checks.require(
                  copy.containsKey(name),
                  "The %s have no covariate \"%s\" among %s: give an array or a field of that name, or call covariate(name, function).",
                  role,
                  name,
                  new TreeSet<>(copy.keySet()));
              return copy.get(name);
            });
    for (String name : copy.keySet()) {
      Checks.require(
          !sites.ofPlace.containsKey(name),
          "The covariate %s already follows from the place: give these values another name.",
          name);
    }
    return sites;
  }

  /** The reports in use, whose covariates are their time and their table's columns. */
  static Sites of(String role, Reports reports, Kriging settings) {
    return new Sites(
        role,
        reports.places(),
        settings,
        name -> name.equals("time") ? reports.times() : reports.column(name));
  }

  /** Each value of a space of one variable. Each variable of the fields is a covariate. */
  static Sites of(Space space, Kriging settings, Field... covariates) {
    Checks.require(
        space.variables().size() == 1,
        "The space has the variables %s: choose one with only(name).",
        space.variables());
    Map<String, double[]> columns = new HashMap<>();
    for (Field field : covariates) {
      for (String name : field.space().variables()) {
        Field one = field.variable(name);
        Checks.require(
            columns.put(name, (one.space().equals(space) ? one : one.on(space)).values()) == null,
            "Two covariates are called %s: tell them apart with named(name, unit).",
            name);
      }
    }
    List<Place> places = IntStream.range(0, space.size()).mapToObj(space::placeOf).toList();
    return of("targets", places, settings, columns);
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
    // This runs for every pair, and a name in a lambda is the same object each time.
    for (Column column = known; column != null; column = column.next) {
      if (column.name == name) {
        return column.values[site];
      }
    }
    double[] values = find(name);
    return (values == null ? load(name) : values)[site];
  }

  /** Whether the covariance or the trend has asked for a covariate. */
  boolean uses(String name) {
    return find(name) != null;
  }

  private double[] find(String name) {
    for (Column column = known; column != null; column = column.next) {
      if (column.name.equals(name)) {
        return column.values;
      }
    }
    return null;
  }

  private synchronized double[] load(String name) {
    if (!uses(name)) {
      double[] values = ofPlace.containsKey(name) ? each(ofPlace.get(name)) : own.apply(name);
      for (int i = 0; i < values.length; i++) {
        Checks.require(
            Double.isFinite(values[i]),
            "Among the %s, %s is %s at %s: fill it in, or leave that place out.",
            role,
            name,
            values[i],
            places.get(i));
      }
      known = new Column(name.intern(), values, known);
    }
    return find(name);
  }
}
