package org.assimilab.io.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.io.internal.netcdf.CfUnits;
import org.assimilab.io.internal.netcdf.NetcdfWriter;
import org.assimilab.io.internal.netcdf.SpaceWriter;
import org.assimilab.io.internal.results.SavedResults.Entry;
import org.assimilab.io.internal.results.SavedResults.Kind;
import org.assimilab.io.internal.time.CalendarKind;

/** Results as NetCDF under the CF conventions. */
public final class ResultNetcdf {
  private static final String STATE = "variable";

  private final SavedResults results;
  private final NetcdfWriter file = new NetcdfWriter(STATE, "row");
  private final String along;

  /** Null until the first states on a space. */
  private SpaceWriter grid;

  private ResultNetcdf(SavedResults results) {
    this.results = results;
    along = results.timed() ? "time" : "row";
  }

  /** The file's bytes. */
  public static byte[] write(SavedResults results) {
    return new ResultNetcdf(results).bytes();
  }

  static boolean hasWholeDays(Entry dates, int rows) {
    return IntStream.range(0, rows)
        .noneMatch(k -> Math.abs(dates.cells().at(k, 0) % CalendarKind.DAY) > 0);
  }

  private byte[] bytes() {
    List<Entry> entries = results.entries();
    boolean timeless = entries.stream().allMatch(entry -> entry.space() != null);
    List<String> rows = timeless ? List.of() : List.of(file.dimension(along, results.rows()));
    for (Entry entry : entries) {
      if (entry.space() == null) {
        add(entry, file.legal(results.timed() && entry == entries.get(0) ? along : entry.name()));
      } else {
        grid = grid == null ? new SpaceWriter(file, entry.space()) : grid;
        String name = entry.name().equals(SavedResults.UNNAMED) ? "" : entry.name();
        grid.add(name, entry.space(), rows, entry.cells()::at);
      }
    }
    Map<String, String> global = results.attributes(grid == null ? 1 : SavedResults.WITH_SPACES);
    global.putIfAbsent("Conventions", "CF-1.8");
    global.putIfAbsent("history", "Saved by assimilab " + SavedResults.LIBRARY_VERSION);
    return file.bytes(global);
  }

  private void add(Entry entry, String name) {
    Map<String, Object> attributes = new LinkedHashMap<>(Map.of("long_name", entry.name()));
    CfUnits.put(entry.unit(), attributes);
    int width = entry.width();
    if (entry.kind() == Kind.DATES) {
      addDates(entry, name, attributes);
    } else if (entry.kind() == Kind.TEXT) {
      attributes.put("_Encoding", "utf-8");
      file.words(name, along, attributes, entry.words());
    } else {
      List<String> axes =
          entry.kind() == Kind.STATES
              ? List.of(along, file.dimension(STATE, width))
              : List.of(along);
      file.numbers(name, axes, attributes, k -> entry.cells().at(k / width, k % width));
    }
  }

  private void addDates(Entry dates, String name, Map<String, Object> attributes) {
    boolean days = hasWholeDays(dates, results.rows());
    double first =
        IntStream.range(0, results.rows())
            .mapToDouble(k -> dates.cells().at(k, 0))
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    double origin = Math.floor(first / CalendarKind.DAY) * CalendarKind.DAY;
    double unit = days ? CalendarKind.DAY : 1;
    attributes.put(
        "units",
        (days ? "days since " : "seconds since ") + results.calendar().write(origin, false));
    attributes.put("calendar", results.calendar().cfName);
    if (name.equals(along)) {
      attributes.put("standard_name", "time");
      attributes.put("axis", "T");
    }
    file.numbers(name, List.of(along), attributes, k -> (dates.cells().at(k, 0) - origin) / unit);
  }
}
