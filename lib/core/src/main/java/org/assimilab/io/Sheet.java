package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** A file's columns in its own order of rows: what every format is read into. */
final class Sheet {
  /**
   * One column. {@code numbers} has NaN for gaps, and is null for text. {@code text} gives the
   * cells as written, and {@code firstWord} is the first that is neither a number nor a gap, or "".
   * {@code fault} says why a column of numbers is not one.
   */
  record Column(
      String name,
      String unit,
      double[] numbers,
      Supplier<String[]> text,
      String firstWord,
      String fault) {
    static Column of(String name, String unit, double[] numbers) {
      return new Column(name, unit, numbers, () -> written(numbers), "", null);
    }

    static Column of(String name, String[] cells) {
      String first = Arrays.stream(cells).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
      return new Column(name, "", null, () -> cells, first, null);
    }

    /** Whether any cell is a number. */
    boolean isNumeric() {
      return fault != null || numbers != null && !Arrays.stream(numbers).allMatch(Double::isNaN);
    }

    private static String[] written(double[] numbers) {
      String[] cells = new String[numbers.length];
      for (int k = 0; k < cells.length; k++) {
        cells[k] = NumberText.write(numbers[k]);
      }
      return cells;
    }
  }

  final String format;
  final int rows;
  final List<Column> columns = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final Map<String, String> attributes = new LinkedHashMap<>();

  /** Where a row is in the file, such as "line 12". */
  final IntFunction<String> place;

  /** The column of times, where the format marks one. */
  Column time;

  /** Whether the rows are only counted, unless the user names a column of times. */
  boolean counted;

  /** Whether the reader has already left out all but the columns that the user chose. */
  boolean chosen;

  /** Whether the reader has already looked for the time that the user named. */
  boolean timeChosen;

  /** Whether {@link ResultFile} wrote it, so that no number in it stands for a gap. */
  boolean saved;

  CalendarKind calendar = CalendarKind.PROLEPTIC_GREGORIAN;

  Sheet(String format, int rows, IntFunction<String> place) {
    this.format = format;
    this.rows = rows;
    this.place = place;
  }

  /** The columns that the user chose; else all. */
  List<Column> wanted(ReadOptions options) {
    return chosen || options.columns.isEmpty()
        ? columns
        : options.columns.stream().map(this::column).distinct().toList();
  }

  Column column(String name) {
    return columns.get(Names.find(columns.stream().map(Column::name).toList(), name));
  }
}
