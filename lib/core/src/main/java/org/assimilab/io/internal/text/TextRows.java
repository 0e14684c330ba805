package org.assimilab.io.internal.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.sheet.ReadOptions;

/** Cuts the lines below a header into one cell for each column. */
final class TextRows {
  private final TextLayout layout;
  private final TextLines lines;
  private final TextHeader header;
  private final ReadOptions options;
  private final int width;

  /** The lines above the rows, which come again where files were joined. */
  private final Set<String> head;

  /** The index at which the words below the table start. */
  private final int end;

  /** The lines that end in a remark. */
  private final BitSet remarks = new BitSet();

  /** Where each column starts and ends in all full rows, or -1; null until it is needed. */
  private int[][] edges;

  TextRows(TextLayout layout, TextHeader header, ReadOptions options) {
    this.layout = layout;
    this.header = header;
    this.options = options;
    lines = layout.lines;
    width = layout.width;
    head =
        layout.leading.stream()
            .filter(i -> layout.key >= 0 && i < header.start)
            .map(lines::get)
            .collect(Collectors.toSet());
    int last = lines.count();
    while (last > header.start + 1 && isFooter(last - 1)) {
      last--;
    }
    end = last;
  }

  /** Such as "Site closed": prose that could not be a row. */
  private boolean isFooter(int index) {
    return layout.key >= 0
        && !lines.isComment(index)
        && lines.get(index).chars().noneMatch(Character::isDigit)
        && layout.fitted(layout.cells(index)) == null
        && layout.isWord(layout.cells(index)[0]);
  }

  /** The index of each line that may be a row. */
  int[] indices() {
    return IntStream.range(header.start, end).filter(i -> !lines.isComment(i)).toArray();
  }

  /** A line's cells, one for each column; null if it is no data, such as the header again. */
  String[] row(int index) {
    String line = lines.get(index);
    String[] cells = layout.splitter.split(line);
    if (isVoid(cells) || head.contains(line)) {
      return null;
    }
    String[] row = layout.fitted(cells);
    if (row == null && cells.length > width && endsInRemark(cells)) {
      remarks.set(index);
      row = Arrays.copyOf(cells, width);
    } else if (cells.length < width) {
      row = layout.splitter.separator == ' ' ? byPosition(line, cells) : null;
      row = row == null ? withoutLastWords(cells) : row;
    }
    if (row == null) {
      throw Names.refusal(
          "Line %d, %s, has %d cells between %s where %d are expected: mend it, give the"
              + " separator(...), or use skipLines(%1$d).",
          lines.number(index),
          Names.quote(line),
          cells.length,
          layout.splitter.description(),
          width);
    }
    return layout.key >= 0 && Arrays.equals(row, header.names) ? null : row;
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

  /** Whether words follow a whole row. A word among its values would mean that they have moved. */
  private boolean endsInRemark(String[] cells) {
    boolean remark =
        cells[width].startsWith("#")
            || Arrays.stream(cells, width, cells.length).anyMatch(layout::isWord)
                && Arrays.stream(cells, width, cells.length).noneMatch(layout::isValue);
    // One column may be no more than the first word of each line.
    return remark
        && width > 1
        && layout.isValue(cells[Math.max(0, layout.key)])
        && !layout.holdsOnlyWords(width - 1)
        && IntStream.range(0, width)
            .noneMatch(j -> !layout.holdsOnlyWords(j) && layout.isWord(cells[j]));
  }

  /** A row that lacks only its last columns, if they are of words; else null. */
  private String[] withoutLastWords(String[] cells) {
    if (cells.length <= layout.key
        || !IntStream.range(cells.length, width).allMatch(layout::holdsOnlyWords)) {
      return null;
    }
    String[] row = Arrays.copyOf(cells, width);
    Arrays.fill(row, cells.length, width, "");
    return row;
  }

  /** Puts the cells of a short row in the columns that they line up with; null if one does not. */
  private String[] byPosition(String line, String[] cells) {
    edges = edges == null ? commonEdges() : edges;
    String[] row = new String[width];
    Arrays.fill(row, "");
    List<MatchResult> words = CellSplitter.words(line);
    int j = 0;
    for (int w = 0; w < words.size(); w++) {
      while (j < width && edges[0][j] != words.get(w).start() && edges[1][j] != end(words.get(w))) {
        j++;
      }
      if (j == width) {
        return null;
      }
      row[j++] = cells[w];
    }
    return words.isEmpty() ? null : row;
  }

  /** A flag stands past its column's edge. */
  private static int end(MatchResult word) {
    String bare = NumberText.withoutSymbols(word.group());
    return word.start() + word.group().indexOf(bare) + bare.length();
  }

  private int[][] commonEdges() {
    List<String> full =
        layout.leading.stream()
            .filter(i -> i >= header.start && layout.cells(i).length == width)
            .map(lines::get)
            .toList();
    int[][] common = new int[2][width];
    boolean padded = full.stream().anyMatch(line -> line.strip().contains("  "));
    List<List<MatchResult>> rows = full.stream().map(CellSplitter::words).toList();
    for (int column = 0; column < width; column++) {
      int j = column;
      int[] starts = rows.stream().mapToInt(row -> row.get(j).start()).distinct().toArray();
      int[] ends = rows.stream().mapToInt(row -> end(row.get(j))).distinct().toArray();
      common[0][j] = padded && starts.length == 1 ? starts[0] : -1;
      common[1][j] = padded && ends.length == 1 ? ends[0] : -1;
    }
    return common;
  }

  /** Says what was passed over, once all rows have been asked for. */
  void addNotes(List<String> notes) {
    if (!remarks.isEmpty()) {
      int first = remarks.nextSetBit(0);
      String[] cells = layout.cells(first);
      notes.add(
          Text.format(
              "Rows read without the words after them: %,d, the first being %s at line %d.",
              remarks.cardinality(),
              Names.quote(String.join(" ", Arrays.copyOfRange(cells, width, cells.length)).strip()),
              lines.number(first)));
    }
    if (end < lines.count()) {
      notes.add(
          Text.format(
              "Words below the table passed over: %s, from line %d.",
              Names.quote(lines.get(end).strip()), lines.number(end)));
    }
  }
}
