package org.assimilab.notebook.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assimilab.internal.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The visible part of a table or matrix, as text: row 0 is the header. */
record Grid(String caption, List<List<String>> rows, List<Boolean> numeric, String footer) {
  static final String MISSING = "–";

  private static final int MOST_ROWS = 60;
  private static final int MOST_COLUMNS = 24;
  private static final int MOST_CHARACTERS = 300;
  private static final int CUT = -1;

  /** A matrix's entries. */
  interface Entries {
    double at(int row, int column);
  }

  private interface Cells {
    String at(int row, int column);
  }

  static Grid of(Table table) {
    return cut(
        table.name() == null ? "" : table.name(),
        shown(table.rowCount(), MOST_ROWS, 10),
        shown(table.columnCount(), MOST_COLUMNS, 10),
        column -> table.column(column).name(),
        column -> table.column(column) instanceof NumericColumn,
        (row, column) -> cell(table.column(column), row),
        table.rowCount() > MOST_ROWS || table.columnCount() > MOST_COLUMNS || table.rowCount() == 0
            ? Text.format("%,d rows × %,d columns", table.rowCount(), table.columnCount())
            : "");
  }

  /** A matrix with its rows and columns numbered from 0. */
  static Grid of(String caption, int rows, int columns, Entries entries) {
    List<Integer> across = new ArrayList<>(List.of(0));
    shown(columns, 12, 5).forEach(column -> across.add(column == CUT ? CUT : column + 1));
    return cut(
        caption,
        shown(rows, 12, 5),
        across,
        column -> column == 0 ? "" : "[" + (column - 1) + "]",
        column -> true,
        (row, column) -> column == 0 ? "[" + row + "]" : number(entries.at(row, column - 1)),
        "");
  }

  static String number(double value) {
    return Double.isNaN(value) ? MISSING : Text.number(value);
  }

  static String cell(Column<?> column, int row) {
    if (row >= column.size() || column.isMissing(row)) {
      return MISSING;
    }
    Object value = column.get(row);
    if (value instanceof Double || value instanceof Float) {
      return number(((Number) value).doubleValue());
    }
    return String.valueOf(value);
  }

  /** All indices, or if they are too many those at each end with {@link #CUT} between. */
  private static List<Integer> shown(int count, int most, int atEachEnd) {
    if (count <= most) {
      return IntStream.range(0, count).boxed().toList();
    }
    return IntStream.rangeClosed(0, 2 * atEachEnd)
        .mapToObj(i -> i < atEachEnd ? i : i == atEachEnd ? CUT : count - 1 - 2 * atEachEnd + i)
        .toList();
  }

  private static Grid cut(
      String caption,
      List<Integer> rows,
      List<Integer> columns,
      IntFunction<String> header,
      IntPredicate numeric,
      Cells cells,
      String footer) {
    List<List<String>> text = new ArrayList<>();
    text.add(columns.stream().map(c -> c == CUT ? "…" : brief(header.apply(c))).toList());
    for (int r : rows) {
      text.add(
          columns.stream()
              .map(c -> r == CUT ? "⋮" : c == CUT ? "…" : brief(cells.at(r, c)))
              .toList());
    }
    return new Grid(
        brief(caption),
        text,
        columns.stream().map(c -> c == CUT || numeric.test(c)).toList(),
        footer);
  }

  private static String brief(String text) {
    return text.codePointCount(0, text.length()) <= MOST_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + "…";
  }

  String html() {
    StringBuilder html = new StringBuilder(open(caption)).append("<thead>");
    for (int r = 0; r < rows.size(); r++) {
      html.append("<tr>");
      for (int c = 0; c < numeric.size(); c++) {
        html.append(element(r == 0 ? "th" : "td", numeric.get(c), Html.inert(rows.get(r).get(c))));
      }
      html.append(r == 0 ? "</tr></thead><tbody>" : "</tr>\n");
    }
    return html
        + "</tbody></table>"
        + (footer.isEmpty() ? "" : "<p><small>" + footer + "</small></p>");
  }

  static String open(String caption) {
    return "<table style=\"margin-left:0\">"
        + (caption.isEmpty()
            ? ""
            : "<caption style=\"caption-side:top;text-align:left;padding:0.3em 0.5em\">"
                + Html.inert(caption)
                + "</caption>");
  }

  static String element(String tag, boolean right, String html) {
    return "<"
        + tag
        + " style=\"text-align:"
        + (right ? "right" : "left")
        + "\">"
        + html
        + "</"
        + tag
        + ">";
  }

  String text() {
    int[] widths = new int[numeric.size()];
    rows.forEach(
        row ->
            IntStream.range(0, widths.length)
                .forEach(c -> widths[c] = Math.max(widths[c], row.get(c).length())));
    StringBuilder text = new StringBuilder(caption.isEmpty() ? "" : caption + "\n");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String cell = row.get(c).replaceAll("\\p{Cntrl}", " ");
        String padding = " ".repeat(widths[c] - cell.length());
        line.append(numeric.get(c) ? padding + cell : cell + padding).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return (text + footer).stripTrailing();
  }
}
