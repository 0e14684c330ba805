package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.Sheet.Column;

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
    List<Column> words = others.stream().filter(column -> column.numbers() == null).toList();
    List<Column> numbers = others.stream().filter(column -> column.numbers() != null).toList();
    if (options.nameColumn != null) {
      addLong(sheet.column(options.nameColumn), sheet.column(options.valueColumn));
    } else if (words.size() == 1
        && words.get(0).fault() == null
        && numbers.size() == 1
        && options.repeats == null
        && !sheet.chosen
        && 2L * sheet.rows >= 3L * times.length) {
      addLong(words.get(0), numbers.get(0));
    } else {
      addWide();
    }
  }

  private void addWide() {
    List<Column> chosen =
        options.columns.isEmpty()
            ? others.stream().filter(c -> c.numbers() != null || c.fault() != null).toList()
            : sheet.wanted(options);
    List<String> text = others.stream().filter(c -> c.numbers() == null).map(Column::name).toList();
    if (options.columns.isEmpty() && !text.isEmpty()) {
      sheet.notes.add("Left out, as they hold no numbers: " + Names.list(text) + ".");
    }
    Checks.require(
        !chosen.isEmpty(),
        "It has no column of numbers beside the time, among %s: check the separator(...), count"
            + " the rows with noTime(), or read it with table().",
        Names.list(sheet.columns.stream().map(Column::name).toList()));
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
    if (times.length < sheet.rows) {
      sheet.notes.add(
          Text.format(
              "Rows that repeat a time: %d, settled by Repeats.%s.",
              sheet.rows - times.length, options.repeats));
    }
    if (!options.monthsAcross && MonthsAcross.fits(chosen.stream().map(Column::name).toList())) {
      sheet.notes.add("The columns are months: monthsAcross() makes one series of them.");
    }
  }

  private void addLong(Column names, Column column) {
    double[] values = numbersOf(column);
    String[] cells = names.text().get();
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int k = 0; k < cells.length; k++) {
      if (cells[k].isEmpty()) {
        throw Names.refusal(
            "The column %s names no variable at %s: fill it in, or leave the row out.",
            Names.quote(names.name()), sheet.place.apply(k));
      }
      groups.computeIfAbsent(cells[k], name -> IntStream.builder()).add(k);
      if (groups.size() > ReadLimits.COLUMNS) {
        ReadLimits.requireRoom(1, groups.size(), "check the longLayout(...)");
      }
    }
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
      int[] rows = groups.get(name).build().toArray();
      check(Arrays.stream(rows).mapToDouble(k -> values[k]).toArray(), name, k -> rows[k]);
      variables.add(new TimeSeries.Variable(name, column.unit(), new double[times.length]));
      place(rows, values, variables.get(variables.size() - 1).values());
    }
    sheet.notes.add(
        Text.format(
            "Long layout: %,d rows, with names in %s and values in %s.",
            sheet.rows, Names.quote(names.name()), Names.quote(column.name())));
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
        "The column %s holds text such as %s: choose columns(...) of numbers.",
        Names.quote(column.name()),
        Names.quote(column.firstWord()));
    Markers.blank(column.numbers(), options.missingNumbers);
    return column.numbers();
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
    return Names.refusal(
        "The time %s at %s repeats that at %s. Use repeats(Repeats.MEAN), FIRST or LAST; or, if a"
            + " column tells such rows apart, longLayout(nameColumn, valueColumn) or more columns"
            + " in time(...).",
        rowTimes.calendar == null ? NumberText.write(time) : rowTimes.calendar.write(time, false),
        sheet.place.apply(rows[1]),
        sheet.place.apply(rows[0]));
  }
}
