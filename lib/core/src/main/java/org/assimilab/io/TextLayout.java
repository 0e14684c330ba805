package org.assimilab.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import org.assimilab.internal.Checks;

/** Works out from a text's first lines what separates its cells, and where its table starts. */
final class TextLayout {
  static final String BLANK_CELLS = "[,;|\"\\s]*+";

  private static final int MOST_LEADING_LINES = 1000;
  private static final int MOST_LEADING_CHARACTERS = 200_000;
  private static final int SAMPLE = 40;

  final CellSplitter splitter;
  final int width;

  /** The index of the first line of data. */
  final int start;

  /** The header's cells, or null. */
  String[] header;

  /** The cells of a row of units below the header, or null. */
  String[] units;

  /** A column that holds dates, or else -1. */
  int dateColumn = -1;

  private final TextLines lines;
  private final ReadOptions options;
  private final List<Integer> leading = new ArrayList<>();
  private final List<Integer> sample;

  /** The column that tells data from other lines: one of dates, or else the first of numbers. */
  private int key = -1;

  /** Where each column starts and ends in all full rows, or -1; null until it is needed. */
  private int[][] edges;

  TextLayout(TextLines lines, ReadOptions options, List<String> notes) {
    this.lines = lines;
    this.options = options;
    char separator = options.separator;
    long characters = 0;
    for (int i = 0; i < lines.count() && leading.size() < MOST_LEADING_LINES; i++) {
      String line = lines.get(i);
      if (i == 0 && line.matches("\"?sep=.\"?")) {
        separator = separator != 0 ? separator : line.charAt(line.indexOf('=') + 1);
      } else if (!lines.isComment(i)
          && lines.number(i) >= options.headerLine
          && !line.matches(BLANK_CELLS)
          && (characters < MOST_LEADING_CHARACTERS || leading.size() < 4)) {
        leading.add(i);
        characters += line.length();
      }
    }
    Checks.require(!leading.isEmpty(), "It holds no table: give a file with rows of values.");
    sample = leading.subList(Math.max(0, leading.size() - SAMPLE), leading.size());
    splitter = separator != 0 ? new CellSplitter(separator) : likeliestSplitter();
    width = usualWidth();
    findKey();
    start = options.headerLine > 0 ? belowGivenHeader(notes) : belowHeader(notes);
  }

  private static boolean isValue(String cell) {
    return NumberText.isNumber(cell) || DateText.of(cell) != null || DateText.isClock(cell);
  }

  private String[] cells(int index) {
    return splitter.split(lines.get(index));
  }

  /** Commas and spaces also occur inside cells, so they count only if nothing else does. */
  private CellSplitter likeliestSplitter() {
    String separators = "\t;|, ";
    List<CellSplitter> splitters =
        separators.chars().mapToObj(c -> new CellSplitter((char) c)).toList();
    int[] rows = new int[splitters.size()];
    long[] understood = new long[splitters.size()];
    for (int s = 0; s < rows.length; s++) {
      for (int index : sample) {
        String[] cells = splitters.get(s).split(lines.get(index));
        long length =
            Arrays.stream(cells).filter(TextLayout::isValue).mapToInt(c -> c.length() + 1).sum();
        rows[s] += cells.length > 1 && length > 0 ? 1 : 0;
        understood[s] += length;
      }
    }
    int most = Arrays.stream(rows).max().orElseThrow();
    for (int s = 0; s < 3; s++) {
      if (2 * rows[s] > most) {
        return splitters.get(s);
      }
    }
    boolean spaces = rows[4] > rows[3] / 2 && understood[4] > understood[3];
    return splitters.get(spaces ? 4 : 3);
  }

  private int usualWidth() {
    Map<Integer, Integer> counts = new TreeMap<>(Collections.reverseOrder());
    for (int index : sample) {
      String[] cells = cells(index);
      if (Arrays.stream(cells).anyMatch(TextLayout::isValue)) {
        counts.merge(cells.length, 1, Integer::sum);
      }
    }
    if (counts.isEmpty()) {
      return cells(leading.get(0)).length;
    }
    // Between spaces a blank cell is no cell, so the usual row may be a short one.
    int fullest =
        sample.stream()
            .map(this::cells)
            .filter(cells -> Arrays.stream(cells).allMatch(TextLayout::isValue))
            .mapToInt(cells -> cells.length)
            .max()
            .orElse(0);
    int usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    return splitter.separator == ' ' ? Math.max(usual, fullest) : usual;
  }

  private void findKey() {
    List<String[]> rows =
        sample.stream()
            .map(this::cells)
            .filter(row -> row.length == width && Arrays.stream(row).anyMatch(TextLayout::isValue))
            .toList();
    for (int j = 0; j < width && dateColumn < 0; j++) {
      int dates = 0;
      int values = 0;
      for (String[] row : rows) {
        dates += DateText.of(row[j]) != null ? 1 : 0;
        values += isValue(row[j]) ? 1 : 0;
      }
      if (2 * dates > rows.size()) {
        dateColumn = j;
        key = j;
      } else if (key < 0 && 2 * values > rows.size()) {
        key = j;
      }
    }
  }

  private boolean isData(String[] cells) {
    boolean keyed =
        key >= 0
            && key < cells.length
            && (dateColumn >= 0 ? DateText.of(cells[key]) != null : isValue(cells[key]));
    boolean plain = Arrays.stream(cells).allMatch(c -> NumberText.isGap(c) || isValue(c));
    return keyed && cells.length == width || plain && (keyed || cells.length == width);
  }

  private int belowGivenHeader(List<String> notes) {
    int index = 0;
    while (index < lines.count() && lines.number(index) < options.headerLine) {
      index++;
    }
    header = lines.number(index) == options.headerLine ? asHeader(index) : null;
    Checks.require(
        header != null,
        "Line %d does not name the %d columns between %s: give another headerLine(...) or"
            + " separator(...).",
        options.headerLine,
        width,
        splitter.description());
    return belowUnits(index, notes);
  }

  private int belowHeader(List<String> notes) {
    int first = leading.stream().filter(i -> isData(cells(i))).findFirst().orElse(-1);
    if (first < 0) {
      // Nothing is a number or a date in any form known here, so the first line must be the names.
      header = options.noHeader ? null : asHeader(leading.get(0));
      return leading.get(0) + (header == null ? 0 : 1);
    }
    List<Integer> above = leading.subList(0, leading.indexOf(first));
    int index = options.noHeader ? -1 : headerAmong(above, first);
    if (index >= 0) {
      header = asHeader(index);
    }
    if (!options.noHeader && (header == null || !namesTime(header))) {
      refuseLaterHeader(first);
    }
    long passed = above.stream().filter(i -> index < 0 || i < index).count();
    if (passed > 0) {
      notes.add(passed + (passed == 1 ? " line" : " lines") + " above the table passed over.");
    }
    return index < 0 ? first : belowUnits(index, notes);
  }

  /** Lines about the station may hold numbers, and so pass for the first rows. */
  private void refuseLaterHeader(int first) {
    for (int index : leading) {
      String[] cells = index > first && width > 1 ? fitted(cells(index)) : null;
      if (cells != null
          && namesTime(cells)
          && Arrays.stream(cells).noneMatch(TextLayout::isValue)) {
        throw Names.refusal(
            "Line %d looks like the header, but line %d above it has values: use headerLine(%1$d),"
                + " or skipLines(%1$d).",
            lines.number(index), lines.number(first));
      }
    }
  }

  /** The index of the header, which may be a comment, or -1 if there is none. */
  private int headerAmong(List<Integer> above, int first) {
    List<Integer> candidates = new ArrayList<>();
    for (int k = above.size() - 1; k >= 0 && candidates.size() < 5; k--) {
      String[] cells = asHeader(above.get(k));
      if (cells != null && namesTime(cells)) {
        return above.get(k);
      } else if (cells != null && 2 * filled(cells) + (cells[0].isEmpty() ? 1 : 0) > width) {
        candidates.add(above.get(k));
      }
    }
    if (above.isEmpty()) {
      return commentedHeader(first);
    }
    int last = above.get(above.size() - 1);
    if (candidates.isEmpty()) {
      Checks.require(
          lines.number(last) + 1 < lines.number(first),
          "Line %d has %d cells between %s, but the rows below it have %d. If it is a title, use"
              + " noHeader(); if it is the header, mend it or give the separator(...).",
          lines.number(last),
          cells(last).length,
          splitter.description(),
          width);
      return commentedHeader(first);
    }
    int nearest = candidates.get(0);
    boolean alone =
        candidates.size() == 1 || lines.number(candidates.get(1)) + 1 < lines.number(nearest);
    Checks.require(
        (alone || width == 1) && Arrays.stream(asHeader(nearest)).noneMatch(TextLayout::isValue),
        "Line %d, %s, may or may not be the header: give the headerLine(...), or use noHeader().",
        lines.number(nearest),
        Names.quote(lines.get(nearest)));
    return nearest;
  }

  private int commentedHeader(int first) {
    for (int i = first - 1; i >= Math.max(0, first - 3) && lines.isComment(i); i--) {
      String[] cells = asHeader(i);
      boolean listed = i == first - 1 && width > 1 && splitter.separator != ' ';
      if (cells != null && (listed || namesTime(cells)) && !isData(cells)) {
        return i;
      }
    }
    return -1;
  }

  private boolean namesTime(String[] cells) {
    return Arrays.stream(cells)
            .anyMatch(
                cell ->
                    TimeNames.isTime(cell)
                        || options.time.stream().anyMatch(cell::equalsIgnoreCase))
        && (key < 0 || !isValue(cells[key]))
        && (width == 1 || filled(cells) > 1);
  }

  private static long filled(String[] cells) {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
  }

  /** A line's cells if there is one for each column; else null. */
  private String[] asHeader(int index) {
    String line = lines.get(index);
    line = lines.isComment(index) ? line.replaceFirst("^\\s*[#%/]+ *", "") : line;
    String[] cells = splitter.split(line);
    if (cells.length != width && splitter.separator == ' ') {
      cells = line.strip().split("\\s{2,}|\t");
    }
    if (cells.length == width - 1 && splitter.separator == ' ' && clockFollowsDate()) {
      List<String> names = new ArrayList<>(List.of(cells));
      names.add(dateColumn + 1, "time of day");
      cells = names.toArray(String[]::new);
    }
    if (cells.length == width - 1 && rowsEndBlank()) {
      cells = Arrays.copyOf(cells, width);
      cells[width - 1] = "";
    }
    return fitted(cells);
  }

  /** Between spaces, a date and its time of day are two cells under one name. */
  private boolean clockFollowsDate() {
    String[] last = cells(sample.get(sample.size() - 1));
    return dateColumn >= 0
        && dateColumn + 1 < last.length
        && DateText.isClock(last[dateColumn + 1]);
  }

  private boolean rowsEndBlank() {
    return sample.stream()
        .map(this::cells)
        .allMatch(cells -> cells.length != width || cells[width - 1].isEmpty());
  }

  /** The cells without blank ones past the last column; null if they are too few or too many. */
  private String[] fitted(String[] cells) {
    if (cells.length == width) {
      return cells;
    }
    boolean fits =
        cells.length > width && Arrays.stream(cells, width, cells.length).allMatch(String::isEmpty);
    return fits ? Arrays.copyOf(cells, width) : null;
  }

  private int belowUnits(int index, List<String> notes) {
    int next = index + 1;
    if (key < 0 || next == lines.count() || lines.isComment(next)) {
      return next;
    }
    if (lines.get(next).matches("[-=+|:\\s]{4,}+") && lines.get(next).matches(".*[-=]{3}.*")) {
      return next + 1;
    }
    String[] cells = fitted(cells(next));
    if (cells == null
        || width == 1
        || Arrays.stream(cells).allMatch(NumberText::isGap)
        || Arrays.stream(cells).anyMatch(cell -> isValue(cell) || cell.matches("\\d.*"))) {
      return next;
    }
    units = cells;
    notes.add("Line " + lines.number(next) + " holds no values, and is taken for units.");
    return next + 1;
  }

  /** A line's cells, one for each column; null if it is no data, such as the header again. */
  String[] row(int index) {
    String[] cells = cells(index);
    if (isVoid(cells)) {
      return null;
    }
    String[] row = fitted(cells);
    if (row == null && splitter.separator == ' ' && cells.length < width) {
      row = byPosition(lines.get(index), cells);
    }
    if (row == null) {
      throw Names.refusal(
          "Line %d, %s, has %d cells between %s where %d are expected: mend it, give the"
              + " separator(...), or use skipLines(%1$d).",
          lines.number(index),
          Names.quote(lines.get(index)),
          cells.length,
          splitter.description(),
          width);
    }
    return key >= 0 && Arrays.equals(row, header) ? null : row;
  }

  /** Gaps alone are a row only where rows are counted, since they have no time. */
  private boolean isVoid(String[] cells) {
    boolean counted = options.noTime || width == 1;
    for (String cell : cells) {
      if (counted ? !cell.isEmpty() : !NumberText.isGap(cell)) {
        return false;
      }
    }
    return true;
  }

  /** Puts the cells of a short row in the columns that they line up with; null if one does not. */
  private String[] byPosition(String line, String[] cells) {
    edges = edges == null ? commonEdges() : edges;
    String[] row = new String[width];
    Arrays.fill(row, "");
    List<MatchResult> words = CellSplitter.words(line);
    int j = 0;
    for (int w = 0; w < words.size(); w++) {
      while (j < width
          && edges[0][j] != words.get(w).start()
          && edges[1][j] != words.get(w).end()) {
        j++;
      }
      if (j == width) {
        return null;
      }
      row[j++] = cells[w];
    }
    return words.isEmpty() ? null : row;
  }

  private int[][] commonEdges() {
    List<String> full =
        leading.stream()
            .filter(i -> i >= start && cells(i).length == width)
            .map(lines::get)
            .toList();
    int[][] common = new int[2][width];
    boolean padded = full.stream().anyMatch(line -> line.strip().contains("  "));
    List<List<MatchResult>> rows = full.stream().map(CellSplitter::words).toList();
    for (int column = 0; column < width; column++) {
      int j = column;
      int[] starts = rows.stream().mapToInt(row -> row.get(j).start()).distinct().toArray();
      int[] ends = rows.stream().mapToInt(row -> row.get(j).end()).distinct().toArray();
      common[0][j] = padded && starts.length == 1 ? starts[0] : -1;
      common[1][j] = padded && ends.length == 1 ? ends[0] : -1;
    }
    return common;
  }
}
