package org.assimilab.io;

import java.nio.file.Path;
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
import java.util.stream.IntStream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Tabular;
import org.assimilab.internal.AtomicFiles;
import org.assimilab.internal.Checks;
import org.assimilab.internal.OwnFiles;
import org.assimilab.internal.Text;
import org.assimilab.io.SavedResults.Field;
import org.assimilab.io.SavedResults.Kind;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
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
    List<Field> fields = new ArrayList<>(List.of(numbers("time", run.times())));
    if (run.hasTruth()) {
      fields.add(numbers("forecast_rmse", run.forecastErrors()));
      fields.add(numbers("analysis_rmse", run.errors()));
    }
    if (run.hasSpread()) {
      fields.add(numbers("forecast_spread", run.forecastSpreads()));
      fields.add(numbers("analysis_spread", run.spreads()));
    }
    run.states().forEach((name, states) -> fields.add(states(name, states)));
    Map<String, String> settings = new LinkedHashMap<>(Map.of("title", run.name()));
    settings.putAll(run.settings());
    settings.put("status", run.status());
    return new ResultFile(
        new SavedResults(run.times().length, fields, true, USUAL, settings),
        Integer.parseInt(settings.get("cycles")));
  }

  /** The times of a trajectory, and its states under the name "state". */
  public static ResultFile of(Trajectory trajectory) {
    List<Field> fields = List.of(numbers("time", trajectory.times()), states("state", trajectory));
    return of(new SavedResults(trajectory.length(), fields, true, USUAL, Map.of()));
  }

  /** A series, with its dates and units. */
  public static ResultFile of(TimeSeries series) {
    List<Field> fields = new ArrayList<>(List.of(times(series)));
    series.variables.forEach(
        v -> fields.add(Field.of(v.name(), v.unit(), Kind.NUMBERS, v.values())));
    return of(new SavedResults(series.length(), fields, true, calendar(series), Map.of()));
  }

  /** A table of numbers, dates and text. Add what made it with {@link #setting}. */
  public static ResultFile of(Table table) {
    Checks.atLeast("The table's number of columns", table.columnCount(), 1);
    boolean named = table.name() != null && !table.name().isEmpty();
    return of(
        new SavedResults(
            table.rowCount(),
            table.columns().stream().map(ResultFile::field).toList(),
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
    List<Field> fields = new ArrayList<>(results.fields());
    if (results.timed()) {
      fields.remove(0);
    }
    fields.add(0, times(series));
    return new ResultFile(
        new SavedResults(results.rows(), fields, true, calendar(series), results.settings()),
        fullRows);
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
            results.rows(), results.fields(), results.timed(), results.calendar(), settings),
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
        results.rows(), Names.list(results.fields().stream().map(Field::name).toList()));
  }

  private static Field numbers(String name, double[] values) {
    return Field.of(name, "", Kind.NUMBERS, values);
  }

  private static Field states(String name, Trajectory states) {
    double[][] rows = SharedStates.of(states);
    return new Field(name, "", Kind.STATES, states.size(), (row, j) -> rows[row][j], null);
  }

  private static Field times(TimeSeries series) {
    return series.hasDates()
        ? Field.of(series.timeName(), "", Kind.DATES, series.stored)
        : numbers(series.timeName(), series.times());
  }

  private static CalendarKind calendar(TimeSeries series) {
    return series.hasDates() ? series.axis.units().calendar() : USUAL;
  }

  private static Field field(Column<?> column) {
    IntStream rows = IntStream.range(0, column.size());
    if (column instanceof NumericColumn<?> numbers && fitsDoubles(numbers)) {
      return numbers(
          column.name(),
          rows.mapToDouble(k -> column.isMissing(k) ? Double.NaN : numbers.getDouble(k)).toArray());
    }
    if (List.of(ColumnType.LOCAL_DATE, ColumnType.LOCAL_DATE_TIME, ColumnType.INSTANT)
        .contains(column.type())) {
      return Field.of(
          column.name(),
          "",
          Kind.DATES,
          rows.mapToDouble(k -> column.isMissing(k) ? Double.NaN : instant(column.get(k)))
              .toArray());
    }
    String[] words =
        rows.mapToObj(k -> column.isMissing(k) ? "" : column.get(k).toString())
            .toArray(String[]::new);
    return new Field(column.name(), "", Kind.TEXT, 1, null, words);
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
