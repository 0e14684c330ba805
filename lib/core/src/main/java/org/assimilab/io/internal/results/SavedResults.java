package org.assimilab.io.internal.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assimilab.internal.Checks;
import org.assimilab.internal.OwnFiles;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.netcdf.ClassicNetcdf;
import org.assimilab.io.internal.netcdf.NetcdfVariable;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.space.Space;

/**
 * What a file of results holds, in either format.
 *
 * @param timed whether the first entry is the time of the rows
 */
public record SavedResults(
    int rows,
    List<Entry> entries,
    boolean timed,
    CalendarKind calendar,
    Map<String, String> settings) {
  static final String FORMAT = "assimilab-results";

  /** The newest version. Only NetCDF with states on a space has it, and all else has version 1. */
  static final int WITH_SPACES = 2;

  /** What the states of a trajectory or a lone field are called. */
  public static final String UNNAMED = "state";

  static final String LIBRARY_VERSION = "0.1.0";

  /** How an entry's values are to be read. */
  public enum Kind {
    NUMBERS,
    /** A number for each variable of a state. */
    STATES,
    /** Instants of the calendar. */
    DATES,
    TEXT
  }

  /**
   * A column, or for states several. Text has {@code words}, and the rest {@code cells}. States
   * that NetCDF is to hold on their grid have a {@code space}.
   */
  public record Entry(
      String name, String unit, Kind kind, int width, Cells cells, String[] words, Space space) {
    /** An entry with one value in each row. */
    public static Entry of(String name, String unit, Kind kind, double[] values) {
      return new Entry(name, unit, kind, 1, (row, column) -> values[row], null, null);
    }
  }

  /** An entry's numbers. */
  public interface Cells {
    /** One value. */
    double at(int row, int column);
  }

  /** The settings, after the format and the versions. */
  Map<String, String> attributes(int version) {
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put("format", FORMAT);
    attributes.put("format_version", Integer.toString(version));
    attributes.put("assimilab_version", LIBRARY_VERSION);
    attributes.putAll(settings);
    return attributes;
  }

  /**
   * Whether a file is as we save it. Another tool may copy our attributes into a file with more in
   * it, and then gives it another form: NetCDF-4, or CSV with a byte-order mark.
   */
  public static boolean areIn(Path file) throws IOException {
    String start = OwnFiles.start(file, 64);
    if (!start.startsWith("CDF\1")) {
      return start.lines().findFirst().orElse("").equals("# format: " + FORMAT);
    }
    try (FileBytes bytes = new FileBytes(file)) {
      NetcdfVariable.Attribute format = ClassicNetcdf.attributes(bytes).get("format");
      return format != null && format.text().equals(FORMAT);
    }
  }

  /** Whether these are the attributes of saved results. A newer version of them is refused. */
  public static boolean isOurs(Map<String, String> attributes) {
    if (!FORMAT.equals(attributes.get("format"))) {
      return false;
    }
    String version = attributes.getOrDefault("format_version", "");
    if (!version.matches("[1-9]\\d{0,8}")) {
      throw FileBytes.damaged("its format_version is " + Names.quote(version));
    }
    Checks.require(
        Integer.parseInt(version) <= WITH_SPACES,
        "It is in version %s of the format %s, newer than this library's %d: update assimilab.",
        version,
        FORMAT,
        WITH_SPACES);
    return true;
  }
}
