package org.assimilab.io.internal.results;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.NumberText;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.results.SavedResults.Entry;
import org.assimilab.io.internal.results.SavedResults.Kind;
import org.assimilab.io.internal.sheet.Sheet;
import org.assimilab.io.internal.sheet.Sheet.Column;
import org.assimilab.io.internal.text.CellSplitter;
import org.assimilab.io.internal.text.TextLines;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.progress.Progress;

/**
 * Results as CSV below lines of "# name: value". Names with a space describe the columns, so that
 * reading has nothing to guess; the others are settings.
 */
public final class ResultCsv {
  /** What would end the line, or start a formula in a spreadsheet's next cell. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\\\\\p{Cc}]|(?<=[,;])[\"=+@-]|(?<=[,;] )[=@]");

  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

  private ResultCsv() {}

  /** The file's bytes. */
  public static byte[] write(SavedResults results) {
    Map<String, String> head = results.attributes(1);
    StringJoiner names = new StringJoiner(",");
    int column = 0;
    for (Entry entry : results.entries()) {
      for (int j = 0; j < entry.width(); j++) {
        names.add(
            quoted(entry.kind() == Kind.STATES ? entry.name() + "[" + j + "]" : entry.name()));
        column++;
      }
      if (entry.words() != null || entry.kind() == Kind.DATES) {
        head.merge("text columns", Integer.toString(column), (others, next) -> others + " " + next);
      } else if (!entry.unit().isEmpty()) {
        head.put("unit " + column, entry.unit());
      }
    }
    if (results.timed()) {
      head.put("time column", "1");
    }
    if (results.calendar() != CalendarKind.PROLEPTIC_GREGORIAN) {
      head.put("time calendar", results.calendar().cfName);
    }
    head.put("row count", Integer.toString(results.rows()));
    // The text is held three times over before it is written.
    Memory.requireRoom("The CSV text", results.rows(), 7L * column, "save it as NetCDF");
    StringBuilder csv = new StringBuilder();
    head.forEach((name, value) -> csv.append("# " + name + ": " + escaped(value) + "\n"));
    csv.append(names).append('\n');
    appendRows(csv, results);
    return csv.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void appendRows(StringBuilder csv, SavedResults results) {
    List<Entry> entries = results.entries();
    // Other readers want one form of date in a column.
    boolean[] clocks = new boolean[entries.size()];
    for (int f = 0; f < clocks.length; f++) {
      Entry entry = entries.get(f);
      clocks[f] = entry.kind() == Kind.DATES && !ResultNetcdf.hasWholeDays(entry, results.rows());
    }
    try (Progress progress = Progress.start("Saving", results.rows())) {
      for (int row = 0; row < results.rows(); row++) {
        int start = csv.length();
        for (int f = 0; f < clocks.length; f++) {
          for (int j = 0; j < entries.get(f).width(); j++) {
            csv.append(cell(entries.get(f), row, j, results.calendar(), clocks[f])).append(',');
          }
        }
        csv.setLength(csv.length() - 1);
        csv.append(csv.length() == start ? "\"\"\n" : "\n");
        progress.advance();
      }
    }
  }

  private static String cell(Entry entry, int row, int j, CalendarKind calendar, boolean clock) {
    if (entry.kind() == Kind.TEXT) {
      return quoted(entry.words()[row]);
    }
    double value = entry.cells().at(row, j);
    return entry.kind() == Kind.DATES && !Double.isNaN(value)
        ? calendar.write(value, clock)
        : NumberText.write(value);
  }

  private static String quoted(String text) {
    return '"' + Text.inert(text).replace("\"", "\"\"").replace('\0', '\ufffd') + '"';
  }

  private static String unquoted(String cell) {
    return cell.startsWith("'") && Text.inert(cell.substring(1)).equals(cell)
        ? cell.substring(1)
        : cell;
  }

  private static String escaped(String value) {
    return UNSAFE
        .matcher(value)
        .replaceAll(match -> Text.format("\\\\u%04x", (int) match.group().charAt(0)));
  }

  private static String unescaped(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
  }

  /** Whether the text opens as one of these files does. */
  public static boolean starts(TextLines lines) {
    return lines.count() > 0 && lines.get(0).equals("# format: " + SavedResults.FORMAT);
  }

  /** The columns, with the settings as attributes. */
  public static Sheet read(TextLines lines) {
    Map<String, String> head = new LinkedHashMap<>();
    for (int i = 0; i < lines.count() && lines.isComment(i); i++) {
      String[] parts = lines.get(i).replaceFirst("^# ", "").split(": ?", 2);
      if (parts.length == 2) {
        head.put(parts[0], unescaped(parts[1]));
      }
    }
    SavedResults.isOurs(head);
    int[] rows = IntStream.range(0, lines.count()).filter(i -> !lines.isComment(i)).toArray();
    if (rows.length == 0) {
      throw FileBytes.damaged("it has no header");
    }
    Sheet sheet =
        new Sheet(
            "saved results as CSV", rows.length - 1, k -> "line " + lines.number(rows[k + 1]));
    sheet.saved = true;
    sheet.calendar = CalendarKind.named(head.getOrDefault("time calendar", sheet.calendar.cfName));
    sheet.columns.addAll(columns(lines, rows, head));
    sheet.time = head.containsKey("time column") ? sheet.columns.get(0) : null;
    Checks.require(
        !head.containsKey("row count")
            || head.get("row count").equals(Integer.toString(sheet.rows)),
        "It was saved with %s rows, but has %d: save it again or, if you changed it yourself,"
            + " delete its line \"# row count\".",
        head.get("row count"),
        sheet.rows);
    head.keySet().removeIf(name -> name.contains(" "));
    sheet.attributes.putAll(head);
    return sheet;
  }

  private static List<Column> columns(TextLines lines, int[] rows, Map<String, String> head) {
    CellSplitter splitter = new CellSplitter(',', false);
    String[] names = splitter.split(lines.get(rows[0]));
    ReadLimits.requireRoom(rows.length, names.length, "split the file");
    List<String> text = Arrays.asList(head.getOrDefault("text columns", "").split(" "));
    Memory.requireRoom("Its text", rows.length, 8L * text.size(), "split the file");
    double[][] numbers = new double[names.length][];
    String[][] words = new String[names.length][];
    for (int j = 0; j < names.length; j++) {
      words[j] = text.contains(Integer.toString(j + 1)) ? new String[rows.length - 1] : null;
      numbers[j] = words[j] == null ? new double[rows.length - 1] : null;
    }
    for (int k = 1; k < rows.length; k++) {
      String[] cells = splitter.split(lines.get(rows[k]));
      if (cells.length != names.length) {
        throw FileBytes.damaged(
            "line " + lines.number(rows[k]) + " has " + cells.length + " cells");
      }
      for (int j = 0; j < cells.length; j++) {
        if (words[j] != null) {
          words[j][k - 1] = unquoted(cells[j]);
        } else {
          numbers[j][k - 1] = NumberText.read(cells[j], '.');
          if (Double.isNaN(numbers[j][k - 1]) && !NumberText.isGap(cells[j])) {
            throw FileBytes.damaged(
                "line " + lines.number(rows[k]) + " has " + Names.quote(cells[j]));
          }
        }
      }
      Progress.checkStop();
    }
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < names.length; j++) {
      String name = unquoted(names[j]);
      columns.add(
          words[j] != null
              ? Column.of(name, words[j])
              : Column.of(name, head.getOrDefault("unit " + (j + 1), ""), numbers[j]));
    }
    return columns;
  }
}
