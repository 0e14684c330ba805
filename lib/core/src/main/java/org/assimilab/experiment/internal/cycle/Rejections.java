package org.assimilab.experiment.internal.cycle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Memento;
import org.assimilab.reports.QualityControl;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The values that a run's quality control has rejected, in order of time. */
public final class Rejections {
  /** What is not known of its place is NaN. */
  private record Entry(
      int cycle,
      int number,
      int source,
      double x,
      double y,
      double level,
      double value,
      double forecast,
      String label,
      String variable,
      String reason) {
    static final Entry BLANK = new Entry(0, 0, 0, 0, 0, 0, 0, 0, "", "", "");

    Entry keep(Memento m) {
      return new Entry(
          m.count(cycle),
          m.count(number),
          m.count(source),
          m.number(x),
          m.number(y),
          m.number(level),
          m.number(value),
          m.number(forecast),
          m.text(label),
          m.text(variable),
          m.text(reason));
    }
  }

  private final ObservationSeries given;
  private final List<Entry> entries = new ArrayList<>();
  private boolean spherical;

  Rejections(ObservationSeries given) {
    this.given = given;
  }

  int count() {
    return entries.size();
  }

  void add(int cycle, Observation measured, double[] forecast, String[] reasons) {
    Space space = measured.space().orElseThrow();
    spherical = space.isSpherical();
    for (int j = 0; j < reasons.length; j++) {
      if (reasons[j] != null) {
        Place place = placeOf(measured, j, space);
        int source = measured.source(j);
        entries.add(
            new Entry(
                cycle,
                j,
                source,
                place == null ? Double.NaN : place.x(),
                place == null || space.dimensions() == 1 ? Double.NaN : place.y(),
                place != null && place.hasLevel() ? place.level() : Double.NaN,
                measured.value(j),
                forecast[j],
                measured.label(j).isEmpty() ? given.name(source) : measured.label(j),
                measured.operator().variable(j, space),
                reasons[j]));
      }
    }
  }

  private static Place placeOf(Observation measured, int j, Space space) {
    try {
      return measured.operator().place(j, space);
    } catch (IllegalArgumentException hasNone) {
      return null;
    }
  }

  /** A cycle's observation without its rejected values. */
  Observation keptOf(int cycle) {
    int low = 0;
    int high = entries.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entries.get(middle).cycle < cycle) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    BitSet rejected = new BitSet();
    for (int k = low; k < entries.size() && entries.get(k).cycle == cycle; k++) {
      rejected.set(entries.get(k).number);
    }
    return rejected.isEmpty() ? given.at(cycle) : given.at(cycle).without(rejected::get);
  }

  /** One row for each rejected value. */
  public Table table() {
    Table table =
        Table.create(
            "Rejected values",
            IntColumn.create("cycle", entries.stream().mapToInt(Entry::cycle)),
            column("time", entry -> given.time(entry.cycle)),
            IntColumn.create("source", entries.stream().mapToInt(Entry::source)),
            StringColumn.create("id", entries.stream().map(Entry::label)),
            StringColumn.create("variable", entries.stream().map(Entry::variable)),
            column(spherical ? "lon" : "x", Entry::x),
            column(spherical ? "lat" : "y", Entry::y),
            column("level", Entry::level));
    table.columns().stream()
        .filter(column -> column.countMissing() == column.size() && !column.isEmpty())
        .toList()
        .forEach(table::removeColumns);
    return table.addColumns(
        column("value", Entry::value),
        column("forecast", Entry::forecast),
        StringColumn.create(
            "check", entries.stream().map(entry -> QualityControl.checkOf(entry.reason))),
        StringColumn.create("reason", entries.stream().map(Entry::reason)));
  }

  private DoubleColumn column(String name, ToDoubleFunction<Entry> value) {
    return DoubleColumn.create(name, entries.stream().mapToDouble(value));
  }

  void keep(Memento memento) {
    spherical = memento.count(spherical ? 1 : 0) == 1;
    int count = memento.count(entries.size());
    List<Entry> kept = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      kept.add((k < entries.size() ? entries.get(k) : Entry.BLANK).keep(memento));
    }
    entries.clear();
    entries.addAll(kept);
  }
}
