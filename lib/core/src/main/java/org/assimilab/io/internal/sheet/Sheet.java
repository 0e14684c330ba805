package org.assimilab.io.internal.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assimilab.io.ResultFile;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.time.CalendarKind;

/** A file's columns in its own order of rows: what every format is read into. */
public final class Sheet {
  /**
   * One column. {@code numbers} has NaN for gaps, and is null for text. {@code text} gives the
   * cells as written, and {@code firstWord} is the first that is neither a number nor a gap, or "".
   * {@code fault} says why a column of numbers is not one.
   */
  public record Column(
      String name,
      String unit,
      double[] numbers,
      Supplier<String[]> text,
      String firstWord,
      String fault) {
    /** A column of numbers. */
    public static Column of(String name, String unit, double[] numbers) {
      return new Column(name, unit, numbers, () -> written(numbers), "", null);
    }

    /** A column of text. */
    public static Column of(String name, String[] cells) {
      String first = Arrays.stream(cells).filter(cell -> !cell.isEmpty()).findFirst().orElse("");
      return new Column(name, "", null, () -> cells, first, null);
    }

    /** Whether any cell is a number. */
    public boolean isNumeric() {
      return fault != null || numbers != null && !Arrays.stream(numbers).allMatch(Double::isNaN);
    }

    /** Whether every cell is a gap. */
    public boolean isEmpty() {
      return firstWord.isEmpty() && !isNumeric();
    }

    private static String[] written(double[] numbers) {
      String[] cells = new String[numbers.length];
      for (int k = 0; k < cells.length; k++) {
        cells[k] = NumberText.write(numbers[k]);
      }
      return cells;
    }
  }

  public final String format;
  public final int rows;
  public final List<Column> columns = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public final Map<String, String> attributes = new LinkedHashMap<>();

  /** Where a row is in the file, such as "line 12". */
  public final IntFunction<String> place;

  /** The column of times, where the format marks one. */
  public Column time;

  /** Whether the rows are only counted, unless the user names a column of times. */
  public boolean counted;

  /** Whether the reader has already left out all but the columns that the user chose. */
  boolean chosen;

  /** Whether the reader has already looked for the time that the user named. */
  public boolean timeChosen;

  /** Whether {@link ResultFile} wrote it, so that no number in it stands for a gap. */
  public boolean saved;

  public CalendarKind calendar = CalendarKind.PROLEPTIC_GREGORIAN;

  /** With no columns yet. {@code place} tells a user where in the file a row is. */
  public Sheet(String format, int rows, IntFunction<String> place) {
    this.format = format;
    this.rows = rows;
    this.place = place;
  }

  /** Refuses the first of a column's times that is not finite, as no time of this kind. */
  public double[] requireTimes(Column column, double[] times, String kind) {
    for (int k = 0; k < times.length; k++) {
      if (!Double.isFinite(times[k])) {
        throw notA(kind, column, k);
      }
    }
    return times;
  }

  /** The refusal of a cell that should give a time. The column is null if rows are counted. */
  public IllegalArgumentException notA(String kind, Column column, int row) {
    String cell = column == null ? Integer.toString(row) : column.text.get()[row];
    String where = place.apply(row);
    return Names.refusal(
        "The column %s has %s at %s, which is no %s: mend it, %sor choose another time(...).",
        Names.quote(column == null ? "row" : column.name),
        cell.isEmpty() ? "a gap" : Names.quote(cell),
        where,
        kind,
        where.startsWith("line ") ? "use skipLines(" + where.substring(5) + "), " : "");
  }

  /** The columns that the user chose; else all. */
  public List<Column> wanted(ReadOptions options) {
    return chosen || options.columns.isEmpty()
        ? columns
        : options.columns.stream().flatMap(this::columnsOf).distinct().toList();
  }

  /** The column of this name, or else those of an array such as "x[0]" and "x[1]". */
  private Stream<Column> columnsOf(String name) {
    String start = name + "[";
    List<Column> points =
        columns.stream()
            .filter(c -> c.name.regionMatches(true, 0, start, 0, start.length()))
            .toList();
    if (points.isEmpty() || columns.stream().anyMatch(column -> column.name.equals(name))) {
      return Stream.of(column(name));
    }
    List<Column> exact = points.stream().filter(c -> c.name.startsWith(start)).toList();
    return (exact.isEmpty() ? points : exact).stream();
  }

  /** The column of this name, in any letter case. */
  public Column column(String name) {
    return columns.get(Names.find(columns.stream().map(Column::name).toList(), name));
  }
}
