package org.assimilab.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.progress.Progress;

/** Reads the rows of a table of text into columns. */
final class TextReader {
  private final ReadOptions options;
  private final List<String> notes;
  private final TextLines lines;
  private final TextLayout layout;
  private final List<String> names;
  private final String[] firstWords;

  /** The index of each row's line; until the rows are read, of each line that may be one. */
  private int[] rows;

  private char decimal;

  private TextReader(TextLines lines, ReadOptions options, List<String> notes) {
    this.options = options;
    this.lines = lines;
    this.notes = notes;
    layout = new TextLayout(lines, options, notes);
    rows = IntStream.range(layout.start, lines.count()).filter(i -> !lines.isComment(i)).toArray();
    ReadLimits.requireRoom(rows.length, layout.width, "split the file");
    names = names();
    firstWords = new String[layout.width];
    Arrays.fill(firstWords, "");
  }

  static Sheet read(Path file, ReadOptions options) throws IOException {
    List<String> notes = new ArrayList<>();
    TextLines lines = TextLines.read(file, options, notes);
    return ResultCsv.starts(lines)
        ? ResultCsv.read(lines)
        : new TextReader(lines, options, notes).sheet();
  }

  private List<String> names() {
    List<String> found = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int j = 0; j < layout.width; j++) {
      String name = layout.header == null ? "" : layout.header[j];
      name = name.isEmpty() ? "column " + (j + 1) : name;
      while (!taken.add(name)) {
        name += " (column " + (j + 1) + ")";
      }
      found.add(name);
    }
    return found;
  }

  private boolean isGap(String cell) {
    return NumberText.isGap(cell) || isDeclared(cell);
  }

  private boolean isDeclared(String cell) {
    return !options.missingWords.isEmpty()
        && options.missingWords.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** The first cell that is a number under one mark alone decides. */
  private char decimalMark() {
    String doubt = null;
    for (int index : rows) {
      String line = lines.get(index);
      boolean commas = line.indexOf(layout.splitter.separator == ',' ? '"' : ',') >= 0;
      String[] cells = commas || line.indexOf('.') >= 0 ? layout.row(index) : null;
      for (String cell : cells == null ? new String[0] : cells) {
        boolean point = !Double.isNaN(NumberText.read(cell, '.'));
        boolean comma = !Double.isNaN(NumberText.read(cell, ','));
        if (point != comma && !isDeclared(cell)) {
          return point ? '.' : ',';
        }
        if (doubt == null
            && NumberText.isAmbiguous(cell)
            && (cell.contains(",") || layout.splitter.separator == ';')) {
          doubt = doubtful(index, cell);
        }
      }
      Progress.checkStop();
    }
    Checks.require(doubt == null, "%s", doubt);
    return '.';
  }

  private String doubtful(int index, String cell) {
    return Text.format(
        "Line %d has %s, whose mark may set off decimals or thousands: use decimal(',') or"
            + " decimal('.').",
        lines.number(index), Names.quote(cell));
  }

  private Sheet sheet() {
    decimal = options.decimal != 0 ? options.decimal : decimalMark();
    double[][] numbers = new double[layout.width][rows.length];
    String[] faults = new String[layout.width];
    String[] dates = new String[layout.dateColumn < 0 ? 0 : rows.length];
    int count = 0;
    try (Progress progress = Progress.start("Reading", rows.length)) {
      for (int index : rows) {
        String[] cells = layout.row(index);
        if (cells != null) {
          for (int j = 0; j < cells.length; j++) {
            numbers[j][count] = number(cells[j], index, j, faults);
          }
          if (layout.dateColumn >= 0) {
            dates[count] = isGap(cells[layout.dateColumn]) ? "" : cells[layout.dateColumn];
          }
          rows[count++] = index;
        }
        progress.advance();
      }
    }
    Checks.require(count > 0, "It has a header but no rows: give a file with rows of values.");
    rows = Arrays.copyOf(rows, count);
    Sheet sheet = new Sheet(format(), count, k -> "line " + lines.number(rows[k]));
    for (int j = 0; j < layout.width; j++) {
      double[] values = count == numbers[j].length ? numbers[j] : Arrays.copyOf(numbers[j], count);
      numbers[j] = null;
      addColumn(sheet, j, values, faults[j], j == layout.dateColumn ? dates : null);
    }
    noteOtherLines();
    sheet.notes.addAll(notes);
    return sheet;
  }

  private double number(String cell, int index, int column, String[] faults) {
    double value = isDeclared(cell) ? Double.NaN : NumberText.read(cell, decimal);
    if (faults[column] != null) {
      return value;
    }
    if (Double.isNaN(value) && !isGap(cell)) {
      firstWords[column] = cell;
      faults[column] =
          Text.format(
              "Line %d has %s in the column %s, which is no number%s. If it marks a gap, use"
                  + " missing(%2$s); else mend it, use skipLines(%1$d), or choose other"
                  + " columns(...).",
              lines.number(index),
              Names.quote(cell),
              Names.quote(names.get(column)),
              NumberText.isNumber(cell) ? " with the decimal('" + decimal + "') of the rest" : "");
    } else if (options.decimal == 0 && cell.indexOf(decimal) < 0 && NumberText.isAmbiguous(cell)) {
      faults[column] = doubtful(index, cell);
    }
    return value;
  }

  private void addColumn(Sheet sheet, int j, double[] values, String fault, String[] cells) {
    boolean numeric = Arrays.stream(values).anyMatch(value -> !Double.isNaN(value));
    boolean unnamed = layout.header == null || layout.header[j].isEmpty();
    if (unnamed && !numeric && fault == null && (layout.header != null || j == layout.width - 1)) {
      return;
    }
    sheet.columns.add(
        new Sheet.Column(
            names.get(j),
            layout.units == null ? "" : layout.units[j].replaceAll("^[(\\[](.*)[)\\]]$", "$1"),
            fault == null ? values : null,
            () -> cells == null ? text(j) : Arrays.copyOf(cells, rows.length),
            firstWords[j],
            numeric ? fault : null));
  }

  /** Reads a column again, since few are ever wanted as text. */
  private String[] text(int column) {
    Map<String, String> shared = new HashMap<>();
    String[] cells = new String[rows.length];
    for (int k = 0; k < cells.length; k++) {
      String cell = layout.row(rows[k])[column];
      cell = isDeclared(cell) ? "" : cell;
      cells[k] = shared.size() < 10_000 ? shared.computeIfAbsent(cell, same -> same) : cell;
      Progress.checkStop();
    }
    return cells;
  }

  private void noteOtherLines() {
    int[] comments = IntStream.range(rows[0], lines.count()).filter(lines::isComment).toArray();
    if (comments.length > 0) {
      notes.add(
          Text.format(
              "Comments among the rows passed over: %d, from line %d.",
              comments.length, lines.number(comments[0])));
    }
    for (int k = 1; options.noTime && k < rows.length; k++) {
      for (int index = rows[k - 1] + 1; index < rows[k]; index++) {
        if (lines.get(index).matches(TextLayout.BLANK_CELLS)) {
          throw Names.refusal(
              "Line %d has blank cells, and where rows are counted that may be a gap or nothing:"
                  + " write NA there, or use skipLines(%<d).",
              lines.number(index));
        }
      }
    }
    for (int k = 1; layout.width == 1 && k < rows.length; k++) {
      int line = lines.number(rows[k] - 1) + 1;
      while (options.skippedLines.contains(line)) {
        line++;
      }
      if (line < lines.number(rows[k])) {
        throw Names.refusal(
            "Line %d is blank, and in a single column that may be a gap or nothing: write NA"
                + " there, or use skipLines(%<d).",
            line);
      }
    }
  }

  private String format() {
    return Text.format(
        "%s text, %s, %s%s",
        lines.encoding,
        layout.width == 1 ? "one column" : "cells between " + layout.splitter.description(),
        decimal == ',' ? "decimal commas, " : "",
        layout.header == null ? "no header" : "with a header");
  }
}
