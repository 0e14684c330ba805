package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReportColumns;
import org.assimilab.io.internal.time.TimeNames;

/** Finds latitudes and longitudes: by the signs of CF's chapter 4, or else by their usual names. */
enum Degrees {
  LATITUDE("n(orth)?", ReportColumns.LATITUDE),
  LONGITUDE("e(ast)?", ReportColumns.LONGITUDE);

  private final Pattern units;
  private final Pattern names;

  Degrees(String direction, Pattern names) {
    units = Pattern.compile("deg(rees?)?[ _]?" + direction);
    this.names = names;
  }

  private String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isDeclared(NetcdfVariable variable) {
    return TimeNames.matches(units, variable.text("units"))
        || variable.text("standard_name").equals(word());
  }

  boolean suits(NetcdfVariable variable, boolean saved) {
    if (saved) {
      return variable.isNumeric() && variable.text("standard_name").equals(word());
    }
    boolean angle = variable.text("units").matches("(?i)|deg.*|rad.*|°.*");
    return variable.isNumeric()
        && !variable.text("standard_name").startsWith("grid_")
        && (isDeclared(variable) || angle && TimeNames.matches(names, variable.name()));
  }

  /** Those of a variable, or with null of the whole file; null if there are none. */
  NetcdfVariable of(Catalogue file, NetcdfVariable data) {
    Set<String> locating = data == null ? Set.of() : Catalogue.locating(data);
    List<NetcdfVariable> suited =
        file.degrees.get(this).stream().filter(v -> data == null || isAlong(v, data)).toList();
    int most = suited.stream().mapToInt(v -> weight(v, locating)).max().orElse(0);
    List<NetcdfVariable> best = suited.stream().filter(v -> weight(v, locating) == most).toList();
    Checks.require(
        best.size() <= 1,
        "Each of %s may be the %s: name the right one in the data's attribute \"coordinates\", or drop the others.",
        Names.list(Catalogue.names(best)),
        word());
    return best.isEmpty() ? null : best.get(0);
  }

  private static boolean isAlong(NetcdfVariable degrees, NetcdfVariable data) {
    return !degrees.dimensions().isEmpty() && data.dimensions().containsAll(degrees.dimensions());
  }

  /** Each sign outweighs all the later ones together. */
  private int weight(NetcdfVariable variable, Set<String> locating) {
    return (locating.contains(variable.name()) ? 8 : 0)
        + (isDeclared(variable) ? 4 : 0)
        + (variable.dimensions().contains(variable.name()) ? 2 : 0)
        + (TimeNames.matches(names, variable.name()) ? 1 : 0);
  }

  /** Turns a variable's values into degrees, if they are radians. */
  static double[] converted(NetcdfVariable variable, double[] values) {
    return variable.text("units").startsWith("rad")
        ? Arrays.stream(values).map(Math::toDegrees).toArray()
        : values;
  }
}
