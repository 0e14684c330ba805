package org.assimilab.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.results.ResultCsv;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.progress.Progress;

/** Reads the rows of a table of text into columns. */
public final class TextReader {
  private final ReadOptions options;
  private final List<String> notes;
  private final TextLines lines;
  private final TextLayout layout;
  private final TextHeader header;
  private final TextRows source;
  private final List<String> names;
  private final String[] firstWords;

  /** Why each column is not one of numbers, or null. */
  private final String[] faults;

  /** The index of each row's line; until the rows are read, of each line that may be one. */
  private int[] rows;

  private final TextNumbers numbers;

  private TextReader(TextLines lines, ReadOptions options, List<String> notes) {
    this.options = options;
    this.lines = lines;
    this.notes = notes;
    layout = new TextLayout(lines, options);
    header = new TextHeader(layout, options, notes);
    source = new TextRows(layout, header, options);
    rows = source.indices();
    ReadLimits.requireRoom(rows.length, layout.width, "split the file");
    names = names();
    faults = new String[layout.width];
    firstWords = new String[layout.width];
    Arrays.fill(firstWords, "");
    numbers = new TextNumbers(layout, source, rows, options);
  }

  /** Works out the layout, and reads all rows. */
  public static Sheet read(FileBytes file, ReadOptions options) {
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
      String name = header.names == null ? "" : header.names[j];
      name = name.isEmpty() ? "column " + (j + 1) : name;
      while (!taken.add(name)) {
        name += " (column " + (j + 1) + ")";
      }
      found.add(name);
    }
    return found;
  }

  private boolean isGap(String cell) {
    return NumberText.isGap(cell) || options.marksGap(cell);
  }

  private Sheet sheet() {
    double[][] columns = new double[layout.width][rows.length];
    String[] dates = new String[layout.dateColumn < 0 ? 0 : rows.length];
    int count = 0;
    try (Progress progress = Progress.start("Reading", rows.length)) {
      for (int index : rows) {
        String[] cells = source.row(index);
        if (cells != null) {
          for (int j = 0; j < cells.length; j++) {
            columns[j][count] = number(cells[j], index, j);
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
      double[] values = count == columns[j].length ? columns[j] : Arrays.copyOf(columns[j], count);
      columns[j] = null;
      addColumn(sheet, j, values, j == layout.dateColumn ? dates : null);
    }
    noteOtherLines();
    source.addNotes(notes);
    numbers.addNotes(notes);
    sheet.notes.addAll(notes);
    return sheet;
  }

  private double number(String cell, int index, int column) {
    double value = numbers.read(cell, index);
    if (faults[column] != null) {
      return value;
    }
    if (Double.isNaN(value) && !isGap(cell)) {
      firstWords[column] = cell;
      faults[column] = numbers.fault(cell, index, names.get(column));
    } else {
      faults[column] = numbers.doubt(cell, index);
    }
    return value;
  }

  private void addColumn(Sheet sheet, int j, double[] values, String[] cells) {
    String fault = faults[j];
    boolean numeric =
        Arrays.stream(values).anyMatch(value -> !Double.isNaN(value))
            || numbers.mayBePair(firstWords[j]);
    boolean unnamed = header.names == null || header.names[j].isEmpty();
    if (unnamed && !numeric && fault == null && (header.names != null || j == layout.width - 1)) {
      return;
    }
    sheet.columns.add(
        new Sheet.Column(
            names.get(j),
            header.units == null ? "" : header.units[j].replaceAll("^[(\\[](.*)[)\\]]$", "$1"),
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
      String cell = source.row(rows[k])[column];
      cell = options.marksGap(cell) ? "" : cell;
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
        numbers.decimal == ',' ? "decimal commas, " : "",
        header.names == null ? "no header" : "with a header");
  }
}
