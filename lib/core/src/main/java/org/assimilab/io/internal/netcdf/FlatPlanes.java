package org.assimilab.io.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.io.internal.Names;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Space;

/** Places a variable that has no latitudes: on a rectangle, on a line or at scattered points. */
final class FlatPlanes {
  private FlatPlanes() {}

  /** The dimensions are those that the variable has beside its time. */
  static Plane of(Catalogue file, NetcdfVariable data, List<String> dimensions) {
    List<NetcdfVariable> scattered = scattered(file, dimensions);
    if (!scattered.isEmpty()) {
      double[][] axes = scattered.stream().map(file::read).toArray(double[][]::new);
      Space points = Space.points(axes[0], Arrays.copyOfRange(axes, 1, axes.length));
      return Plane.of(inUnit(file, points, scattered), scattered.get(0).dimensions());
    }
    List<String> open = new ArrayList<>(dimensions);
    String x = marked(file, open, "x");
    String y = marked(file, open, "y");
    // A section through the depths keeps them as its levels.
    if (x != null || open.size() > 1) {
      open.removeIf(dimension -> Levels.isVertical(file, dimension));
    }
    open.removeIf(d -> (x != null || y != null) && file.length(d) == 1);
    Checks.require(
        x != null || y != null || !open.isEmpty(),
        "%s has no dimension beside its time, so it is no field: read it with read().",
        Names.quote(data.name()));
    List<String> axes = new ArrayList<>(Stream.of(y, x).filter(Objects::nonNull).toList());
    while (axes.size() < 2 && !open.isEmpty()) {
      axes.add(y == null ? 0 : 1, open.remove(open.size() - 1));
    }
    if (x == null) {
      file.notes.add(
          "It has no latitudes and longitudes, so " + Names.list(axes) + " span a flat space.");
    }
    return Plane.of(grid(file, axes), axes);
  }

  private static boolean isAxis(NetcdfVariable variable, String axis) {
    return variable.name().equalsIgnoreCase(axis)
        || variable.text("axis").equalsIgnoreCase(axis)
        || variable.text("standard_name").equals("projection_" + axis + "_coordinate");
  }

  /** Takes out the dimension that is marked as this axis; null if there is none. */
  private static String marked(Catalogue file, List<String> dimensions, String axis) {
    for (String dimension : dimensions) {
      NetcdfVariable coordinate = file.coordinate(dimension);
      if (dimension.matches("(?i)n?" + axis) || coordinate != null && isAxis(coordinate, axis)) {
        dimensions.remove(dimension);
        return dimension;
      }
    }
    return null;
  }

  /** The coordinates of scattered points, x first; none if there are no such points. */
  private static List<NetcdfVariable> scattered(Catalogue file, List<String> dimensions) {
    List<NetcdfVariable> lists =
        file.variables.stream()
            .filter(v -> v.isNumeric() && v.isList() && dimensions.containsAll(v.dimensions()))
            .filter(v -> !v.dimensions().contains(v.name()))
            .toList();
    if (file.saved) {
      return lists.stream().filter(v -> v.text(SpaceWriter.ROLE).equals("place")).toList();
    }
    List<NetcdfVariable> both =
        Stream.of("x", "y")
            .flatMap(axis -> lists.stream().filter(v -> isAxis(v, axis)).limit(1))
            .toList();
    return both.size() == 2 && both.get(0).dimensions().equals(both.get(1).dimensions())
        ? both
        : List.of();
  }

  private static Space grid(Catalogue file, List<String> axes) {
    String along = axes.get(axes.size() - 1);
    double[] x = values(file, along);
    Space space = axes.size() == 1 ? Space.line(x) : Space.rectangle(values(file, axes.get(0)), x);
    space = isPeriodic(file, along) ? space.periodicX() : space;
    space = axes.size() == 2 && isPeriodic(file, axes.get(0)) ? space.periodicY() : space;
    return inUnit(file, space, axes.stream().map(file::coordinate).toList());
  }

  private static double[] values(Catalogue file, String dimension) {
    if (file.coordinate(dimension) != null) {
      return file.read(file.coordinate(dimension));
    }
    Memory.requireFree("The grid", 24.0 * file.length(dimension), "cut the file");
    int first = file.first(dimension);
    return IntStream.range(first, first + file.length(dimension)).asDoubleStream().toArray();
  }

  /** Ferret's attribute "modulo" gives the period. A tool that cuts a file leaves it there. */
  private static boolean isPeriodic(Catalogue file, String dimension) {
    NetcdfVariable axis = file.coordinate(dimension);
    double[] period = axis == null ? new double[0] : axis.attribute(SpaceWriter.PERIOD).numbers();
    return period.length == 1
        && Math.abs(SpaceWriter.period(file.read(axis)) / period[0] - 1) < 1e-5;
  }

  private static Space inUnit(Catalogue file, Space space, List<NetcdfVariable> axes) {
    List<String> units =
        axes.stream()
            .map(axis -> axis == null ? "" : axis.text("units"))
            .map(unit -> unit.replaceFirst("(?i)^kilo", "k").replaceFirst("(?i)met(er|re)s?$", "m"))
            .distinct()
            .toList();
    if (units.size() > 1) {
      file.notes.add("The axes are in " + Names.list(units) + ", so distances have no unit.");
    }
    return Stream.of(LengthUnit.values())
        .filter(unit -> units.equals(List.of(unit.symbol())))
        .findFirst()
        .map(space::in)
        .orElse(space);
  }
}
