package org.assimilab.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.UnitText;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.time.TimeNames;

/**
 * The lines above a table's rows: titles, then one line of names, then any that describe the
 * columns, such as units and formats. The names and what follows them may be comments.
 */
final class TextHeader {
  private static final int MOST_DESCRIPTIONS = 6;

  /** The index of the first line of data. */
  final int start;

  /** A cell for each column, or null. */
  String[] names;

  /** A cell for each column, or null. */
  String[] units;

  private final TextLayout layout;
  private final TextLines lines;
  private final ReadOptions options;
  private final List<String> notes;
  private final int width;
  private final boolean spaced;

  TextHeader(TextLayout layout, ReadOptions options, List<String> notes) {
    this.layout = layout;
    this.options = options;
    this.notes = notes;
    lines = layout.lines;
    width = layout.width;
    spaced = layout.splitter.separator == ' ';
    start = options.headerLine > 0 ? belowGivenHeader() : belowHeader();
  }

  private int belowGivenHeader() {
    int index = 0;
    while (index < lines.count() && lines.number(index) < options.headerLine) {
      index++;
    }
    names = lines.number(index) == options.headerLine ? asHeader(index) : null;
    Checks.require(
        names != null,
        "Line %d does not name the %d columns between %s: give another headerLine(...) or"
            + " separator(...).",
        options.headerLine,
        width,
        layout.splitter.description());
    return belowDescriptions(index);
  }

  private int belowHeader() {
    List<Integer> leading = layout.leading;
    int first =
        leading.stream()
            .filter(i -> layout.isData(layout.cells(i)))
            .findFirst()
            .or(() -> leading.stream().filter(this::startsAsData).findFirst())
            .orElse(-1);
    if (first < 0) {
      // Nothing is a number or a date in any form known here, so the first line must be the names.
      names = options.noHeader ? null : asHeader(leading.get(0));
      return leading.get(0) + (names == null ? 0 : 1);
    }
    List<Integer> above = leading.subList(0, leading.indexOf(first));
    int index = options.noHeader ? -1 : headerAmong(above, first);
    if (index >= 0) {
      names = asHeader(index);
      refuseUnitsAsNames(index);
    }
    if (!options.noHeader && (names == null || !namesTime(names))) {
      refuseLaterHeader(first);
    }
    long passed = above.stream().filter(i -> index < 0 || i < index).count();
    if (passed > 0) {
      notes.add(passed + (passed == 1 ? " line" : " lines") + " above the table passed over.");
    }
    return index < 0 ? first : belowDescriptions(index);
  }

  /** Names with spaces in them may not fit the columns, while the units below them do. */
  private void refuseUnitsAsNames(int index) {
    if (index == 0 || UnitText.share(names) < 0.9 || asHeader(index - 1) != null) {
      return;
    }
    String[] upper = layout.splitter.split(uncommented(index - 1));
    Checks.require(
        upper.length < width || !options.mayNameTime(upper[0]) || layout.hasValue(upper),
        "Line %d looks like units, but line %d above it does not name the %d columns: mend it, or"
            + " use headerLine(%1$d).",
        lines.number(index),
        lines.number(index - 1),
        width);
  }

  /** Lines about the station may hold numbers, and so pass for the first rows. */
  private void refuseLaterHeader(int first) {
    for (int index : layout.leading) {
      String[] cells = index > first && width > 1 ? layout.fitted(layout.cells(index)) : null;
      if (cells != null && namesTime(cells) && !layout.hasValue(cells)) {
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
      int index = namesFor(above.get(k));
      String[] cells = asHeader(index);
      if (cells != null && namesTime(cells)) {
        return index;
      } else if (cells != null
          && !candidates.contains(index)
          && 2 * filled(cells) + (cells[0].isEmpty() ? 1 : 0) > width) {
        candidates.add(index);
      }
    }
    if (above.isEmpty()) {
      return commentedHeader(first);
    }
    int last = above.get(above.size() - 1);
    if (candidates.isEmpty()) {
      // The first row may be too long only for a remark at its end.
      int commented = commentedHeader(above.get(0));
      if (commented >= 0 && above.stream().allMatch(this::startsAsData)) {
        return commented;
      } else if (lines.number(last) + 1 == lines.number(first)) {
        throw misfit(last);
      }
      return commentedHeader(first);
    }
    int nearest = candidates.get(0);
    boolean alone =
        candidates.size() == 1 || lines.number(candidates.get(1)) + 1 < lines.number(nearest);
    Checks.require(
        (alone || width == 1) && !layout.hasValue(asHeader(nearest)),
        "Line %d, %s, may or may not be the header: give the headerLine(...), or use noHeader().",
        lines.number(nearest),
        Names.quote(lines.get(nearest)));
    return nearest;
  }

  private boolean startsAsData(int index) {
    String[] cells = layout.cells(index);
    return cells.length > width && layout.isData(Arrays.copyOf(cells, width));
  }

  private IllegalArgumentException misfit(int index) {
    String[] cells = layout.cells(index);
    boolean absent = cells.length > width && namesTime(cells);
    return Names.refusal(
        "Line %d has %d cells between %s, but the rows below it have %d%s. If it is a title, use"
            + " noHeader(); if it is the header, mend it or give the separator(...).",
        lines.number(index),
        cells.length,
        layout.splitter.description(),
        width,
        absent
            ? ", as if " + Names.list(List.of(cells).subList(width, cells.length)) + " were empty"
            : "");
  }

  private int commentedHeader(int first) {
    for (int i = first - 1; i >= Math.max(0, first - 3) && lines.isComment(i); i--) {
      int index = namesFor(i);
      if (index == i && i > 0 && lines.isComment(i - 1) && namesFor(i - 1) < i - 1) {
        // Below names and their units, a line says something else of the columns.
        index = asHeader(i) != null && !namesTime(asHeader(i)) ? namesFor(i - 1) : i;
      }
      String[] cells = asHeader(index);
      boolean listed = i == first - 1 && width > 1 && (!spaced || index < i);
      if (cells != null && (listed || namesTime(cells)) && !layout.isData(cells)) {
        return index;
      }
    }
    return -1;
  }

  /**
   * The line of names that this one describes, or else this one. Units such as "yr" and "hour" are
   * names of times too, so the nearest line that names a time need not be the header.
   */
  private int namesFor(int index) {
    String[] lower = asHeader(index);
    int nearest = index;
    for (int i = index - 1; lower != null && i >= Math.max(0, index - MOST_DESCRIPTIONS); i--) {
      String[] upper = asHeader(i);
      if (upper == null
          || layout.hasValue(upper)
          || lines.isComment(i) != lines.isComment(index)
          || lines.number(i) + 1 < lines.number(i + 1)) {
        break;
      } else if (describes(lower, upper)) {
        if (namesTime(upper)) {
          return namesFor(i);
        }
        nearest = nearest == index ? i : nearest;
      }
    }
    return nearest;
  }

  private boolean describes(String[] lower, String[] upper) {
    int date = layout.dateColumn;
    if (date >= 0 && options.mayNameTime(upper[date]) && !options.mayNameTime(lower[date])) {
      return !layout.isValue(lower[date]) && (namesTime(lower) || UnitText.describe(lower));
    }
    int key = Math.max(0, layout.key);
    // Between spaces the upper line may be prose, such as "time series data".
    boolean timeUnit = !spaced && TimeNames.isSurelyTime(upper[key]) && UnitText.isUnit(lower[key]);
    return width > 1
        && (UnitText.describe(lower) || timeUnit && !TimeNames.isSurelyTime(lower[key]))
        && 2 * filled(upper) >= width
        && (!namesTime(lower)
            || IntStream.range(0, width)
                .anyMatch(
                    j ->
                        options.mayNameTime(upper[j])
                            && (j == layout.key || options.mayNameTime(lower[j]))));
  }

  private boolean namesTime(String[] cells) {
    return Arrays.stream(cells).anyMatch(options::mayNameTime)
        && (layout.key < 0 || !layout.isValue(cells[layout.key]))
        && (width == 1 || filled(cells) > 1);
  }

  private static long filled(String[] cells) {
    return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).count();
  }

  /**
   * A line without its mark of a comment, which the unit "%" is not. Between spaces its words keep
   * their places.
   */
  private String uncommented(int index) {
    String line = lines.get(index);
    String rest = lines.isComment(index) ? line.replaceFirst("^\\s*(?!%[,;])[#%/]+ *", "") : line;
    return spaced ? " ".repeat(line.length() - rest.length()) + rest : rest;
  }

  /** A line's cells if there is one for each column; else null. */
  private String[] asHeader(int index) {
    String line = uncommented(index);
    String[] cells = layout.splitter.split(line);
    if (cells.length != width && spaced) {
      String[] words = layout.splitter.split(line.replace('\u00a0', ' '));
      cells = words.length == width ? words : line.strip().split("\\s{2,}|\t");
    }
    if (cells.length == width - 1 && spaced && layout.clockFollowsDate()) {
      List<String> all = new ArrayList<>(List.of(cells));
      all.add(layout.dateColumn + 1, "time of day");
      cells = all.toArray(String[]::new);
    }
    if (cells.length == width - 1 && layout.rowsEndBlank()) {
      cells = Arrays.copyOf(cells, width);
      cells[width - 1] = "";
    }
    return layout.fitted(cells);
  }

  /** Passes over the lines that describe the columns, and keeps the likeliest to be units. */
  private int belowDescriptions(int header) {
    int next = header + 1;
    int unitLine = -1;
    List<Integer> others = new ArrayList<>();
    for (; layout.key >= 0 && next < lines.count() && next <= header + MOST_DESCRIPTIONS; next++) {
      String line = lines.get(next);
      if (line.matches("[-=+|:\\s]{4,}+") && line.matches(".*[-=]{3}.*") && next == header + 1) {
        continue;
      }
      String[] cells = description(next, header);
      if (cells == null && lines.isComment(next)) {
        continue;
      } else if (cells == null) {
        break;
      }
      others.add(lines.number(next));
      if (!UnitText.areFormats(cells)
          && (units == null || UnitText.share(cells) > UnitText.share(units))) {
        units = cells;
        unitLine = lines.number(next);
      }
    }
    for (int line : others) {
      notes.add(
          "Line "
              + line
              + " holds no values, and is "
              + (line == unitLine ? "taken for units." : "passed over."));
    }
    return next;
  }

  /** The cells of a line below the names that describes their columns; null if it may be data. */
  private String[] description(int index, int header) {
    String[] written = layout.splitter.split(uncommented(index));
    String[] cells = layout.fitted(written);
    if (cells == null && spaced && !layout.hasValue(written)) {
      cells = asHeader(index) != null ? asHeader(index) : aligned(index, header);
    }
    if (cells == null || width == 1) {
      return null;
    }
    // Units such as "1" and "1/s" look like values, so the key must be a word.
    String key = cells[layout.key];
    if (UnitText.areFormats(cells) && layout.isWord(key)
        || UnitText.describe(cells) && key.matches("\\D.+") && layout.isWord(key)) {
      return cells;
    }
    String[] row = cells;
    boolean wordless =
        IntStream.range(0, width).noneMatch(j -> layout.holdsValues(j) && layout.isWord(row[j]));
    boolean numbered = Arrays.stream(row).anyMatch(c -> layout.isValue(c) || c.matches("\\d.*"));
    return wordless || numbered || lines.isComment(index) && !UnitText.describe(row) ? null : row;
  }

  /** Puts each word of a line under the name that it stands below. */
  private String[] aligned(int index, int header) {
    List<MatchResult> above = CellSplitter.words(uncommented(header));
    List<MatchResult> words = CellSplitter.words(uncommented(index));
    String[] cells = new String[width];
    Arrays.fill(cells, "");
    int j = 0;
    for (MatchResult word : words) {
      while (j < above.size() && above.get(j).end() <= word.start()) {
        j++;
      }
      if (above.size() != width
          || j == width
          || above.get(j).start() >= word.end()
          || TimeNames.matches(TimeNames.PARTS.get(0), names[j])
              && !TimeNames.isTime(word.group())) {
        return unaligned(words);
      }
      cells[j] = (cells[j] + " " + word.group()).strip();
    }
    return cells;
  }

  /** Too few units that do not line up belong to the last columns, since times have none. */
  private String[] unaligned(List<MatchResult> words) {
    String[] written = words.stream().map(MatchResult::group).toArray(String[]::new);
    int blank = width - written.length;
    if (blank < 0
        || !UnitText.describe(written)
        || !Arrays.stream(names, 0, blank)
            .allMatch(name -> options.mayNameTime(name) || name.equals("mm"))) {
      return null;
    }
    String[] cells = new String[width];
    Arrays.setAll(cells, j -> j < blank ? "" : written[j - blank]);
    return cells;
  }
}
