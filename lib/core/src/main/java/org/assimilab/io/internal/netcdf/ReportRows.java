package org.assimilab.io.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.ReportColumns;
import org.assimilab.io.internal.time.TimeNames;
import org.assimilab.io.internal.time.TimeUnits;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/**
 * A file of stations as columns with one row a report. Every layout of CF's chapter 9 comes down to
 * one rule: a row is an index in each dimension of the measurements, a ragged array gives its index
 * in a coarser dimension, and a variable is a column if the row has an index in all its dimensions.
 */
public final class ReportRows {
  /** A variable that tells to which index of the coarse dimension each fine one belongs. */
  private record Link(NetcdfVariable variable, String fine, String coarse) {}

  private final Catalogue file;
  private final List<Link> links = new ArrayList<>();
  private final Map<String, NetcdfVariable> place = new LinkedHashMap<>();
  private final NetcdfVariable time;
  private final NetcdfVariable id;
  private final List<NetcdfVariable> chosen;
  private final List<String> dimensions;

  /** Each row's index in a dimension; -1 in a ragged array's unused room. */
  private final Map<String, int[]> indices = new HashMap<>();

  private int rows;

  private ReportRows(Catalogue file) {
    this.file = file;
    for (NetcdfVariable v : file.variables) {
      if (v.isNumeric() && v.isList() && !v.text("sample_dimension").isEmpty()) {
        links.add(new Link(v, v.text("sample_dimension"), v.dimensions().get(0)));
      } else if (v.isNumeric() && v.isList() && !v.text("instance_dimension").isEmpty()) {
        links.add(new Link(v, v.dimensions().get(0), v.text("instance_dimension")));
      }
    }
    chosen = file.choices.names().stream().map(file::find).distinct().toList();
    findPlace();
    time = file.choices.noTime() ? null : findTime();
    id = findId();
    dimensions = findDimensions();
  }

  /** The id, time and place, as far as the file has them, and then its other variables. */
  public static List<Column<?>> of(Catalogue file) {
    return new ReportRows(file).columns();
  }

  private void findPlace() {
    NetcdfVariable latitude = Degrees.LATITUDE.of(file, null);
    NetcdfVariable longitude = Degrees.LONGITUDE.of(file, null);
    boolean globe = latitude != null && longitude != null;
    place.put(globe ? ReportColumns.LAT : "x", globe ? latitude : file.named("x"));
    place.put(globe ? ReportColumns.LON : "y", globe ? longitude : file.named("y"));
    Checks.require(
        !place.containsValue(null),
        "It has no latitude and longitude, nor x and y, among %s: give a file of stations, or read it with table().",
        Names.list(Catalogue.names(file.variables)));
  }

  private NetcdfVariable findTime() {
    if (file.choices.time() != null) {
      return file.find(file.choices.time());
    }
    List<Predicate<NetcdfVariable>> signs =
        List.of(
            v -> v.text("standard_name").equals("time") || v.text("axis").equalsIgnoreCase("T"),
            v -> TimeNames.isSurelyTime(v.name()),
            v -> TimeUnits.countFromDate(v.text("units")));
    for (Predicate<NetcdfVariable> sign : signs) {
      List<NetcdfVariable> found = file.variables.stream().filter(sign).toList();
      Checks.require(
          found.size() <= 1,
          "It does not mark one time: choose among %s with time(...).",
          Names.list(Catalogue.names(found)));
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    return null;
  }

  private NetcdfVariable findId() {
    Stream<NetcdfVariable> declared =
        Stream.of("timeseries_id", "trajectory_id", "profile_id")
            .flatMap(role -> file.variables.stream().filter(v -> v.text("cf_role").equals(role)));
    Stream<NetcdfVariable> named =
        ReportColumns.IDS.stream()
            .flatMap(id -> file.variables.stream().filter(v -> TimeNames.matches(id, v.name())));
    return Stream.concat(declared, named).filter(v -> !isLink(v)).findFirst().orElse(null);
  }

  private boolean isLink(NetcdfVariable variable) {
    return links.stream().anyMatch(link -> link.variable == variable);
  }

  private List<String> findDimensions() {
    List<NetcdfVariable> spanning = new ArrayList<>(chosen);
    spanning.add(time);
    spanning.addAll(place.values());
    Set<String> found = new LinkedHashSet<>();
    if (chosen.isEmpty()) {
      links.forEach(link -> found.add(link.fine));
      if (file.featureType.toLowerCase(Locale.ROOT).endsWith("profile")) {
        file.variables.stream().filter(Levels::isDeclared).forEach(spanning::add);
      }
    }
    spanning.stream().filter(Objects::nonNull).forEach(v -> found.addAll(Catalogue.axes(v)));
    for (Link link : links) {
      Checks.require(
          Stream.of(link.fine, link.coarse).allMatch(file::isWhole),
          "%s joins %s to %s, but the file lacks one or at(...) cuts it: read all, and filter the table.",
          Names.quote(link.variable.name()),
          Names.quote(link.fine),
          Names.quote(link.coarse));
    }
    found.removeAll(links.stream().filter(l -> found.contains(l.fine)).map(Link::coarse).toList());
    // In the file's own order, if a variable has them all.
    return file.variables.stream()
        .map(Catalogue::axes)
        .filter(axes -> axes.size() == found.size() && axes.containsAll(found))
        .findFirst()
        .orElse(List.copyOf(found));
  }

  private void index() {
    int[] shape = dimensions.stream().mapToInt(file::length).toArray();
    ReadLimits.requireRoom(
        (long) ArrayLayout.count(shape),
        chosen.isEmpty() ? Math.min(file.variables.size(), 5) : chosen.size(),
        "choose one index of a dimension with at(...)");
    rows = (int) ArrayLayout.count(shape);
    long[] strides = ArrayLayout.strides(shape, 1);
    for (int d = 0; d < shape.length; d++) {
      int stride = (int) strides[d];
      int length = shape[d];
      indices.put(
          dimensions.get(d), IntStream.range(0, rows).map(k -> k / stride % length).toArray());
    }
    // Profiles at stations take two links, in either order.
    for (Link link : Stream.concat(links.stream(), links.stream()).toList()) {
      if (indices.containsKey(link.fine) && !indices.containsKey(link.coarse)) {
        int[] owners = owners(link);
        indices.put(
            link.coarse,
            IntStream.of(indices.get(link.fine)).map(i -> i < 0 ? i : owners[i]).toArray());
      }
    }
  }

  private int[] owners(Link link) {
    double[] numbers = file.read(link.variable);
    int[] owners = new int[file.length(link.fine)];
    int coarse = file.length(link.coarse);
    Arrays.fill(owners, -1);
    boolean counts = link.variable.dimensions().contains(link.coarse);
    int filled = 0;
    for (int k = 0; k < numbers.length; k++) {
      if (numbers[k] < 0 || numbers[k] > (counts ? owners.length - filled : coarse - 1)) {
        throw FileBytes.damaged(
            Names.quote(link.variable.name())
                + " is "
                + NumberText.brief(numbers[k])
                + " at index "
                + k);
      } else if (counts) {
        Arrays.fill(owners, filled, filled + (int) numbers[k], k);
        filled += (int) numbers[k];
      } else if (!Double.isNaN(numbers[k])) {
        owners[k] = (int) numbers[k];
      }
    }
    return owners;
  }

  /** A row of characters along a dimension of the reports is a flag for each. */
  private List<String> axes(NetcdfVariable variable) {
    return variable.isString() && indices.containsKey(variable.dimensions().get(0))
        ? variable.dimensions()
        : Catalogue.axes(variable);
  }

  private boolean isColumn(NetcdfVariable variable) {
    return (variable.raw() != null || variable.strings() != null)
        && axes(variable).stream()
            .allMatch(axis -> indices.containsKey(axis) || file.isSliced(axis));
  }

  /** Where each row's value lies among a variable's; -1 if it has none. */
  private int[] offsets(NetcdfVariable variable) {
    List<String> axes = axes(variable);
    int[] extents = file.extents(variable);
    int[] offsets = new int[rows];
    for (int d = 0; d < axes.size(); d++) {
      int[] along = indices.getOrDefault(axes.get(d), new int[rows]);
      int length = extents[d];
      Arrays.setAll(
          offsets,
          k ->
              offsets[k] < 0 || along[k] < 0 || along[k] >= length
                  ? -1
                  : offsets[k] * length + along[k]);
    }
    return offsets;
  }

  private double[] byRow(NetcdfVariable variable, double[] values) {
    return IntStream.of(offsets(variable))
        .mapToDouble(k -> k < 0 ? Double.NaN : values[k])
        .toArray();
  }

  private Column<?> column(String name, NetcdfVariable variable, boolean asText) {
    if (variable.isNumeric() && !asText) {
      double[] values = file.read(variable);
      Markers.blank(values, file.choices.missing());
      boolean degrees = place.containsValue(variable);
      return DoubleColumn.create(
          name, byRow(variable, degrees ? Degrees.converted(variable, values) : values));
    }
    String[] words =
        variable.isNumeric()
            ? Arrays.stream(file.read(variable)).mapToObj(NumberText::write).toArray(String[]::new)
            : file.words(variable, axes(variable).size());
    return StringColumn.create(
        name, IntStream.of(offsets(variable)).mapToObj(k -> k < 0 ? "" : words[k]));
  }

  private List<Column<?>> firstColumns() {
    List<Column<?>> columns = new ArrayList<>();
    List<String> sites = place.values().iterator().next().dimensions();
    boolean fixed =
        sites.size() == 1
            && indices.size() > 1
            && place.values().stream().allMatch(v -> v.dimensions().equals(sites));
    if (id != null && isColumn(id)) {
      columns.add(column(ReportColumns.ID, id, true));
    } else if (fixed) {
      int first = file.first(sites.get(0));
      columns.add(
          StringColumn.create(
              ReportColumns.ID,
              IntStream.of(indices.get(sites.get(0))).mapToObj(k -> "" + (first + k))));
    }
    if (time != null) {
      StoredTimes times = StoredTimes.of(file, time, null);
      columns.add(ReportColumns.times(byRow(time, times.values()), times.calendar()));
    }
    place.forEach((name, variable) -> columns.add(column(name, variable, false)));
    return columns;
  }

  private List<Column<?>> columns() {
    index();
    List<Column<?>> columns = firstColumns();
    List<NetcdfVariable> others =
        file.variables.stream()
            .filter(v -> v != id && v != time && !place.containsValue(v) && !isLink(v))
            .filter(v -> chosen.isEmpty() || chosen.contains(v) || Levels.isDeclared(v))
            .filter(
                v ->
                    isColumn(v)
                        && (!axes(v).isEmpty() || chosen.contains(v) || Levels.isDeclared(v)))
            .sorted(Comparator.comparing(v -> chosen.contains(v) ? chosen.indexOf(v) : -1))
            .toList();
    ReadLimits.requireRoom(rows, others.size(), "choose columns(...)");
    List<Column<?>> measured = new ArrayList<>();
    for (NetcdfVariable variable : others) {
      columns.add(column(variable.name(), variable, false));
      if (axes(variable).containsAll(dimensions)) {
        measured.add(columns.get(columns.size() - 1));
      }
    }
    // Where each report has its own time and place, only an index tells its hour, say.
    List<String> sites = place.values().iterator().next().dimensions();
    for (String dimension : sites.size() > 1 ? dimensions : List.<String>of()) {
      if (file.named(dimension) == null) {
        int first = file.first(dimension);
        columns.add(
            IntColumn.create(
                dimension, IntStream.of(indices.get(dimension)).map(k -> first + k).toArray()));
      }
    }
    int[] kept =
        IntStream.range(0, rows)
            .filter(k -> indices.values().stream().allMatch(index -> index[k] >= 0))
            .filter(k -> measured.isEmpty() || measured.stream().anyMatch(one -> !one.isMissing(k)))
            .toArray();
    return columns.stream().<Column<?>>map(one -> one.subset(kept).setName(one.name())).toList();
  }
}
