package org.assimilab.io.internal.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.sheet.Sheet.Column;
import org.assimilab.io.internal.time.DateText;
import org.assimilab.io.internal.time.TimeNames;

/** Rows that each hold one value, beside one or more columns that name its variable. */
public final class LongLayout {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:variable|var|name|param|parameter|quantity|series|element|species|metric|key|station"
              + "|site|location|sensor|channel)(?:[ _]?(?:name|id|code|cd|no))?");
  private static final Pattern VALUE =
      Pattern.compile("(?:obs_)?(?:values?|val|reading|result|measurement|wert|valeur|valor)");
  private static final Pattern UNIT = Pattern.compile("units?");
  private static final Pattern REMARK =
      Pattern.compile(
          ".*flags?|q[ac]|quality.*|status|(?:note|remark|comment|unit)s?|(?:week)?day|month|season"
              + "|.*_(?:cd|q[ac])|qualifiers?|tz|time[ _]?zone");

  public final Column values;
  private final Sheet sheet;
  private final List<Column> others;

  /** The rank of each row's time. */
  private final int[] slots;

  /** The columns that name the variables, with their cells. */
  private final Map<String, String[]> labels;

  private LongLayout(
      Sheet sheet, List<Column> others, int[] slots, Map<String, String[]> labels, Column values) {
    this.sheet = sheet;
    this.others = others;
    this.slots = slots;
    this.labels = labels;
    this.values = values;
  }

  /**
   * The layout of the columns beside the time, or null if they are wide. Where it may be either,
   * reading stops: as wide, several variables would run together into one.
   */
  public static LongLayout of(Sheet sheet, List<Column> others, int[] slots, ReadOptions options) {
    if (options.nameColumn != null) {
      Column names = sheet.column(options.nameColumn);
      Map<String, String[]> labels = Map.of(names.name(), names.text().get());
      Column values = sheet.column(options.valueColumn);
      if (values.isEmpty()) {
        throw absent(values);
      }
      return new LongLayout(sheet, others, slots, labels, values);
    }
    List<Column> empty = where(others, column -> is(VALUE, column) && column.isEmpty());
    if (options.columns.isEmpty()
        && !empty.isEmpty()
        && empty.equals(where(others, column -> is(VALUE, column)))
        && !varying(where(others, column -> is(NAME, column))).isEmpty()) {
      throw absent(empty.get(0));
    }
    List<Column> numbers = where(others, Column::isNumeric);
    if (sheet.chosen || numbers.isEmpty()) {
      return null;
    }
    List<Column> marked = where(numbers, column -> is(VALUE, column));
    boolean lone = marked.size() == 1 || numbers.size() == 1;
    Map<String, String[]> labels =
        varying(where(others, c -> is(NAME, c) && (marked.size() == 1 || !c.isNumeric())));
    boolean named = !labels.isEmpty();
    if (!named && numbers.size() == 1) {
      labels = varying(where(others, LongLayout::mayHoldNames));
    }
    if (labels.isEmpty()) {
      return null;
    }
    Column values = (marked.size() == 1 ? marked : numbers).get(0);
    LongLayout layout = new LongLayout(sheet, others, slots, labels, values);
    if (named && marked.size() == 1
        || lone && (named || labels.size() == 1) && layout.explainsRepeats()) {
      return layout;
    }
    if (options.columns.isEmpty() && !sheet.saved) {
      layout.refuseSeveralSeries();
    }
    return null;
  }

  /** The refusal of a column that should hold the values of a long table. */
  public static IllegalArgumentException absent(Column column) {
    return Names.refusal(
        "The column %s is empty: it has no value in any row. Fill it in or, if the values are in"
            + " another column, name that in longLayout(nameColumn, valueColumn).",
        Names.quote(column.name()));
  }

  private static boolean mayHoldNames(Column column) {
    return column.numbers() == null
        && column.fault() == null
        && !is(REMARK, column)
        && DateText.of(column.firstWord()) == null
        && !DateText.isClock(column.firstWord());
  }

  private static boolean is(Pattern kind, Column column) {
    return TimeNames.matches(kind, column.name());
  }

  private static List<Column> where(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).toList();
  }

  private static Map<String, String[]> varying(List<Column> columns) {
    Map<String, String[]> labels = new LinkedHashMap<>();
    for (Column column : columns) {
      String[] cells = column.text().get();
      if (!Arrays.stream(cells).allMatch(cells[0]::equals)) {
        labels.put(column.name(), cells);
      }
    }
    return labels;
  }

  private static String plain(String name) {
    String same = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return same.replaceAll("\\s+", " ").replaceFirst("\\.$", "");
  }

  /** Whether many rows repeat a time, and mostly under another name. */
  private boolean explainsRepeats() {
    int repeats = repeats(IntStream.range(0, sheet.rows).toArray());
    return 3L * repeats >= sheet.rows
        && 2L * asWritten().values().stream().mapToInt(this::repeats).sum() <= repeats;
  }

  /** How many of these rows have the time of an earlier one. */
  public int repeats(int[] rows) {
    int[] sorted = Arrays.stream(rows).map(k -> slots[k]).sorted().toArray();
    return (int) IntStream.range(1, sorted.length).filter(k -> sorted[k] == sorted[k - 1]).count();
  }

  private void refuseSeveralSeries() {
    labels.forEach(
        (column, cells) -> {
          String first = plain(cells[0]);
          IntStream.range(1, cells.length)
              .filter(k -> !cells[k].equals(cells[0]) && !plain(cells[k]).equals(first))
              .findFirst()
              .ifPresent(
                  row -> {
                    throw doubt(column, cells, row);
                  });
        });
  }

  private IllegalArgumentException doubt(String column, String[] cells, int row) {
    return Names.refusal(
        "The column %s has %s at %s and %s at %s. If those are separate series, use"
            + " longLayout(%1$s, %s); if all rows are one, choose columns(...), as in"
            + " columns(%<s).",
        Names.quote(column),
        Names.quote(cells[0]),
        sheet.place.apply(0),
        Names.quote(cells[row]),
        sheet.place.apply(row),
        Names.quote(values.name()));
  }

  private Map<String, int[]> asWritten() {
    Map<String, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int k = 0; k < sheet.rows; k++) {
      groups.computeIfAbsent(name(k), name -> IntStream.builder()).add(k);
      if (groups.size() > ReadLimits.COLUMNS) {
        ReadLimits.requireRoom(1, groups.size(), "check the longLayout(...)");
      }
    }
    Map<String, int[]> rows = new LinkedHashMap<>();
    groups.forEach((name, group) -> rows.put(name, group.build().toArray()));
    return rows;
  }

  private String name(int row) {
    String name = null;
    for (Map.Entry<String, String[]> column : labels.entrySet()) {
      String cell = column.getValue()[row];
      if (cell.isEmpty()) {
        throw Names.refusal(
            "The column %s names no variable at %s: fill it in, or leave the row out.",
            Names.quote(column.getKey()), sheet.place.apply(row));
      }
      name = name == null ? cell : name + " " + cell;
    }
    return name;
  }

  /** Each variable's rows. "Wind" and "wind" are one variable, unless they share a time. */
  public Map<String, int[]> groups() {
    Map<String, int[]> groups = asWritten();
    Map<String, List<String>> spellings = new HashMap<>();
    groups
        .keySet()
        .forEach(name -> spellings.computeIfAbsent(plain(name), p -> new ArrayList<>()).add(name));
    for (List<String> alike : spellings.values().stream().filter(s -> s.size() > 1).toList()) {
      int[] rows = alike.stream().map(groups::get).flatMapToInt(Arrays::stream).sorted().toArray();
      if (repeats(rows) == alike.stream().map(groups::get).mapToInt(this::repeats).sum()) {
        alike.stream().skip(1).forEach(groups::remove);
        groups.put(alike.get(0), rows);
        sheet.notes.add("Taken for one variable: " + Names.list(alike) + ".");
      }
    }
    return groups;
  }

  /** The cells of the column of units, or null if there is none. */
  public String[] units() {
    List<Column> units = where(others, column -> is(UNIT, column) && column.numbers() == null);
    return units.size() == 1 && !labels.containsKey(units.get(0).name())
        ? units.get(0).text().get()
        : null;
  }

  /** The one unit of a variable's rows, given the {@link #units}. */
  public String unit(String name, int[] rows, String[] units) {
    int[] given = Arrays.stream(rows).filter(k -> units != null && !units[k].isEmpty()).toArray();
    if (given.length == 0) {
      return values.unit();
    }
    String unit = units[given[0]];
    int other = Arrays.stream(given).filter(k -> !units[k].equals(unit)).findFirst().orElse(-1);
    Checks.require(
        other < 0,
        "%s is in %s at %s, but in %s at %s: give all its values in one unit.",
        Names.quote(name),
        Names.quote(unit),
        sheet.place.apply(given[0]),
        Names.quote(units[Math.max(0, other)]),
        sheet.place.apply(Math.max(0, other)));
    return unit;
  }

  /** What was done, for the report. */
  public String note() {
    List<String> unused =
        where(others, c -> c != values && !labels.containsKey(c.name()) && !is(UNIT, c)).stream()
            .map(Column::name)
            .toList();
    return Text.format(
        "Long layout: %,d rows, with names in %s and values in %s.%s",
        sheet.rows,
        Names.list(List.copyOf(labels.keySet())),
        Names.quote(values.name()),
        unused.isEmpty() ? "" : " Left out: " + Names.list(unused) + ".");
  }
}
