package org.assimilab.io;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.sheet.SheetTables;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.DateText;
import org.assimilab.io.internal.time.TimeAxis;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Named variables at rising times, as {@link DataFile} reads them. NaN is a missing value. It is
 * immutable, and shows as its {@link #report}. Names match in any letter case.
 */
public final class TimeSeries {
  /**
   * A stretch in which no variable has a value.
   *
   * @param rowBefore the last row with a value before it
   * @param rowAfter the first row with a value after it
   * @param steps how many rows it lacks, at the series' typical step
   */
  public record Gap(int rowBefore, int rowAfter, long steps) {}

  record Variable(String name, String unit, double[] values) {}

  record Origin(String source, List<String> notes, Map<String, String> attributes) {}

  final Origin origin;
  final TimeAxis axis;

  /** The file's numbers, or instants of its calendar. */
  final double[] stored;

  final List<Variable> variables;

  TimeSeries(Origin origin, TimeAxis axis, double[] stored, List<Variable> variables) {
    this.origin = origin;
    this.axis = axis;
    this.stored = stored;
    this.variables = variables;
  }

  /** The number of rows, one for each time. */
  public int length() {
    return stored.length;
  }

  /** The variables' names. */
  public List<String> names() {
    return variables.stream().map(Variable::name).toList();
  }

  /** One variable through time. */
  public double[] values(String name) {
    return variable(name).values.clone();
  }

  /** All values, as {@code [row][variable]}. */
  public double[][] values() {
    Memory.requireRoom("The series", length(), variables.size(), "select fewer variables");
    return IntStream.range(0, length()).mapToObj(this::row).toArray(double[][]::new);
  }

  /** A variable's unit, or "" if the file gives none. */
  public String unit(String name) {
    return variable(name).unit;
  }

  /** Whether the times are dates, and not plain numbers. */
  public boolean hasDates() {
    return axis.units() != null;
  }

  /** What the file calls its times. */
  public String timeName() {
    return axis.name();
  }

  /**
   * The time of each row: the file's own numbers, or for dates the days since the file's first.
   * {@link #timeIn} changes the unit. A part of a series keeps the times that it had in the whole.
   */
  public double[] times() {
    return Arrays.stream(stored).map(axis::shown).toArray();
  }

  /** Each date as a year with its fraction, such as 1990.5: the usual axis for a chart. */
  public double[] years() {
    CalendarKind calendar = calendar();
    return Arrays.stream(stored).map(instant -> calendar.spans(instant, 12)).toArray();
  }

  /** A row's time as text: a number, or a date as in ISO 8601. */
  public String label(int row) {
    return axis.write(stored[Checks.index("The row", row, length())]);
  }

  /** Counts dates in this unit, which is then the model's. Months and years are the calendar's. */
  public TimeSeries timeIn(ChronoUnit unit) {
    calendar();
    return new TimeSeries(origin, axis.in(unit), stored, variables);
  }

  /** Makes so many of the present units one: 60 turns seconds into minutes. */
  public TimeSeries timeIn(double units) {
    return new TimeSeries(
        origin, axis.scaled(Checks.positive("The unit of time", units)), stored, variables);
  }

  /** These variables alone, in this order. */
  public TimeSeries select(String... names) {
    Checks.atLeast("The number of names", names.length, 1);
    return new TimeSeries(origin, axis, stored, Arrays.stream(names).map(this::variable).toList());
  }

  /** Rows {@code from} (included) to {@code to} (excluded). */
  public TimeSeries slice(int from, int to) {
    Checks.require(
        from >= 0 && from < to && to <= length(),
        "The slice is %d to %d: give 0 <= from < to <= %d.",
        from,
        to,
        length());
    return mapped(
        origin,
        Arrays.copyOfRange(stored, from, to),
        values -> Arrays.copyOfRange(values, from, to));
  }

  /** The rows from the first that has a value to the last that has one. */
  public TimeSeries trimmed() {
    int[] rows = rowsWithValues();
    Checks.require(
        rows.length > 0,
        "There is no value in %s: select(...) another variable.",
        Names.list(names()));
    return slice(rows[0], rows[rows.length - 1] + 1);
  }

  /** The rows before a date such as "1990-01-01": a training period. */
  public TimeSeries before(String date) {
    return part(0, rowsBefore(instant(date)), "before " + date);
  }

  /** The rows before one of the {@link #times}. */
  public TimeSeries before(double time) {
    return part(0, rowsBefore(storedTime(time)), "before " + time);
  }

  /** The rows that {@link #before(String)} leaves: a held-out period. */
  public TimeSeries from(String date) {
    return part(rowsBefore(instant(date)), length(), "from " + date);
  }

  /** The rows that {@link #before(double)} leaves. */
  public TimeSeries from(double time) {
    return part(rowsBefore(storedTime(time)), length(), "from " + time);
  }

  /**
   * The series at even steps from its first time, in the unit of {@link #times}. Each value goes to
   * the nearest step; a step takes the mean of several, and is missing if it gets none. So absent
   * rows become the same gaps as blank ones, and row k is k steps after the first.
   */
  public TimeSeries every(double step) {
    long[] slots = nearestSteps(Checks.positive("The step", step));
    ReadLimits.requireRoom(
        Math.min(slots[length() - 1], Integer.MAX_VALUE) + 1,
        variables.size(),
        "give a longer step");
    double first = axis.shown(stored[0]);
    double[] grid = new double[(int) slots[length() - 1] + 1];
    Arrays.setAll(grid, k -> k == 0 ? stored[0] : axis.stored(first + k * step));
    List<String> notes = new ArrayList<>(origin.notes);
    long moved = IntStream.range(0, length()).filter(k -> !isAt(grid, (int) slots[k], k)).count();
    long absent = grid.length - Arrays.stream(slots).distinct().count();
    if (moved > 0) {
      notes.add(Text.format("Rows moved to the nearest of even steps: %,d.", moved));
    }
    if (absent > 0) {
      notes.add(Text.format("Absent rows put in as gaps: %,d.", absent));
    }
    return mapped(
        new Origin(origin.source, notes, origin.attributes),
        Checks.increasing("The even times", grid),
        values -> means(values, slots, grid.length));
  }

  private boolean isAt(double[] grid, int slot, int row) {
    return Math.abs(grid[slot] - stored[row])
        <= 1e-9 * (stored[length() - 1] - stored[0]) / grid.length;
  }

  private static double[] means(double[] values, long[] slots, int length) {
    double[] sums = new double[length];
    int[] counts = new int[length];
    for (int k = 0; k < values.length; k++) {
      if (!Double.isNaN(values[k])) {
        sums[(int) slots[k]] += values[k];
        counts[(int) slots[k]]++;
      }
    }
    Arrays.setAll(sums, k -> sums[k] / counts[k]);
    return sums;
  }

  /**
   * As the other {@code observations}, with variable j of the series reading variable j of the
   * state, whatever its name. The observations and their runs say so. To read other variables, give
   * an operator such as {@code ObservationOperator.select(2)}.
   */
  public ObservationSeries observations(Model model, double... noise) {
    int[] first = IntStream.range(0, variables.size()).toArray();
    return new SeriesObservations(this, model, ObservationOperator.select(first), true).with(noise);
  }

  /**
   * The series as observations for a model whose unit of time is that of {@link #times}. Row k is
   * cycle k. The first row is at model time 0, and each other at the model's nearest step. Burn-ins
   * and leads count cycles, so put absent rows in first, with {@link #every}.
   *
   * @param operator gives the series' variables, in order, from the model's state
   * @param noise the standard deviation of the errors: one for all variables, or one for each
   */
  public ObservationSeries observations(
      Model model, ObservationOperator operator, double... noise) {
    return new SeriesObservations(this, model, operator, false).with(noise);
  }

  /** A new table of the times, with dates as text, and the variables. */
  public Table table() {
    String time = axis.name();
    while (names().stream().anyMatch(time::equalsIgnoreCase)) {
      time += "_";
    }
    Table table =
        Table.create(
            "",
            hasDates()
                ? StringColumn.create(time, IntStream.range(0, length()).mapToObj(this::label))
                : DoubleColumn.create(time, times()));
    variables.forEach(v -> SheetTables.add(table, DoubleColumn.create(v.name, v.values.clone())));
    return table;
  }

  /** The stretches between two values in which rows are absent or have no value. */
  public List<Gap> gaps() {
    return new SeriesReport(this).gaps();
  }

  /** A NetCDF file's global attributes, or the settings that a {@link ResultFile} saved. */
  public Map<String, String> attributes() {
    return Collections.unmodifiableMap(origin.attributes);
  }

  /** What was found: the format, rows, time range, gaps, columns, and each choice that was made. */
  public String report() {
    return new SeriesReport(this).text();
  }

  @Override
  public String toString() {
    return report();
  }

  private Variable variable(String name) {
    return variables.get(Names.find(names(), name));
  }

  int[] rowsWithValues() {
    return IntStream.range(0, length())
        .filter(k -> variables.stream().anyMatch(v -> !Double.isNaN(v.values[k])))
        .toArray();
  }

  double[] row(int k) {
    double[] row = new double[variables.size()];
    Arrays.setAll(row, j -> variables.get(j).values[k]);
    return row;
  }

  long[] nearestSteps(double step) {
    double[] times = times();
    return Arrays.stream(times).mapToLong(time -> Math.round((time - times[0]) / step)).toArray();
  }

  private CalendarKind calendar() {
    Checks.require(
        hasDates(),
        "The series' times are plain numbers, such as %s: use numbers, or read the file with"
            + " timeUnits(...).",
        label(0));
    return axis.units().calendar();
  }

  double instant(String text) {
    return DateText.typed(text, calendar());
  }

  private double storedTime(double time) {
    Checks.require(
        axis.chosen(),
        "The series has dates: give one as text, such as \"%s\", or choose a unit with timeIn(...).",
        label(0));
    return axis.stored(Checks.finite("The time", time));
  }

  private int rowsBefore(double time) {
    return (int) Arrays.stream(stored).filter(other -> other < time).count();
  }

  private TimeSeries part(int from, int to, String period) {
    Checks.require(
        from < to,
        "There are no rows %s: the series runs from %s to %s.",
        period,
        label(0),
        label(length() - 1));
    return slice(from, to);
  }

  private TimeSeries mapped(Origin from, double[] times, UnaryOperator<double[]> change) {
    return new TimeSeries(
        from,
        axis,
        times,
        variables.stream().map(v -> new Variable(v.name, v.unit, change.apply(v.values))).toList());
  }
}
