package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.sheet.LongLayout;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.io.internal.sheet.Sheet.Column;
import org.assimilab.io.internal.time.RowTimes;
import org.assimilab.io.internal.time.TimeAxis;
import org.assimilab.io.internal.time.TimeColumns;

/** Turns a sheet of any layout into one row for each time, in order. */
final class SeriesBuilder {
  private final Sheet sheet;
  private final ReadOptions options;
  private final RowTimes rowTimes;
  private final List<Column> others;
  private final double[] times;

  /** The index among {@link #times} of each row of the sheet. */
  private final int[] slots;

  private final List<TimeSeries.Variable> variables = new ArrayList<>();

  private final List<String> blankedAmongValues = new ArrayList<>();

  /** The rows that give a variable a second value at one time. */
  private int repeats;

  private SeriesBuilder(Sheet sheet, ReadOptions options) {
    this.sheet = sheet;
    this.options = options;
    rowTimes = new RowTimes(sheet, TimeColumns.of(sheet, options), options);
    others = sheet.columns.stream().filter(column -> !rowTimes.columns.contains(column)).toList();
    // Adding 0 turns -0.0 into 0.0, which sorting would keep apart.
    double[] given = Arrays.stream(rowTimes.values).map(time -> time + 0.0).toArray();
    double[] sorted = Arrays.stream(given).sorted().toArray();
    times =
        IntStream.range(0, sorted.length)
            .filter(k -> k == 0 || sorted[k] > sorted[k - 1])
            .mapToDouble(k -> sorted[k])
            .toArray();
    slots = Arrays.stream(given).mapToInt(time -> Arrays.binarySearch(times, time)).toArray();
  }

  static TimeSeries build(String source, Sheet sheet, ReadOptions options) {
    Checks.require(sheet.rows > 0, "It has no rows: give a file with rows of values.");
    SeriesBuilder builder = new SeriesBuilder(sheet, options);
    RowTimes rowTimes = builder.rowTimes;
    List<String> parts = rowTimes.columns.stream().map(Column::name).toList();
    builder.addVariables();
    String name = parts.isEmpty() ? "row" : parts.size() == 1 ? parts.get(0) : "date";
    TimeAxis axis = TimeAxis.of(name, rowTimes.calendar, builder.times[0]);
    TimeSeries.Origin origin =
        new TimeSeries.Origin(source + " (" + sheet.format + ")", sheet.notes, sheet.attributes);
    TimeSeries series = new TimeSeries(origin, axis, builder.times, builder.variables);
    return options.monthsAcross ? MonthsAcross.unroll(series, origin) : series;
  }

  private void addVariables() {
    LongLayout layout = LongLayout.of(sheet, others, slots, options);
    if (layout == null) {
      addWide();
    } else {
      addLong(layout);
    }
    if (!blankedAmongValues.isEmpty()) {
      sheet.notes.add(
          "missing(...) also took numbers that lie among the values of "
              + Names.list(blankedAmongValues)
              + ". If they are values, read these columns(...) apart.");
    }
    if (repeats > 0) {
      sheet.notes.add(
          Text.format(
              "Rows that repeat a time: %,d, settled by Repeats.%s.", repeats, options.repeats));
    }
  }

  private void addWide() {
    List<Column> chosen =
        options.columns.isEmpty()
            ? others.stream().filter(c -> c.numbers() != null || c.fault() != null).toList()
            : sheet.wanted(options);
    List<String> text = others.stream().filter(c -> c.numbers() == null).map(Column::name).toList();
    if (options.columns.isEmpty() && !text.isEmpty()) {
      sheet.notes.add(
          "Left out, as they hold no numbers: " + Names.list(text) + "." + flagHint(others));
    }
    Checks.require(
        !chosen.isEmpty(),
        "It has no column of numbers beside the time, among %s: check the separator(...), count"
            + " the rows with noTime(), or read it with table().%s",
        Names.list(sheet.columns.stream().map(Column::name).toList()),
        flagHint(others));
    if (times.length < sheet.rows && chosen.stream().allMatch(Column::isEmpty)) {
      throw LongLayout.absent(chosen.get(0));
    }
    for (Column column : chosen) {
      double[] values = numbersOf(column);
      check(values, column.name(), k -> k);
      variables.add(
          new TimeSeries.Variable(column.name(), column.unit(), new double[times.length]));
    }
    int[] all = IntStream.range(0, sheet.rows).toArray();
    for (int j = 0; j < chosen.size(); j++) {
      place(all, chosen.get(j).numbers(), variables.get(j).values());
    }
    noteOrder();
    repeats = sheet.rows - times.length;
    if (!options.monthsAcross && MonthsAcross.fits(chosen.stream().map(Column::name).toList())) {
      sheet.notes.add("The columns are months: monthsAcross() makes one series of them.");
    }
  }

  private void addLong(LongLayout layout) {
    Column column = layout.values;
    double[] values = numbersOf(column);
    sheet.notes.add(layout.note());
    Map<String, int[]> groups = layout.groups();
    String[] units = layout.units();
    List<String> all = List.copyOf(groups.keySet());
    boolean everything =
        options.columns.isEmpty()
            || options.columns.size() == 1
                && options.columns.get(0).equalsIgnoreCase(column.name());
    List<String> chosen =
        everything
            ? all
            : options.columns.stream()
                .map(name -> all.get(Names.find(all, name)))
                .distinct()
                .toList();
    ReadLimits.requireRoom(times.length, chosen.size(), "choose fewer columns(...)");
    for (String name : chosen) {
      int[] rows = groups.get(name);
      check(Arrays.stream(rows).mapToDouble(k -> values[k]).toArray(), name, k -> rows[k]);
      double[] placed = new double[times.length];
      place(rows, values, placed);
      variables.add(new TimeSeries.Variable(name, layout.unit(name, rows, units), placed));
      repeats += layout.repeats(rows);
    }
  }

  private void noteOrder() {
    IntStream.range(1, sheet.rows)
        .filter(k -> slots[k] < slots[k - 1])
        .findFirst()
        .ifPresent(
            k ->
                sheet.notes.add(
                    "Time goes back at " + sheet.place.apply(k) + ", so rows are sorted."));
  }

  private double[] numbersOf(Column column) {
    Checks.require(column.fault() == null, "%s", column.fault());
    Checks.require(
        column.numbers() != null,
        "The column %s holds text such as %s: choose columns(...) of numbers.%s",
        Names.quote(column.name()),
        Names.quote(column.firstWord()),
        flagHint(List.of(column)));
    double[] before = options.missingNumbers.length == 0 ? null : column.numbers().clone();
    Markers.blank(column.numbers(), options.missingNumbers);
    if (before != null && Markers.blankedAmongValues(before, column.numbers())) {
      blankedAmongValues.add(column.name());
    }
    return column.numbers();
  }

  /** A column in which every number has a flag looks like one of text. */
  private static String flagHint(List<Column> columns) {
    return columns.stream()
        .map(Column::firstWord)
        .filter(cell -> NumberText.lettersAfter(cell) != null)
        .findFirst()
        .map(
            cell ->
                Text.format(
                    " If %s is a number with a flag, use flags(%s), adding any other flags.",
                    Names.quote(cell), Names.quote(NumberText.lettersAfter(cell))))
        .orElse("");
  }

  private void check(double[] values, String name, IntUnaryOperator row) {
    IntFunction<String> place = k -> sheet.place.apply(row.applyAsInt(k));
    Markers.refuseInfinite(values, name, place);
    if (!sheet.saved) {
      Markers.refuseUndeclared(values, name, options.genuine, place);
    }
  }

  private void place(int[] rows, double[] values, double[] placed) {
    Arrays.fill(placed, Double.NaN);
    BitSet seen = new BitSet(times.length);
    int[] counts = options.repeats == Repeats.MEAN ? new int[times.length] : null;
    for (int row : rows) {
      int slot = slots[row];
      if (seen.get(slot) && options.repeats == null) {
        throw repeated(Arrays.stream(rows).filter(k -> slots[k] == slot).toArray());
      }
      seen.set(slot);
      if (!Double.isNaN(values[row])) {
        int count = counts == null ? 0 : ++counts[slot];
        if (Double.isNaN(placed[slot]) || options.repeats == Repeats.LAST) {
          placed[slot] = values[row];
        } else if (count > 1) {
          placed[slot] += (values[row] - placed[slot]) / count;
        }
      }
    }
  }

  private IllegalArgumentException repeated(int[] rows) {
    double time = rowTimes.values[rows[0]];
    List<String> empty = others.stream().filter(Column::isEmpty).map(Column::name).toList();
    return Names.refusal(
        "%sThe time %s at %s repeats that at %s. Use repeats(Repeats.MEAN), FIRST or LAST; or, if a"
            + " column tells such rows apart, longLayout(nameColumn, valueColumn) or more columns"
            + " in time(...).",
        empty.isEmpty() ? "" : "Empty in every row: " + Names.list(empty) + ". ",
        rowTimes.calendar == null ? NumberText.write(time) : rowTimes.calendar.write(time, false),
        sheet.place.apply(rows[1]),
        sheet.place.apply(rows[0]));
  }
}
