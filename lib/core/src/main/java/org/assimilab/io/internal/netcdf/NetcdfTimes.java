package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.DateText;
import org.assimilab.io.internal.time.TimeNames;
import org.assimilab.io.internal.time.TimeUnits;

/** Weighs the signs that a NetCDF variable holds the time. */
public final class NetcdfTimes {
  // Each sign outweighs all the later ones together.
  private static final int IS_A_COORDINATE = 64;
  private static final int IS_DECLARED = 32;
  private static final int GIVES_DATES = 16;
  private static final int HAS_THE_NAME = 8;
  private static final int HOLDS_DATES = 4;
  private static final int LOCATES_OTHERS = 1;

  private NetcdfTimes() {}

  /** All but the edges of cells, which have their coordinate's units and are no data. */
  public static List<NetcdfVariable> withoutBounds(List<NetcdfVariable> variables) {
    Set<String> bounds = namedIn(variables, "bounds", "climatology");
    Set<String> names = variables.stream().map(NetcdfVariable::name).collect(Collectors.toSet());
    return variables.stream()
        .filter(v -> !bounds.contains(v.name()))
        .filter(
            v -> {
              // Tools that cut a file up often keep the bounds and lose the attribute.
              String owner = v.name().replaceFirst("_(?:bnds|bounds)$", "");
              int rank = v.shape().length;
              return owner.equals(v.name())
                  || !names.contains(owner)
                  || rank == 0
                  || v.shape()[rank - 1] != 2;
            })
        .toList();
  }

  /** Those with the strongest signs, among the lists along these dimensions. */
  public static List<NetcdfVariable> likeliest(
      List<NetcdfVariable> variables, List<String> dimensions) {
    Set<String> locating = namedIn(variables, "coordinates");
    Set<String> axes = Set.copyOf(dimensions);
    List<NetcdfVariable> lists =
        variables.stream().filter(v -> v.isList() && axes.contains(v.dimensions().get(0))).toList();
    boolean anAxisIsNamed = dimensions.stream().anyMatch(TimeNames::isSurelyTime);
    int[] weights = lists.stream().mapToInt(v -> weight(v, locating, anAxisIsNamed)).toArray();
    int most = Arrays.stream(weights).max().orElse(0);
    return IntStream.range(0, weights.length)
        .filter(i -> most > 0 && weights[i] == most)
        .mapToObj(lists::get)
        .toList();
  }

  private static int weight(NetcdfVariable variable, Set<String> locating, boolean anAxisIsNamed) {
    if (variable.isString()) {
      return 0;
    }
    String name = variable.name();
    boolean declared =
        variable.text("axis").equalsIgnoreCase("T")
            || variable.text("standard_name").equals("time")
            || variable.text("_CoordinateAxisType").equals("Time");
    boolean named = TimeNames.isSurelyTime(name.substring(name.lastIndexOf('/') + 1));
    int signs = (declared ? IS_DECLARED : 0) + (named ? HAS_THE_NAME : 0);
    if (signs == 0 && !variable.isNumeric()) {
      // Dates alone may as well be those on which the stations opened.
      boolean aside = anAxisIsNamed && !TimeNames.isSurelyTime(variable.dimensions().get(0));
      return !aside && givesDates(variable) ? HOLDS_DATES : 0;
    }
    signs += givesDates(variable) ? GIVES_DATES : 0;
    if (signs == 0 && !TimeUnits.countFromDate(variable.text("units"))) {
      return 0;
    }
    return 1
        + signs
        + (variable.dimensions().contains(name) ? IS_A_COORDINATE : 0)
        + (locating.contains(name) ? LOCATES_OTHERS : 0);
  }

  private static boolean givesDates(NetcdfVariable variable) {
    if (variable.isNumeric()) {
      return TimeUnits.parse(variable.text("units"), CalendarKind.ALL_LEAP) != null;
    }
    return DateText.of(variable.firstWord()) != null;
  }

  /** The variables that these attributes name, each in the group of the one that has it. */
  private static Set<String> namedIn(List<NetcdfVariable> variables, String... attributes) {
    return variables.stream()
        .flatMap(
            v -> {
              String group = v.name().substring(0, v.name().lastIndexOf('/') + 1);
              return Stream.of(attributes)
                  .flatMap(attribute -> Stream.of(v.text(attribute).split("\\s+")))
                  .map(name -> name.startsWith("/") ? name.substring(1) : group + name);
            })
        .collect(Collectors.toSet());
  }
}
