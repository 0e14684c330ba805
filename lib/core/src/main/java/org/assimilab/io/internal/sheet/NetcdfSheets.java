package org.assimilab.io.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.netcdf.Catalogue;
import org.assimilab.io.internal.netcdf.NetcdfTimes;
import org.assimilab.io.internal.netcdf.NetcdfVariable;
import org.assimilab.io.internal.results.SavedResults;
import org.assimilab.io.internal.sheet.Sheet.Column;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.TimeNames;

/** The variables of a NetCDF file that run along time, with a column for each of their points. */
final class NetcdfSheets {
  private final List<NetcdfVariable> variables;
  private final ReadOptions options;
  private final boolean saved;
  private final Map<String, NetcdfVariable> named = new HashMap<>();
  private final List<String> dimensions;
  private final Map<String, Integer> slices = new HashMap<>();
  private final Map<String, String[]> coordinates = new HashMap<>();

  /** Null if no one variable is the time. */
  private NetcdfVariable time;

  /** The variables that may equally be the time. */
  private List<String> rivals = List.of();

  private final String along;

  private NetcdfSheets(List<NetcdfVariable> variables, ReadOptions options, boolean saved) {
    this.variables = variables;
    this.options = options;
    this.saved = saved;
    variables.forEach(variable -> named.put(variable.name(), variable));
    dimensions =
        variables.stream()
            .flatMap(v -> v.dimensions().stream().limit(v.isList() ? 1 : Integer.MAX_VALUE))
            .distinct()
            .toList();
    Checks.require(!dimensions.isEmpty(), "It holds no arrays: give a file with a series.");
    options.slices.forEach(
        (name, index) -> slices.put(dimensions.get(Names.find(dimensions, name)), index));
    along = options.time.isEmpty() ? likelyTime() : givenTime(options.time.get(0));
    Checks.require(
        !slices.containsKey(along),
        "%s is the time, which at(...) cannot fix: read it all, and take a slice(...).",
        Names.quote(along));
  }

  static Sheet of(NetcdfVariable.Contents contents, ReadOptions options) {
    Map<String, String> attributes = contents.texts();
    boolean saved = SavedResults.isOurs(attributes);
    Sheet sheet =
        new NetcdfSheets(
                saved ? contents.variables() : NetcdfTimes.withoutBounds(contents.variables()),
                options,
                saved)
            .sheet(contents.format());
    sheet.attributes.putAll(attributes);
    sheet.saved = saved;
    return sheet;
  }

  /** A saved column's own name may be one that NetCDF does not allow. */
  private String title(NetcdfVariable variable) {
    return saved && variable.attributes().containsKey("long_name")
        ? variable.attributes().get("long_name").text()
        : variable.name();
  }

  private String givenTime(String name) {
    List<NetcdfVariable> lists = variables.stream().filter(NetcdfVariable::isList).toList();
    List<String> choices = new ArrayList<>(lists.stream().map(this::title).toList());
    dimensions.stream().filter(dimension -> !choices.contains(dimension)).forEach(choices::add);
    int index = Names.find(choices, name);
    if (index >= lists.size()) {
      return choices.get(index);
    }
    time = options.time.size() == 1 ? lists.get(index) : null;
    return lists.get(index).dimensions().get(0);
  }

  private String likelyTime() {
    if (saved && dimensions.contains("row")) {
      return "row";
    }
    List<String> possible = possibleAxes();
    List<NetcdfVariable> times = NetcdfTimes.likeliest(variables, possible);
    List<String> axes = times.stream().map(v -> v.dimensions().get(0)).distinct().toList();
    if (axes.size() == 1) {
      time = times.size() == 1 ? times.get(0) : null;
      rivals = times.size() == 1 ? List.of() : times.stream().map(this::title).toList();
      return axes.get(0);
    }
    List<String> open = possible.stream().filter(name -> !slices.containsKey(name)).toList();
    List<String> likely =
        open.size() == 1 ? open : open.stream().filter(TimeNames::isTime).toList();
    Checks.require(
        likely.size() == 1,
        "It does not mark one time: choose among %s with time(...).",
        Names.list(times.isEmpty() ? possible : times.stream().map(NetcdfVariable::name).toList()));
    rivals =
        times.stream()
            .filter(v -> v.dimensions().get(0).equals(likely.get(0)))
            .map(this::title)
            .toList();
    if (rivals.size() == 1) {
      time = named.get(rivals.get(0));
      rivals = List.of();
    }
    return likely.get(0);
  }

  /** The dimensions that all the chosen columns have, or else all along which there is data. */
  private List<String> possibleAxes() {
    List<NetcdfVariable> chosen =
        variables.stream()
            .filter(v -> options.columns.stream().anyMatch(title(v)::equalsIgnoreCase))
            .toList();
    Set<String> filled =
        variables.stream()
            .filter(v -> !v.isString())
            .flatMap(v -> v.dimensions().stream().limit(v.isNumeric() ? v.shape().length : 1))
            .collect(Collectors.toSet());
    List<String> shared =
        dimensions.stream()
            .filter(filled::contains)
            .filter(name -> chosen.stream().allMatch(v -> v.dimensions().contains(name)))
            .toList();
    // A field that never changes must not turn one of its own dimensions into the time.
    boolean timeless = NetcdfTimes.likeliest(variables, shared).isEmpty();
    boolean timed = !NetcdfTimes.likeliest(variables, dimensions).isEmpty();
    return shared.isEmpty() || timeless && timed ? dimensions : shared;
  }

  private Sheet sheet(String format) {
    List<NetcdfVariable> series =
        variables.stream()
            .filter(v -> v.dimensions().contains(along))
            .filter(v -> v.isNumeric() || v.isList() && v.dimensions().get(0).equals(along))
            .toList();
    int rows = series.stream().mapToInt(v -> v.shape()[axis(v)]).max().orElse(0);
    Checks.require(
        rows > 0, "It has no values along %s: choose another time(...).", Names.quote(along));
    Sheet sheet = new Sheet(format, rows, k -> "index " + k + " of " + Names.quote(along));
    List<NetcdfVariable> chosen = series;
    sheet.chosen =
        !options.columns.isEmpty() && options.nameColumn == null && options.time.size() < 2;
    if (sheet.chosen) {
      List<String> names = series.stream().map(this::title).toList();
      chosen =
          options.columns.stream()
              .map(name -> series.get(Names.find(names, name)))
              .distinct()
              .toList();
    }
    double width = chosen.stream().mapToDouble(this::width).sum();
    ReadLimits.requireRoom(
        rows, (long) width, "choose columns(...), or one index of a dimension with at(...)");
    if (time != null) {
      readTime(sheet);
    }
    for (NetcdfVariable variable : chosen) {
      sheet.columns.addAll(variable == time ? List.of(sheet.time) : columns(variable, sheet));
    }
    boolean table = dimensions.size() == 1 && !sheet.chosen && !TimeNames.isSurelyTime(along);
    sheet.timeChosen = options.time.size() == 1;
    sheet.counted = !table || sheet.timeChosen;
    if (sheet.counted && !rivals.isEmpty() && !options.noTime) {
      sheet.notes.add(
          "The rows are only counted, as each of "
              + Names.list(rivals)
              + " may be the time: choose with time(...).");
    }
    noteLeftOut(sheet, Set.copyOf(series));
    return sheet;
  }

  private void readTime(Sheet sheet) {
    sheet.time = columns(time, sheet).get(0);
    if (!time.isNumeric()) {
      String[] cells =
          Arrays.stream(sheet.time.text().get()).map(String::strip).toArray(String[]::new);
      // Dates such as 20150601030000 are read as the same digits are in a table.
      sheet.time =
          options.dateFormat == null
                  && Arrays.stream(cells).allMatch(cell -> cell.matches("\\d{8,14}"))
              ? Column.of(
                  title(time), "", Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray())
              : Column.of(title(time), cells);
    }
    if (!options.numericTimes) {
      sheet.calendar = CalendarKind.named(time.text("calendar"));
      if (time.text("calendar").equalsIgnoreCase("utc")) {
        sheet.notes.add(
            "Leap seconds are not counted: a time is a second late for each since the units' date.");
      }
    }
  }

  private void noteLeftOut(Sheet sheet, Set<NetcdfVariable> series) {
    Set<String> axes = Set.copyOf(dimensions);
    List<String> others =
        variables.stream()
            .filter(v -> !series.contains(v))
            .map(NetcdfVariable::name)
            .filter(name -> !axes.contains(name))
            .toList();
    if (!others.isEmpty() && !sheet.chosen) {
      sheet.notes.add(
          Text.format(
              "Left out, as they are no series along %s: %s.",
              Names.quote(along), Names.list(others)));
    }
  }

  private int axis(NetcdfVariable variable) {
    return variable.dimensions().indexOf(along);
  }

  private int[] extents(NetcdfVariable variable) {
    int[] extents = variable.shape().clone();
    Arrays.setAll(extents, d -> slices.containsKey(variable.dimensions().get(d)) ? 1 : extents[d]);
    return extents;
  }

  private double width(NetcdfVariable variable) {
    int[] extents = extents(variable);
    extents[axis(variable)] = 1;
    return variable.isNumeric() ? ArrayLayout.count(extents) : 1;
  }

  private List<Column> columns(NetcdfVariable variable, Sheet sheet) {
    if (!variable.isNumeric()) {
      String[] words = variable.words();
      String[] cells = new String[sheet.rows];
      Arrays.setAll(cells, k -> k < words.length ? words[k] : "");
      return List.of(Column.of(title(variable), cells));
    }
    int[] extents = extents(variable);
    int[] start = new int[extents.length];
    for (int d = 0; d < start.length; d++) {
      String dimension = variable.dimensions().get(d);
      if (slices.containsKey(dimension)) {
        start[d] =
            Checks.index("The index of " + dimension, slices.get(dimension), variable.shape()[d]);
      }
    }
    double[] values = variable.decoded(variable.raw().apply(start, extents), sheet.notes);
    int length = extents[axis(variable)];
    int inner = (int) ArrayLayout.strides(extents, 1)[axis(variable)];
    String unit = Catalogue.unit(variable);
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < width(variable); j++) {
      int first = j / inner * inner * length + j % inner;
      // A variable ends early if its last records were never written.
      double[] column = new double[sheet.rows];
      Arrays.setAll(column, k -> k < length ? values[first + k * inner] : Double.NaN);
      columns.add(Column.of(title(variable) + point(variable, j), unit, column));
    }
    return columns;
  }

  /** Such as "[lat=10, lon=2.5]", or "[3]" without coordinates. */
  private String point(NetcdfVariable variable, int column) {
    List<String> parts = new ArrayList<>();
    int rest = column;
    for (int d = variable.shape().length - 1; d >= 0; d--) {
      String dimension = variable.dimensions().get(d);
      if (d != axis(variable) && !slices.containsKey(dimension)) {
        int index = rest % variable.shape()[d];
        String[] labels = coordinates.computeIfAbsent(dimension, this::labels);
        parts.add(0, index < labels.length ? dimension + "=" + labels[index] : "" + index);
        rest /= variable.shape()[d];
      }
    }
    return parts.isEmpty() ? "" : "[" + String.join(", ", parts) + "]";
  }

  private String[] labels(String dimension) {
    NetcdfVariable coordinate = named.get(dimension);
    String[] labels =
        coordinate != null && coordinate.isList() ? coordinate.words() : new String[0];
    return Arrays.stream(labels).distinct().count() == labels.length ? labels : new String[0];
  }
}
