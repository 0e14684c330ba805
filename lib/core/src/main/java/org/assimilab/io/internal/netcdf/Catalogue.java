package org.assimilab.io.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Names;

/** The variables of an open NetCDF file, each cut down to the indices that the user has fixed. */
public final class Catalogue {
  /**
   * What the user has said.
   *
   * @param names the variables to read; none for all
   * @param time the variable or dimension of time; null to look for it
   * @param timeUnits null for the file's own
   */
  public record Choices(
      List<String> names,
      Map<String, Integer> slices,
      String time,
      boolean noTime,
      String timeUnits,
      boolean numericTimes,
      double[] missing,
      double[] genuine) {}

  final List<NetcdfVariable> variables;
  final Choices choices;

  /** Whether this library wrote the file. */
  final boolean saved;

  final String featureType;

  /** The choices that the reader has made, in words. */
  final List<String> notes = new ArrayList<>();

  private final Map<String, NetcdfVariable> named = new HashMap<>();
  private final Map<String, Integer> lengths = new LinkedHashMap<>();
  private final Map<String, Integer> slices = new HashMap<>();

  /** The variables that may be latitudes, and those that may be longitudes. */
  final Map<Degrees, List<NetcdfVariable>> degrees = new EnumMap<>(Degrees.class);

  /** Reads no values yet. */
  public Catalogue(NetcdfVariable.Contents contents, Choices choices, boolean saved) {
    this.choices = choices;
    this.saved = saved;
    variables = saved ? contents.variables() : NetcdfTimes.withoutBounds(contents.variables());
    variables.forEach(variable -> named.put(variable.name(), variable));
    for (Degrees kind : Degrees.values()) {
      degrees.put(kind, variables.stream().filter(v -> kind.suits(v, saved)).toList());
    }
    NetcdfVariable.Attribute feature = contents.attributes().get("featureType");
    featureType = feature == null ? "" : feature.text();
    for (NetcdfVariable variable : variables) {
      for (int d = 0; d < variable.shape().length; d++) {
        lengths.merge(variable.dimensions().get(d), variable.shape()[d], Math::max);
      }
    }
    List<String> all = List.copyOf(lengths.keySet());
    choices.slices.forEach((name, index) -> slices.put(all.get(Names.find(all, name)), index));
  }

  /** Null if there is none. */
  NetcdfVariable named(String name) {
    return named.get(name);
  }

  NetcdfVariable find(String name) {
    return variables.get(Names.find(names(variables), name));
  }

  static List<String> names(List<NetcdfVariable> variables) {
    return variables.stream().map(NetcdfVariable::name).toList();
  }

  /** The numbers that label a dimension; null if it has none. */
  NetcdfVariable coordinate(String dimension) {
    NetcdfVariable own = named.get(dimension);
    return own != null && own.isNumeric() && own.dimensions().equals(List.of(dimension))
        ? own
        : null;
  }

  /** The names in a variable's attribute "coordinates", with its group before each. */
  static Set<String> locating(NetcdfVariable variable) {
    String group = variable.name().substring(0, variable.name().lastIndexOf('/') + 1);
    return Arrays.stream(variable.text("coordinates").split("[\\s,]+"))
        .map(name -> name.startsWith("/") ? name.substring(1) : group + name)
        .collect(Collectors.toSet());
  }

  /** The unit as it was meant. */
  public static String unit(NetcdfVariable variable) {
    return variable.text(variable.text("units").isEmpty() ? CfUnits.AS_GIVEN : "units");
  }

  /** A variable's dimensions, without that of its strings' characters. */
  static List<String> axes(NetcdfVariable variable) {
    boolean characters = variable.raw() != null && !variable.isNumeric();
    int rank = variable.shape().length;
    return variable.dimensions().subList(0, characters && rank > 0 ? rank - 1 : rank);
  }

  boolean isDegrees(NetcdfVariable variable) {
    return degrees.values().stream().flatMap(List::stream).anyMatch(one -> one == variable);
  }

  boolean isSliced(String dimension) {
    return slices.containsKey(dimension);
  }

  /** Whether the file has this dimension, and all of it is read. */
  boolean isWhole(String dimension) {
    return lengths.containsKey(dimension) && !isSliced(dimension);
  }

  /** The first index that is read along a dimension. */
  int first(String dimension) {
    return slices.getOrDefault(dimension, 0);
  }

  /** The number of indices that are read along a dimension. */
  int length(String dimension) {
    return isSliced(dimension) ? 1 : lengths.get(dimension);
  }

  int[] start(NetcdfVariable variable) {
    int[] start = new int[variable.shape().length];
    for (int d = 0; d < start.length; d++) {
      String dimension = variable.dimensions().get(d);
      if (isSliced(dimension)) {
        start[d] = Checks.index("The index of " + dimension, first(dimension), variable.shape()[d]);
      }
    }
    return start;
  }

  int[] extents(NetcdfVariable variable) {
    int[] extents = variable.shape().clone();
    Arrays.setAll(extents, d -> isSliced(variable.dimensions().get(d)) ? 1 : extents[d]);
    return extents;
  }

  /** Physical values, with the last index running fastest. */
  double[] read(NetcdfVariable variable) {
    return read(variable, start(variable), extents(variable));
  }

  double[] read(NetcdfVariable variable, int[] start, int[] extents) {
    return variable.decoded(stored(variable, start, extents), notes);
  }

  private static double[] stored(NetcdfVariable variable, int[] start, int[] extents) {
    requireRoom(variable, ArrayLayout.count(extents));
    return variable.raw().apply(start, extents);
  }

  private static void requireRoom(NetcdfVariable variable, double values) {
    String remedy = "choose one index of a dimension with at(...)";
    String name = Names.quote(variable.name());
    Checks.require(
        values < 2e9,
        "%s has %,.0f values, past the limit of 2 billion: %s.",
        name,
        values,
        remedy);
    Memory.requireFree(name, 8 * values, remedy);
  }

  /** A variable of text, with a string for each index of its first {@code rank} dimensions. */
  String[] words(NetcdfVariable variable, int rank) {
    int[] start = start(variable);
    int[] extents = extents(variable);
    requireRoom(variable, 8 * ArrayLayout.count(Arrays.copyOf(variable.shape(), rank)));
    String[] words = new String[(int) ArrayLayout.count(Arrays.copyOf(extents, rank))];
    if (variable.strings() != null) {
      String[] all = variable.strings().get();
      long[] steps = ArrayLayout.strides(extents, 1);
      long[] strides = ArrayLayout.strides(variable.shape(), 1);
      for (int k = 0; k < words.length; k++) {
        long at = 0;
        for (int d = 0; d < rank; d++) {
          at += (start[d] + k / steps[d] % extents[d]) * strides[d];
        }
        words[k] = all[(int) at].strip();
      }
      return words;
    }
    double[] characters = stored(variable, start, extents);
    byte[] bytes = new byte[rank < extents.length ? extents[rank] : 1];
    for (int k = 0; k < words.length; k++) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) characters[k * bytes.length + i];
      }
      words[k] = NetcdfVariable.withoutPadding(bytes).strip();
    }
    return words;
  }
}
