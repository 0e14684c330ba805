package org.assimilab.io.internal.netcdf;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.space.Space;

/** The dimension that a field has beside its grid and its time. */
final class Levels {
  static final String PRESSURE = "(?i)[hk]?pa|[md]?bar|mb|millibars?|(hecto)?pascals?";

  private Levels() {}

  /** Whether a variable says that it is a vertical coordinate. */
  static boolean isDeclared(NetcdfVariable variable) {
    return variable.isNumeric()
        && (variable.text("axis").equalsIgnoreCase("Z") || !variable.text("positive").isEmpty());
  }

  static boolean isVertical(Catalogue file, String dimension) {
    NetcdfVariable coordinate = file.coordinate(dimension);
    return dimension.matches("(?i)z|p?lev(el)?s?|depth|height|altitude|layer|pressure")
        || coordinate != null
            && (isDeclared(coordinate) || coordinate.text("units").matches(PRESSURE));
  }

  /** That of the variables which have one; null if none has. */
  static String dimension(Catalogue file, List<NetcdfVariable> variables, List<String> used) {
    List<String> all =
        variables.stream()
            .map(v -> dimension(file, v, used))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    // Temperature at 2 m and wind at 10 m are both at the surface.
    List<String> deep = all.stream().filter(d -> all.size() == 1 || file.length(d) > 1).toList();
    Checks.require(
        deep.size() <= 1,
        "%s lie on different levels, %s: name variables that share theirs, as in fields(%s).",
        Names.list(Catalogue.names(variables)),
        Names.list(deep),
        Names.quote(variables.get(0).name()));
    return deep.isEmpty() ? null : deep.get(0);
  }

  private static String dimension(Catalogue file, NetcdfVariable variable, List<String> used) {
    List<String> rest = variable.dimensions().stream().filter(d -> !used.contains(d)).toList();
    List<String> open = rest.stream().filter(d -> file.length(d) != 1).toList();
    Checks.require(
        open.size() <= 1,
        "Beside its grid and its time, %s has the dimensions %s: fix all but the levels with at(dimension, index), or name the time(...).",
        Names.quote(variable.name()),
        Names.list(open));
    return open.isEmpty()
        ? rest.stream().filter(d -> isVertical(file, d)).findFirst().orElse(null)
        : open.get(0);
  }

  /** Puts a space's variables on the levels of a dimension. */
  static Space add(Catalogue file, String dimension, Space space) {
    NetcdfVariable coordinate = file.coordinate(dimension);
    if (!isVertical(file, dimension)) {
      file.notes.add(
          Names.quote(dimension)
              + " is taken for levels. If it is the time, say so with time(...).");
    }
    if (coordinate != null) {
      double[] values = file.read(coordinate);
      if (Plane.isMonotonic(values)) {
        String name = file.saved ? coordinate.text("long_name") : dimension;
        return space.levels(name.isEmpty() ? dimension : name, Catalogue.unit(coordinate), values);
      }
      file.notes.add("The levels neither only rise nor only fall, so they are counted.");
    }
    int first = file.first(dimension);
    return space.levels(
        dimension,
        "",
        IntStream.range(first, first + file.length(dimension)).asDoubleStream().toArray());
  }
}
