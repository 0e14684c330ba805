package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.assimilab.experiment.internal.sweep.TrialSettings;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The rows of a sweep, in the order of its trials. Asking for numbers throws if a trial diverged:
 * decide what to do about it with {@link #withoutDiverged} or {@link #values(String, double)}.
 *
 * @param <T> the kind of trial
 */
public final class Results<T extends Trial> implements Tabular {
  private final String title;

  /** Says what came from the store, so it must be no part of a key. Null on an executor. */
  private final transient String origin;

  private final List<T> trials;
  private final List<Row> rows;

  Results(String title, String origin, List<T> trials, List<Row> rows) {
    this.origin = origin;
    this.title = title;
    this.trials = trials;
    this.rows = rows;
  }

  /** The number of trials. */
  public int size() {
    return trials.size();
  }

  /** The trials. */
  public List<T> trials() {
    return Collections.unmodifiableList(trials);
  }

  /** The row of each trial. */
  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** The number of trials that diverged. */
  public int diverged() {
    return (int) rows.stream().filter(Row::diverged).count();
  }

  /** The results of the trials that meet a condition. */
  public Results<T> where(Predicate<? super T> condition) {
    return keep(i -> condition.test(trials.get(i)));
  }

  /** The results of the trials that did not diverge. Report {@link #diverged} beside them. */
  public Results<T> withoutDiverged() {
    return keep(i -> !rows.get(i).diverged());
  }

  /** The results for each value of a setting, in the order in which the values first appear. */
  public <K> Map<K, Results<T>> groupBy(Function<? super T, K> setting) {
    Map<K, Results<T>> groups = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      Results<T> group = groups.computeIfAbsent(setting.apply(trials.get(i)), key -> none());
      group.trials.add(trials.get(i));
      group.rows.add(rows.get(i));
    }
    return groups;
  }

  /** Each trial's number of this name. */
  public double[] values(String name) {
    requireNoneDiverged();
    return rows.stream().mapToDouble(row -> row.value(name)).toArray();
  }

  /** Each trial's number of this name, with a stand-in of your choice for a diverged trial. */
  public double[] values(String name, double ifDiverged) {
    return rows.stream()
        .mapToDouble(row -> row.diverged() ? ifDiverged : row.value(name))
        .toArray();
  }

  /** Each trial's series of this name, one a row. */
  public double[][] series(String name) {
    requireNoneDiverged();
    return rows.stream().map(row -> row.series(name)).toArray(double[][]::new);
  }

  /** The mean over trials of the number of this name, with its standard error. */
  public Summary mean(String name) {
    return Summary.of(values(name));
  }

  /** The median over trials of the number of this name, with its standard error. */
  public Summary median(String name) {
    return Summary.ofMedian(values(name));
  }

  /** One row a trial: its settings, its numbers and its {@link Row#status}. */
  @Override
  public Table table() {
    Map<String, Object[]> cells = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      fill(cells, i, TrialSettings.plain(trials.get(i)));
    }
    Map<String, Object[]> results = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      Row row = rows.get(i);
      fill(results, i, row.parts.values());
    }
    Table table = Table.create(title());
    cells.forEach((name, values) -> add(table, name, values));
    results.forEach((name, values) -> add(table, name, values));
    add(table, "status", rows.stream().map(Row::status).toArray());
    return table;
  }

  private void fill(Map<String, Object[]> columns, int row, Map<String, ?> cells) {
    cells.forEach(
        (name, cell) -> columns.computeIfAbsent(name, n -> new Object[size()])[row] = cell);
  }

  private static void add(Table table, String name, Object[] cells) {
    String unique = name;
    while (table.containsColumn(unique)) {
      unique += "'";
    }
    table.addColumns(column(unique, cells));
  }

  private static Column<?> column(String name, Object[] cells) {
    boolean numbers = true;
    boolean whole = true;
    for (Object cell : cells) {
      numbers &= cell == null || cell instanceof Number;
      whole &= cell == null || cell instanceof Integer || cell instanceof Long;
    }
    Column<?> column =
        whole
            ? LongColumn.create(name)
            : numbers ? DoubleColumn.create(name) : StringColumn.create(name);
    for (Object cell : cells) {
      if (cell == null) {
        column.appendMissing();
      } else if (whole) {
        column.appendObj(((Number) cell).longValue());
      } else if (numbers) {
        column.appendObj(((Number) cell).doubleValue());
      } else {
        column.appendObj(cell.toString());
      }
    }
    return column;
  }

  private Results<T> none() {
    return new Results<>(title, origin, new ArrayList<>(), new ArrayList<>());
  }

  private Results<T> keep(IntPredicate condition) {
    List<Integer> kept = IntStream.range(0, size()).filter(condition).boxed().toList();
    return new Results<>(
        title,
        origin,
        kept.stream().map(trials::get).toList(),
        kept.stream().map(rows::get).toList());
  }

  private void requireNoneDiverged() {
    for (int i = 0; i < size(); i++) {
      if (rows.get(i).diverged()) {
        throw new DivergedException(
            Text.format(
                "%d of %d trials diverged: leave them out with withoutDiverged(), or score them"
                    + " with values(name, ifDiverged). The first was %s: %s",
                diverged(), size(), TrialSettings.describe(trials.get(i)), rows.get(i)));
      }
    }
  }

  @Override
  public String toString() {
    String warned = TrialWarnings.tally(rows);
    String counts = size() + " trials, " + diverged() + " diverged";
    return title() + ": " + counts + (warned.isEmpty() ? "" : ", " + warned);
  }

  private String title() {
    return title + Objects.requireNonNullElse(origin, "");
  }
}
