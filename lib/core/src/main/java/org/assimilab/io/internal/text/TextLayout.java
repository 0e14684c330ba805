package org.assimilab.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.UnitText;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.time.DateText;

/** Works out from a text's first lines what separates its cells, and what its columns hold. */
final class TextLayout {
  static final String BLANK_CELLS = "[,;|\"\\s]*+";

  private static final int MOST_LEADING_LINES = 1000;
  private static final int MOST_LEADING_CHARACTERS = 200_000;
  private static final int SAMPLE = 40;

  final TextLines lines;
  final CellSplitter splitter;
  final int width;

  /** The indices of the first lines that are no comments. */
  final List<Integer> leading = new ArrayList<>();

  /** A column that holds dates, or else -1. */
  int dateColumn = -1;

  /** The column that tells data from other lines: one of dates, or else the first of numbers. */
  int key = -1;

  private final ReadOptions options;

  /** The last of the leading lines, which are the likeliest to be data. */
  private final List<Integer> sample;

  /** Whether each column has a value in some row of the sample. */
  private final boolean[] valued;

  /** Whether each column has a word in some row of the sample. */
  private final boolean[] worded;

  TextLayout(TextLines lines, ReadOptions options) {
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
    width = width();
    valued = new boolean[width];
    worded = new boolean[width];
    surveyColumns();
  }

  /** Whether a cell is a number, perhaps with a flag, or a date or a time of day. */
  boolean isValue(String cell) {
    return NumberText.isNumber(
            NumberText.withoutSymbols(NumberText.withoutFlag(cell, options.flags)))
        || DateText.of(cell) != null
        || DateText.isClock(cell);
  }

  boolean isWord(String cell) {
    return !NumberText.isGap(cell) && !options.marksGap(cell) && !isValue(cell);
  }

  boolean hasValue(String[] cells) {
    return Arrays.stream(cells).anyMatch(this::isValue);
  }

  boolean holdsValues(int column) {
    return valued[column];
  }

  boolean holdsOnlyWords(int column) {
    return worded[column] && !valued[column];
  }

  String[] cells(int index) {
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
            Arrays.stream(cells).filter(this::isValue).mapToInt(c -> c.length() + 1).sum();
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

  /** Where rows differ only in the words at their ends, the header says which are whole. */
  private int width() {
    int usual = usualWidth();
    List<Integer> rows = sample.stream().filter(i -> hasValue(cells(i))).toList();
    if (rows.stream()
        .map(this::cells)
        .allMatch(row -> row.length == usual && beforeWords(row) == usual)) {
      return usual;
    }
    int header =
        leading.stream()
            .filter(
                i -> Arrays.stream(cells(i)).anyMatch(options::mayNameTime) && !hasValue(cells(i)))
            .reduce(-1, (earlier, later) -> later);
    int named = header < 0 ? usual : cells(header).length;
    Set<Integer> ends =
        rows.stream()
            .map(this::cells)
            .filter(row -> row.length == usual)
            .map(this::beforeWords)
            .collect(Collectors.toSet());
    return named != usual
            && rows.stream()
                .filter(i -> ends.contains(beforeWords(cells(i))))
                .anyMatch(i -> cells(i).length == named || wordsStandPast(i, header))
        ? named
        : usual;
  }

  /** Whether a row's values fill the header's columns, and its words stand clear to the right. */
  private boolean wordsStandPast(int row, int header) {
    int named = cells(header).length;
    List<MatchResult> words = CellSplitter.words(lines.get(row));
    return splitter.separator == ' '
        && beforeWords(cells(row)) == named
        && words.size() > named
        && words.get(named).start() > lines.get(header).stripTrailing().length()
        && words.get(named).start() > words.get(named - 1).end() + 1;
  }

  private int beforeWords(String[] cells) {
    int end = cells.length;
    while (end > 0 && isWord(cells[end - 1])) {
      end--;
    }
    return end;
  }

  private int usualWidth() {
    Map<Integer, Integer> counts = new TreeMap<>(Collections.reverseOrder());
    for (int index : sample) {
      String[] cells = cells(index);
      if (hasValue(cells)) {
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
            .filter(cells -> Arrays.stream(cells).allMatch(this::isValue))
            .mapToInt(cells -> cells.length)
            .max()
            .orElse(0);
    int usual = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    return splitter.separator == ' ' ? Math.max(usual, fullest) : usual;
  }

  private void surveyColumns() {
    List<String[]> rows =
        sample.stream()
            .map(this::cells)
            .filter(row -> (row.length == width || beforeWords(row) == width) && hasValue(row))
            // Units such as "1e-3" look like values.
            .filter(row -> !(UnitText.describe(row) && row[0].length() > 1 && isWord(row[0])))
            .toList();
    for (int j = 0; j < width; j++) {
      int dates = 0;
      int values = 0;
      for (String[] row : rows) {
        dates += dateColumn < 0 && DateText.of(row[j]) != null ? 1 : 0;
        if (isValue(row[j])) {
          values++;
        } else {
          worded[j] |= isWord(row[j]);
        }
      }
      valued[j] = values > 0;
      if (2 * dates > rows.size()) {
        dateColumn = j;
        key = j;
      } else if (key < 0 && 2 * values > rows.size()) {
        key = j;
      }
    }
  }

  boolean isData(String[] cells) {
    boolean keyed =
        key >= 0
            && key < cells.length
            && (dateColumn >= 0 ? DateText.of(cells[key]) != null : isValue(cells[key]));
    boolean plain = Arrays.stream(cells).allMatch(c -> NumberText.isGap(c) || isValue(c));
    return keyed && cells.length == width || plain && (keyed || cells.length == width);
  }

  /** Between spaces, a date and its time of day are two cells under one name. */
  boolean clockFollowsDate() {
    String[] last = cells(sample.get(sample.size() - 1));
    return dateColumn >= 0
        && dateColumn + 1 < last.length
        && DateText.isClock(last[dateColumn + 1]);
  }

  boolean rowsEndBlank() {
    return sample.stream()
        .map(this::cells)
        .allMatch(cells -> cells.length != width || cells[width - 1].isEmpty());
  }

  /** The cells without blank ones past the last column; null if they are too few or too many. */
  String[] fitted(String[] cells) {
    if (cells.length == width) {
      return cells;
    }
    boolean fits =
        cells.length > width && Arrays.stream(cells, width, cells.length).allMatch(String::isEmpty);
    return fits ? Arrays.copyOf(cells, width) : null;
  }
}
