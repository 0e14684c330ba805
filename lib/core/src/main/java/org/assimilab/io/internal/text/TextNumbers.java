package org.assimilab.io.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.progress.Progress;

/** How one file writes its numbers: with which decimal mark, and with which flags. */
final class TextNumbers {
  private static final int ROWS_SEARCHED_FOR_PAIRS = 1000;
  private static final Pattern PAIR = Pattern.compile("[+-]?\\d{1,15},\\p{Alnum}");

  /** People do not pad a number that has a decimal comma; machines that write codes do. */
  private static final Pattern PADDED_PAIR = Pattern.compile("[+-]?0\\d{1,14},\\p{Alnum}");

  final char decimal;

  private final TextLayout layout;
  private final ReadOptions options;

  /** Whether a comma in a cell may stand between a value and its quality, as in +0056,1. */
  private final boolean paired;

  private int flagged;
  private String firstFlagged;

  TextNumbers(TextLayout layout, TextRows source, int[] rows, ReadOptions options) {
    this.layout = layout;
    this.options = options;
    boolean declared = options.flags.contains(",");
    paired =
        options.decimal != ','
            && !declared
            && Arrays.stream(rows)
                .limit(ROWS_SEARCHED_FOR_PAIRS)
                .filter(this::mayHoldCommas)
                .mapToObj(source::row)
                .filter(Objects::nonNull)
                .flatMap(Arrays::stream)
                .anyMatch(this::looksCoded);
    decimal =
        options.decimal != 0 ? options.decimal : paired || declared ? '.' : mark(source, rows);
  }

  private boolean mayHoldCommas(int index) {
    return layout.lines.get(index).indexOf(layout.splitter.separator == ',' ? '"' : ',') >= 0;
  }

  private boolean looksCoded(String cell) {
    return PADDED_PAIR.matcher(cell).matches()
        && (layout.splitter.separator == ',' || cell.matches("[+-]\\d{4,},."));
  }

  /** The first cell that is a number under one mark alone decides. */
  private char mark(TextRows source, int[] rows) {
    String doubt = null;
    for (int index : rows) {
      boolean marked = mayHoldCommas(index) || layout.lines.get(index).indexOf('.') >= 0;
      String[] cells = marked ? source.row(index) : null;
      for (String written : cells == null ? new String[0] : cells) {
        String cell = bare(written);
        boolean point = !Double.isNaN(NumberText.read(cell, '.'));
        boolean comma = !Double.isNaN(NumberText.read(cell, ','));
        if (point != comma && !options.marksGap(cell)) {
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

  private String bare(String cell) {
    String rest = NumberText.withoutFlag(cell, options.flags);
    return options.keepsFlags ? rest : NumberText.withoutSymbols(rest);
  }

  /** The number in a cell of the line with this index; NaN for a gap or a word. */
  double read(String cell, int index) {
    String bare = bare(cell);
    if (options.marksGap(cell) || options.marksGap(bare)) {
      return Double.NaN;
    }
    if (bare.length() < cell.length() && flagged++ == 0) {
      firstFlagged = Names.quote(cell) + " at line " + layout.lines.number(index);
    }
    return NumberText.read(bare, decimal);
  }

  boolean mayBePair(String cell) {
    return paired && PAIR.matcher(cell).matches();
  }

  /** Why a number may mean two things, or null. */
  String doubt(String cell, int index) {
    String bare = bare(cell);
    return options.decimal == 0 && bare.indexOf(decimal) < 0 && NumberText.isAmbiguous(bare)
        ? doubtful(index, cell)
        : null;
  }

  private String doubtful(int index, String cell) {
    return Text.format(
        "Line %d has %s, whose mark may set off decimals or thousands: use decimal(',') or"
            + " decimal('.').",
        layout.lines.number(index), Names.quote(cell));
  }

  /** Why a cell gave no number, and what to do. Null if it is a declared gap with a flag. */
  String fault(String cell, int index, String column) {
    if (options.marksGap(bare(cell))) {
      return null;
    }
    int line = layout.lines.number(index);
    String start =
        Text.format(
            "Line %d has %s in the column %s", line, Names.quote(cell), Names.quote(column));
    if (mayBePair(cell)) {
      double decimals = NumberText.read(cell, ',');
      return Text.format(
          "%s, which may be the value %s with the quality flag %s%s: use flags(\",\")%s.",
          start,
          NumberText.write(NumberText.read(cell.substring(0, cell.length() - 2), '.')),
          cell.substring(cell.length() - 1),
          Double.isNaN(decimals) ? "" : ", or " + decimals + " with a decimal comma",
          Double.isNaN(decimals) ? "" : " or decimal(',')");
    }
    boolean number = NumberText.isNumber(cell);
    String flag = number ? null : NumberText.lettersAfter(cell);
    return Text.format(
        "%s, which is no number%s. %sIf it marks a gap, use missing(%s); else mend it, use"
            + " skipLines(%d), or choose other columns(...).",
        start,
        number ? " with the decimal('" + decimal + "') of the rest" : "",
        flag == null ? "" : Text.format("If %s is a flag, use flags(%<s). ", Names.quote(flag)),
        Names.quote(cell),
        line);
  }

  void addNotes(List<String> notes) {
    if (flagged > 0) {
      notes.add(
          Text.format(
              "Numbers read without their flag: %,d, the first being %s.", flagged, firstFlagged));
    }
    if (options.decimal == 0 && decimal == ',' && layout.splitter.separator == ',') {
      notes.add(
          "A comma in a cell is read as a decimal mark. If a flag follows it, use flags(\",\").");
    }
  }
}
