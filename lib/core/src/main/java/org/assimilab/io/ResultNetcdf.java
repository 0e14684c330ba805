package org.assimilab.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.io.SavedResults.Field;
import org.assimilab.io.SavedResults.Kind;

/** Results as classic NetCDF under the CF conventions, which every NetCDF reader opens. */
final class ResultNetcdf {
  /** Holds a unit that CF does not allow in "units". */
  static final String UNIT_AS_GIVEN = "units_as_given";

  private static final int CHARACTER = 2;
  private static final int DOUBLE = 6;
  private static final long MOST_BYTES = 2_000_000_000;
  private static final String STATE = "variable";

  /** {@code width} counts bytes for text, and a date is stored as (instant - origin) / unit. */
  private record Variable(
      Field field,
      String name,
      List<String> dimensions,
      Map<String, String> attributes,
      int width,
      double origin,
      double unit,
      boolean hasGaps) {}

  private final SavedResults results;
  private final Map<String, Integer> dimensions = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>(Set.of(STATE, "row"));
  private final List<Variable> variables = new ArrayList<>();
  private final ByteArrayOutputStream header = new ByteArrayOutputStream();
  private final String along;

  private ResultNetcdf(SavedResults results) {
    this.results = results;
    along = results.timed() ? "time" : "row";
    dimensions.put(along, results.rows());
    for (Field field : results.fields()) {
      variables.add(variable(field, results.timed() && variables.isEmpty() ? along : field.name()));
    }
  }

  static byte[] write(SavedResults results) {
    return new ResultNetcdf(results).bytes();
  }

  static boolean hasWholeDays(Field dates, int rows) {
    return IntStream.range(0, rows)
        .noneMatch(k -> Math.abs(dates.cells().at(k, 0) % CalendarKind.DAY) > 0);
  }

  /** A name that NetCDF allows and Python can use as an attribute. */
  private String legal(String wanted) {
    String name = wanted.replaceAll("\\W+", "_").replaceAll("^_+|_+$", "");
    name = name.matches("[A-Za-z].*") ? name : "v" + name;
    name = name.substring(0, Math.min(name.length(), 200));
    String free = name;
    for (int n = 2; !taken.add(free); n++) {
      free = name + "_" + n;
    }
    return free;
  }

  private Variable variable(Field field, String wanted) {
    String name = legal(wanted);
    Map<String, String> attributes = new LinkedHashMap<>(Map.of("long_name", field.name()));
    List<String> axes = new ArrayList<>(List.of(along));
    int width = field.width();
    double origin = 0;
    double unit = 1;
    if (field.kind() == Kind.DATES) {
      boolean days = hasWholeDays(field, results.rows());
      double first =
          IntStream.range(0, results.rows())
              .mapToDouble(k -> field.cells().at(k, 0))
              .filter(Double::isFinite)
              .min()
              .orElse(0);
      origin = Math.floor(first / CalendarKind.DAY) * CalendarKind.DAY;
      unit = days ? CalendarKind.DAY : 1;
      attributes.put(
          "units",
          (days ? "days since " : "seconds since ") + results.calendar().write(origin, false));
      attributes.put("calendar", results.calendar().cfName);
      if (name.equals(along)) {
        attributes.put("standard_name", "time");
        attributes.put("axis", "T");
      }
    } else if (field.kind() == Kind.TEXT) {
      width =
          Math.max(
              1, Arrays.stream(field.words()).mapToInt(word -> utf8(word).length).max().orElse(1));
      axes.add(legal(name + "_bytes"));
      attributes.put("_Encoding", "utf-8");
    } else if (field.kind() == Kind.STATES) {
      axes.add(STATE);
    }
    if (!field.unit().isEmpty()) {
      attributes.put(CfUnits.isKnown(field.unit()) ? "units" : UNIT_AS_GIVEN, field.unit());
    }
    if (axes.size() > 1) {
      dimensions.put(axes.get(1), width);
    }
    return new Variable(field, name, axes, attributes, width, origin, unit, hasGaps(field));
  }

  private boolean hasGaps(Field field) {
    return field.kind() != Kind.TEXT
        && IntStream.range(0, results.rows())
            .anyMatch(
                k ->
                    IntStream.range(0, field.width())
                        .anyMatch(j -> Double.isNaN(field.cells().at(k, j))));
  }

  private long size(Variable variable) {
    long values = (long) results.rows() * variable.width;
    return variable.field.kind() == Kind.TEXT ? values + 3 & ~3L : 8 * values;
  }

  private byte[] bytes() {
    // The header says where the values start, so it is written once to learn its own length.
    writeHeader(0);
    long size = header.size() + variables.stream().mapToLong(this::size).sum();
    Checks.require(size <= MOST_BYTES, "The file would be past the limit of 2 GB: save less.");
    Memory.requireRoom("The NetCDF file", 1, size / 8, "save less");
    writeHeader(header.size());
    ByteBuffer file = ByteBuffer.allocate((int) size).put(header.toByteArray());
    for (Variable variable : variables) {
      int start = file.position();
      for (int row = 0; row < results.rows(); row++) {
        if (variable.field.kind() == Kind.TEXT) {
          file.put(start + row * variable.width, utf8(variable.field.words()[row]));
        }
        for (int j = 0; variable.field.kind() != Kind.TEXT && j < variable.width; j++) {
          file.putDouble((variable.field.cells().at(row, j) - variable.origin) / variable.unit);
        }
      }
      file.position(start + (int) size(variable));
    }
    return file.array();
  }

  private void writeHeader(long dataStart) {
    header.reset();
    header.writeBytes(new byte[] {'C', 'D', 'F', 1});
    integers(0, ClassicNetcdf.DIMENSIONS, dimensions.size());
    dimensions.forEach(
        (name, length) -> {
          text(name);
          integers(length);
        });
    Map<String, String> global = results.attributes();
    global.putIfAbsent("Conventions", "CF-1.8");
    global.putIfAbsent("history", "Saved by assimilab " + SavedResults.LIBRARY_VERSION);
    attributes(global, false);
    integers(ClassicNetcdf.VARIABLES, variables.size());
    List<String> order = List.copyOf(dimensions.keySet());
    long begin = dataStart;
    for (Variable variable : variables) {
      text(variable.name);
      integers(variable.dimensions.size());
      variable.dimensions.forEach(name -> integers(order.indexOf(name)));
      attributes(variable.attributes, variable.hasGaps);
      integers(
          variable.field.kind() == Kind.TEXT ? CHARACTER : DOUBLE,
          (int) size(variable),
          (int) begin);
      begin += size(variable);
    }
  }

  private void attributes(Map<String, String> attributes, boolean nanIsMissing) {
    integers(ClassicNetcdf.ATTRIBUTES, attributes.size() + (nanIsMissing ? 1 : 0));
    if (nanIsMissing) {
      text("_FillValue");
      integers(DOUBLE, 1);
      header.writeBytes(ByteBuffer.allocate(8).putDouble(Double.NaN).array());
    }
    attributes.forEach(
        (name, value) -> {
          text(name);
          integers(CHARACTER);
          text(value);
        });
  }

  private void text(String text) {
    byte[] bytes = utf8(text);
    integers(bytes.length);
    header.writeBytes(Arrays.copyOf(bytes, bytes.length + 3 & ~3));
  }

  private void integers(int... values) {
    for (int value : values) {
      header.writeBytes(ByteBuffer.allocate(4).putInt(value).array());
    }
  }

  /** A zero would end the text. */
  private static byte[] utf8(String text) {
    return text.replace('\0', '\ufffd').getBytes(StandardCharsets.UTF_8);
  }
}
