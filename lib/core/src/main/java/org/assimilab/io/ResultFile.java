package org.assimilab.io;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Tabular;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.OwnFiles;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.results.ResultCsv;
import org.assimilab.io.internal.results.ResultNetcdf;
import org.assimilab.io.internal.results.SavedResults;
import org.assimilab.io.internal.results.SavedResults.Entry;
import org.assimilab.io.internal.results.SavedResults.Kind;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.TimeUnits;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.space.Field;
import org.assimilab.space.Space;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Results to save as CSV or NetCDF, with their settings, the library's version and the format's.
 * {@link DataFile} reads both back, and pandas and xarray open them. It is immutable.
 *
 * <pre>{@code
 * ResultFile.of(run).at(series).setting("station", "Mauna Loa").save("run.nc");
 * }</pre>
 */
public final class ResultFile {
  private static final CalendarKind USUAL = CalendarKind.PROLEPTIC_GREGORIAN;

  private final SavedResults results;

  /** The rows that there would be, had a run not diverged. */
  private final int fullRows;

  private ResultFile(SavedResults results, int fullRows) {
    this.results = results;
    this.fullRows = fullRows;
  }

  /**
   * A row for each completed cycle: the time, the errors and spreads that the run has, and its
   * {@link Run#states}. Its {@link Run#settings}, seed and status go with them.
   */
  public static ResultFile of(Run run) {
    List<Entry> entries = new ArrayList<>(List.of(numbers("time", run.times())));
    if (run.hasTruth()) {
      entries.add(numbers("forecast_rmse", run.forecastErrors()));
      entries.add(numbers("analysis_rmse", run.errors()));
    }
    if (run.hasSpread()) {
      entries.add(numbers("forecast_spread", run.forecastSpreads()));
      entries.add(numbers("analysis_spread", run.spreads()));
    }
    Map<String, Trajectory> all = run.states();
    Space space = all.isEmpty() ? null : mapOf(all.get("analysis"));
    all.forEach((name, states) -> entries.add(states(name, states, space)));
    Map<String, String> settings = new LinkedHashMap<>(Map.of("title", run.name()));
    settings.putAll(run.settings());
    settings.put("status", run.status());
    return new ResultFile(
        new SavedResults(run.times().length, entries, true, USUAL, settings),
        Integer.parseInt(settings.get("cycles")));
  }

  /**
   * The times of a trajectory, and its states under the name "state". In NetCDF, those on a plane
   * or the globe lie on their grid under their variables' names.
   */
  public static ResultFile of(Trajectory trajectory) {
    return of(trajectory, mapOf(trajectory));
  }

  private static ResultFile of(Trajectory trajectory, Space space) {
    List<Entry> entries =
        List.of(
            numbers("time", trajectory.times()), states(SavedResults.UNNAMED, trajectory, space));
    return of(new SavedResults(trajectory.length(), entries, true, USUAL, Map.of()));
  }

  /** A field without a time. In NetCDF each variable lies on the grid, under its own name. */
  public static ResultFile of(Field field) {
    return of(
        new SavedResults(1, List.of(state(SavedResults.UNNAMED, field)), false, USUAL, Map.of()));
  }

  /** Fields with their times or dates. */
  public static ResultFile of(FieldSeries fields) {
    return of(fields.trajectory(), fields.space()).at(fields);
  }

  /**
   * Named fields of one time, such as "analysis" and "spread", which lie on the same points. Files
   * of such times open together, with {@link DataFile#matching} or xarray's {@code open_mfdataset}.
   *
   * @param time in model time units; {@link #startingAt} makes it a date
   */
  public static ResultFile of(double time, Map<String, Field> fields) {
    Checks.atLeast("The number of fields", fields.size(), 1);
    List<Entry> entries = new ArrayList<>();
    entries.add(numbers("time", new double[] {Checks.finite("The time", time)}));
    new TreeMap<>(fields).forEach((name, field) -> entries.add(state(name, field)));
    for (Entry entry : entries.subList(1, entries.size())) {
      Checks.require(
          !entry.name().isBlank(), "A field has no name: give one such as \"analysis\".");
      Checks.require(
          points(entry.space()).equals(points(entries.get(1).space())),
          "%s and %s lie on different points: save them apart, or bring one over with on(space).",
          Names.quote(entries.get(1).name()),
          Names.quote(entry.name()));
    }
    return of(new SavedResults(1, entries, true, USUAL, Map.of()));
  }

  /** The same points, with nothing else that could differ. */
  private static Space points(Space space) {
    return space.variables("x").levels("level", "", 0);
  }

  /** A series, with its dates and units. */
  public static ResultFile of(TimeSeries series) {
    List<Entry> entries = new ArrayList<>(List.of(times(series)));
    series.variables.forEach(
        v -> entries.add(Entry.of(v.name(), v.unit(), Kind.NUMBERS, v.values())));
    return of(new SavedResults(series.length(), entries, true, calendar(series), Map.of()));
  }

  /** A table of numbers, dates and text. Add what made it with {@link #setting}. */
  public static ResultFile of(Table table) {
    Checks.atLeast("The table's number of columns", table.columnCount(), 1);
    boolean named = table.name() != null && !table.name().isEmpty();
    return of(
        new SavedResults(
            table.rowCount(),
            table.columns().stream().map(ResultFile::entry).toList(),
            false,
            USUAL,
            named ? Map.of("title", table.name()) : Map.of()));
  }

  /** The table of a result, such as a sweep's, whose rows hold each trial's settings and seed. */
  public static ResultFile of(Tabular result) {
    return result instanceof Run run ? of(run) : of(result.table());
  }

  private static ResultFile of(SavedResults results) {
    return new ResultFile(results, results.rows());
  }

  /** Gives the rows the times or dates of the series that was assimilated, row for row. */
  public ResultFile at(TimeSeries series) {
    Checks.require(
        series.length() == fullRows,
        "The series has %d rows and the results %d: give a series with a row for each.",
        series.length(),
        fullRows);
    List<Entry> entries = new ArrayList<>(results.entries());
    if (results.timed()) {
      entries.remove(0);
    }
    entries.add(0, times(series));
    return new ResultFile(
        new SavedResults(results.rows(), entries, true, calendar(series), results.settings()),
        fullRows);
  }

  /** Gives the rows the times or dates of the fields that were assimilated, row for row. */
  public ResultFile at(FieldSeries fields) {
    return at(fields.clock);
  }

  /**
   * Turns the model's times into dates.
   *
   * @param start the date of time 0, in UTC
   * @param unit the model's unit of time, such as {@code Duration.ofDays(1)}
   */
  public ResultFile startingAt(LocalDateTime start, Duration unit) {
    Entry time = results.entries().get(0);
    Checks.require(
        results.timed() && time.kind() == Kind.NUMBERS,
        "The results have %s: drop startingAt(...), or save them as of(time, Map.of(name, field)).",
        results.timed() ? "dates already" : "no times");
    double seconds =
        Checks.positive("The unit of time, in seconds,", unit.getSeconds() + unit.getNano() / 1e9);
    TimeUnits units = new TimeUnits(USUAL, instant(start), seconds, 0);
    double[] dates = new double[results.rows()];
    Arrays.setAll(dates, row -> units.instant(time.cells().at(row, 0)));
    Checks.require(
        Arrays.stream(dates).allMatch(Double::isFinite),
        "In units of %s, the times pass the year 250,000: give a shorter unit.",
        unit);
    List<Entry> entries = new ArrayList<>(results.entries());
    entries.set(0, Entry.of(time.name(), "", Kind.DATES, dates));
    return new ResultFile(
        new SavedResults(results.rows(), entries, true, USUAL, results.settings()), fullRows);
  }

  /** Adds or replaces a setting, stored as text. Its name has letters, digits and underscores. */
  public ResultFile setting(String name, Object value) {
    Checks.require(
        name.matches("[A-Za-z]\\w{0,199}")
            && !name.matches("format|format_version|assimilab_version|coordinates"),
        "A setting cannot be named %s: start with a letter, go on with letters, digits and"
            + " underscores, and avoid format, format_version, assimilab_version and coordinates.",
        Names.quote(name));
    String text =
        value instanceof double[] numbers ? Arrays.toString(numbers) : Text.withoutAddresses(value);
    Map<String, String> settings = new LinkedHashMap<>(results.settings());
    settings.put(name, value instanceof String given ? given : text);
    return new ResultFile(
        new SavedResults(
            results.rows(), results.entries(), results.timed(), results.calendar(), settings),
        fullRows);
  }

  /**
   * Writes a file that ends in .csv or .nc, whole or not at all. It replaces earlier results, and
   * refuses to replace any other file.
   */
  public void save(Path file) {
    save(file, Overwrite.OWN_FILES);
  }

  /** As {@link #save(Path)}, and says what may be replaced. */
  public void save(Path file, Overwrite overwrite) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    Checks.require(
        name.endsWith(".csv") || name.endsWith(".nc"),
        "The name %s does not tell the format: end it in .csv or .nc.",
        Names.quote(String.valueOf(file.getFileName())));
    Checks.require(
        results.rows() > 0,
        "There are no rows to save (%s): give results with at least one.",
        results.settings().getOrDefault("status", "the table is empty"));
    if (overwrite != Overwrite.ANY_FILE) {
      OwnFiles.requireReplaceable(file, "a file of results", SavedResults::areIn);
    }
    AtomicFiles.write(
        file, name.endsWith(".nc") ? ResultNetcdf.write(results) : ResultCsv.write(results));
  }

  /** As {@link #save(Path)}. */
  public void save(String file) {
    save(Path.of(file));
  }

  /** As {@link #save(Path)}, and says what may be replaced. */
  public void save(String file, Overwrite overwrite) {
    save(Path.of(file), overwrite);
  }

  @Override
  public String toString() {
    return Text.format(
        "%,d rows of %s to save(...)",
        results.rows(), Names.list(results.entries().stream().map(Entry::name).toList()));
  }

  private static Entry numbers(String name, double[] values) {
    return Entry.of(name, "", Kind.NUMBERS, values);
  }

  private static Entry states(String name, Trajectory states, Space space) {
    double[][] rows = SharedStates.of(states);
    return new Entry(name, "", Kind.STATES, states.size(), (row, j) -> rows[row][j], null, space);
  }

  private static Entry state(String name, Field field) {
    double[] values = field.values();
    return new Entry(
        name, "", Kind.STATES, values.length, (row, j) -> values[j], null, field.space());
  }

  /** Null unless the states lie on a plane or the globe: those on a ring are saved as an array. */
  private static Space mapOf(Trajectory states) {
    return states.space().filter(space -> space.dimensions() > 1).orElse(null);
  }

  private static Entry times(TimeSeries series) {
    return series.hasDates()
        ? Entry.of(series.timeName(), "", Kind.DATES, series.stored)
        : numbers(series.timeName(), series.times());
  }

  private static CalendarKind calendar(TimeSeries series) {
    return series.hasDates() ? series.axis.units().calendar() : USUAL;
  }

  private static Entry entry(Column<?> column) {
    IntStream rows = IntStream.range(0, column.size());
    if (column instanceof NumericColumn<?> numbers && fitsDoubles(numbers)) {
      return numbers(
          column.name(),
          rows.mapToDouble(k -> column.isMissing(k) ? Double.NaN : numbers.getDouble(k)).toArray());
    }
    if (List.of(ColumnType.LOCAL_DATE, ColumnType.LOCAL_DATE_TIME, ColumnType.INSTANT)
        .contains(column.type())) {
      return Entry.of(
          column.name(),
          "",
          Kind.DATES,
          rows.mapToDouble(k -> column.isMissing(k) ? Double.NaN : instant(column.get(k)))
              .toArray());
    }
    String[] words =
        rows.mapToObj(k -> column.isMissing(k) ? "" : column.get(k).toString())
            .toArray(String[]::new);
    return new Entry(column.name(), "", Kind.TEXT, 1, null, words, null);
  }

  /** A seed may have more digits than a double, and is then saved as text. */
  private static boolean fitsDoubles(NumericColumn<?> column) {
    return !column.type().equals(ColumnType.LONG)
        || IntStream.range(0, column.size())
            .allMatch(k -> column.isMissing(k) || Math.abs(column.getDouble(k)) < 1e15);
  }

  private static double instant(Object date) {
    Instant instant =
        date instanceof LocalDate day
            ? day.atStartOfDay().toInstant(ZoneOffset.UTC)
            : date instanceof LocalDateTime local
                ? local.toInstant(ZoneOffset.UTC)
                : (Instant) date;
    return instant.getEpochSecond() + instant.getNano() / 1e9;
  }
}
