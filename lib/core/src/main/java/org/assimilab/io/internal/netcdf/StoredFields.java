package org.assimilab.io.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;

/** Variables of one open file as states on a space. Making it reads only their coordinates. */
public final class StoredFields {
  /** Times are read together up to so many values, since one chunk of HDF5 may hold many. */
  private static final int BLOCK = 1 << 22;

  private final Catalogue file;
  private final Plane plane;
  private final StoredTimes times;

  /** Null if there are no levels. */
  private final String levels;

  /** In the state's order: those with levels first. */
  private final List<NetcdfVariable> variables;

  private final Space space;

  /** Finds the chosen variables' grid, levels and times. */
  public StoredFields(Catalogue file) {
    this.file = file;
    List<NetcdfVariable> chosen = file.choices.names().isEmpty() ? all() : named();
    NetcdfVariable main =
        chosen.stream().max(Comparator.comparing(v -> v.shape().length)).orElseThrow();
    chosen.forEach(StoredFields::requireArray);
    List<String> others = new ArrayList<>(main.dimensions());
    if (GlobePlanes.isLocated(file, main)) {
      plane = GlobePlanes.of(file, main);
      times = timesAmong(chosen, plane.dimensions());
    } else {
      times = timesAmong(chosen, List.of());
      others.remove(times.dimension());
      plane = FlatPlanes.of(file, main, others);
    }
    chosen.forEach(variable -> requireSameGrid(main, variable));
    List<String> used = new ArrayList<>(plane.dimensions());
    used.add(times.dimension());
    levels = Levels.dimension(file, chosen, used);
    variables = chosen.stream().sorted(Comparator.comparing(v -> !isDeep(v))).toList();
    space = masked(layered());
  }

  private void requireSameGrid(NetcdfVariable main, NetcdfVariable other) {
    if (!other.dimensions().containsAll(plane.dimensions())
        || Stream.of(Degrees.values()).anyMatch(one -> one.of(file, other) != one.of(file, main))) {
      throw Names.refusal(
          "%s and %s lie on different grids: name variables that share one, as in fields(%1$s). It has %s.",
          Names.quote(main.name()), Names.quote(other.name()), Names.list(Catalogue.names(all())));
    }
  }

  private StoredTimes timesAmong(List<NetcdfVariable> chosen, List<String> horizontal) {
    return StoredTimes.ofField(
        file,
        chosen.stream()
            .flatMap(v -> v.dimensions().stream())
            .filter(dimension -> !horizontal.contains(dimension))
            .distinct()
            .toList());
  }

  private static void requireArray(NetcdfVariable variable) {
    String name = Names.quote(variable.name());
    Checks.require(variable.isNumeric(), "%s holds no numbers: name another variable.", name);
    Checks.require(
        ArrayLayout.count(variable.shape()) > 0, "%s has no values: name another variable.", name);
    Checks.require(
        Set.copyOf(variable.dimensions()).size() == variable.shape().length,
        "%s has the dimensions %s, which cannot be told apart: give each a name of its own.",
        name,
        Names.list(variable.dimensions()));
  }

  /**
   * The data on the globe, if there are any, and otherwise those with the most dimensions; in a
   * group only if no variable is outside one.
   */
  private List<NetcdfVariable> all() {
    Set<String> locating =
        file.variables.stream()
            .flatMap(v -> Catalogue.locating(v).stream())
            .collect(Collectors.toSet());
    List<NetcdfVariable> ours =
        file.variables.stream().filter(v -> !v.text(SpaceWriter.VARIABLE).isEmpty()).toList();
    if (file.saved && !ours.isEmpty()) {
      return ours;
    }
    boolean rooted = file.variables.stream().anyMatch(v -> !v.name().contains("/"));
    List<NetcdfVariable> data =
        file.variables.stream()
            .filter(v -> v.isNumeric() && !v.dimensions().isEmpty() && !locating.contains(v.name()))
            .filter(v -> !v.dimensions().contains(v.name()))
            .filter(v -> !file.isDegrees(v) && v.text("cf_role").isEmpty())
            .filter(v -> !rooted || !v.name().contains("/"))
            .toList();
    Checks.require(!data.isEmpty(), "It holds no arrays of data: give a file with fields.");
    List<NetcdfVariable> located =
        data.stream().filter(v -> GlobePlanes.isLocated(file, v)).toList();
    int rank = data.stream().mapToInt(v -> v.shape().length).max().orElseThrow();
    return located.isEmpty()
        ? data.stream().filter(v -> v.shape().length == rank).toList()
        : located;
  }

  /** In a saved file, a name may also be that of a whole field, or a variable's own. */
  private List<NetcdfVariable> named() {
    List<NetcdfVariable> chosen = new ArrayList<>();
    for (String name : file.choices.names()) {
      List<NetcdfVariable> found =
          Stream.of(SpaceWriter.FIELD, SpaceWriter.VARIABLE)
              .map(
                  key ->
                      file.variables.stream()
                          .filter(v -> file.saved && !name.isEmpty() && v.text(key).equals(name))
                          .toList())
              .filter(some -> !some.isEmpty())
              .findFirst()
              .orElseGet(() -> List.of(file.find(name)));
      chosen.addAll(found);
    }
    return chosen.stream().distinct().toList();
  }

  private boolean isDeep(NetcdfVariable variable) {
    return levels != null && variable.dimensions().contains(levels);
  }

  private Space layered() {
    List<String> own = variables.stream().map(v -> v.text(SpaceWriter.VARIABLE)).toList();
    boolean distinct = file.saved && !own.contains("") && Set.copyOf(own).size() == own.size();
    String[] names = (distinct ? own : Catalogue.names(variables)).toArray(String[]::new);
    int deep =
        levels == null ? names.length : (int) variables.stream().filter(this::isDeep).count();
    Space named = plane.space().variables(names[0], Arrays.copyOfRange(names, 1, deep));
    return (levels == null ? named : Levels.add(file, levels, named))
        .surface(Arrays.copyOfRange(names, deep, names.length))
        .units(variables.stream().map(Catalogue::unit).toArray(String[]::new));
  }

  private Space masked(Space whole) {
    NetcdfVariable mask =
        file.variables.stream()
            .filter(v -> file.saved && v.text(SpaceWriter.ROLE).equals("mask"))
            .findFirst()
            .orElse(null);
    if (mask == null || !Set.copyOf(mask.dimensions()).equals(Set.copyOf(plane.dimensions()))) {
      return plane.placeless() == null ? whole : whole.without(plane.placeless());
    }
    double[] kept = file.read(mask);
    int[] offsets = offsets(mask, file.extents(mask), whole);
    boolean[] hidden = new boolean[offsets.length];
    IntStream.range(0, hidden.length).forEach(cell -> hidden[cell] = kept[offsets[cell]] == 0);
    return whole.without(hidden);
  }

  /** With the mask that the file states, if it does. */
  public Space space() {
    return space;
  }

  /** In the file's order. */
  public StoredTimes times() {
    return times;
  }

  /** The choices that the reader has made so far, in words. */
  public List<String> notes() {
    return file.notes;
  }

  private static int stride(NetcdfVariable variable, int[] extents, String dimension) {
    int d = dimension == null ? -1 : variable.dimensions().indexOf(dimension);
    return d < 0 ? 0 : (int) ArrayLayout.strides(extents, 1)[d];
  }

  /** Where each of a space's points lies in a box of a variable. */
  private int[] offsets(NetcdfVariable variable, int[] extents, Space points) {
    List<String> axes = plane.dimensions();
    int down = axes.size() == 2 ? stride(variable, extents, axes.get(0)) : 0;
    int along = stride(variable, extents, axes.get(axes.size() - 1));
    int[] offsets = new int[points.points()];
    for (int row = 0; row < points.rows(); row++) {
      for (int column = 0; column < points.columns(); column++) {
        int point = points.point(row, column);
        if (point >= 0) {
          offsets[point] = row * down + plane.columns()[column] * along;
        }
      }
    }
    return offsets;
  }

  /** Fills the state for each of the file's times, except where it is null. */
  public void read(double[][] states, Progress progress) {
    int most = Math.max(1, BLOCK / space.size());
    int from = 0;
    while (from < states.length) {
      int to = from;
      while (to < states.length && to - from < most && states[to] != null) {
        to++;
      }
      for (int v = 0; to > from && v < variables.size(); v++) {
        read(v, from, Arrays.copyOfRange(states, from, to));
      }
      IntStream.range(from, to).forEach(k -> progress.advance());
      from = Math.max(to, from + 1);
    }
  }

  private void read(int number, int from, double[][] states) {
    NetcdfVariable variable = variables.get(number);
    int[] start = file.start(variable);
    int[] extents = file.extents(variable);
    int axis = times.dimension() == null ? -1 : variable.dimensions().indexOf(times.dimension());
    int written = states.length;
    if (axis >= 0) {
      start[axis] += from;
      // A variable ends early if its last records were never written.
      written = Math.max(0, Math.min(written, variable.shape()[axis] - start[axis]));
      extents[axis] = written;
    }
    double[] values = written == 0 ? new double[0] : checked(variable, start, extents);
    int[] offsets = offsets(variable, extents, space);
    int later = stride(variable, extents, times.dimension());
    int deeper = stride(variable, extents, levels);
    String name = space.variables().get(number);
    for (int level = 0; level < Math.max(1, space.levels(name).length); level++) {
      int first = space.index(name, level, 0);
      for (int k = 0; k < states.length; k++) {
        for (int point = 0; point < offsets.length; point++) {
          states[k][first + point] =
              k < written ? values[k * later + level * deeper + offsets[point]] : Double.NaN;
        }
      }
    }
  }

  private double[] checked(NetcdfVariable variable, int[] start, int[] extents) {
    double[] values = file.read(variable, start, extents);
    Markers.blank(values, file.choices.missing());
    if (!file.saved) {
      long[] strides = ArrayLayout.strides(extents, 1);
      IntFunction<String> place =
          k ->
              IntStream.range(0, start.length)
                  .mapToObj(
                      d ->
                          variable.dimensions().get(d)
                              + " "
                              + (start[d] + k / strides[d] % extents[d]))
                  .collect(Collectors.joining(", ", "index [", "]"));
      Markers.refuseInfinite(values, variable.name(), place);
      Markers.refuseUndeclared(values, variable.name(), file.choices.genuine(), place);
    }
    return values;
  }
}
