package org.assimilab.io;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.model.internal.SharedStates;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.space.Field;
import org.assimilab.space.Space;

/**
 * Fields on one space at rising times or dates, as {@link DataFile#fields} reads them. NaN is a
 * missing value. It is immutable, and shows as its {@link #report}.
 */
public final class FieldSeries {
  /** The times. Its one variable numbers them, so that a part of it tells which states it has. */
  final TimeSeries clock;

  private final Space space;
  private final double[][] states;
  private final List<String> notes;

  FieldSeries(TimeSeries clock, Space space, double[][] states, List<String> notes) {
    this.clock = clock;
    this.space = space;
    this.states = states;
    this.notes = notes;
  }

  /** Where the values lie. */
  public Space space() {
    return space;
  }

  /** The number of times. */
  public int length() {
    return states.length;
  }

  /** The field at the time of this number, counted from 0. */
  public Field field(int index) {
    return space.field(states[Checks.index("The time's number", index, length())]);
  }

  /** The field at a date such as "1995-03-18 06:00", which the series must have. */
  public Field field(String date) {
    int index = Arrays.binarySearch(clock.stored, clock.instant(date));
    Checks.require(
        index >= 0,
        "There is no field at %s: give one of the series' dates, such as %s.",
        Names.quote(date),
        label(index >= 0 ? index : Math.min(-index - 1, length() - 1)));
    return field(index);
  }

  /** Whether the times are dates, and not plain numbers. */
  public boolean hasDates() {
    return clock.hasDates();
  }

  /** The files' own numbers, or for dates the days since their first; see {@link #timeIn}. */
  public double[] times() {
    return clock.times();
  }

  /** A time as text: a number, or a date as in ISO 8601. */
  public String label(int index) {
    return clock.label(index);
  }

  /** Counts dates in this unit, which is then the model's. */
  public FieldSeries timeIn(ChronoUnit unit) {
    return at(clock.timeIn(unit));
  }

  /** Makes so many of the present units one: 60 turns seconds into minutes. */
  public FieldSeries timeIn(double units) {
    return at(clock.timeIn(units));
  }

  /** Times {@code from} (included) to {@code to} (excluded). */
  public FieldSeries slice(int from, int to) {
    return at(clock.slice(from, to));
  }

  /** The fields before a date such as "1990-01-01". */
  public FieldSeries before(String date) {
    return at(clock.before(date));
  }

  /** The fields that {@link #before} leaves. */
  public FieldSeries from(String date) {
    return at(clock.from(date));
  }

  private FieldSeries at(TimeSeries part) {
    int first = (int) (part.row(0)[0] - clock.row(0)[0]);
    return new FieldSeries(
        part, space, Arrays.copyOfRange(states, first, first + part.length()), notes);
  }

  /** The fields interpolated to another space, such as a model's, as by {@link Field#on}. */
  public FieldSeries on(Space other) {
    Memory.requireFree("The fields", Memory.bytes(length(), other.size()), "take a slice");
    double[][] moved = new double[length()][];
    Arrays.setAll(moved, k -> field(k).on(other).values());
    return new FieldSeries(clock, other, moved, notes);
  }

  /** The states on their space at the {@link #times}: a cycle's truth, or data to learn from. */
  public Trajectory trajectory() {
    return SharedStates.wrap(times(), states).on(space);
  }

  /**
   * Each field as one cycle's observations, for a model whose unit of time is that of {@link
   * #times}. The first is at model time 0, and each other at the model's nearest step. If the model
   * has another space, its variables of the same names are interpolated to the fields' points.
   * Missing values and points outside the model's space are not observed.
   *
   * @param noise the standard deviation of the errors: one for all variables, or one for each
   */
  public ObservationSeries observations(Model model, double... noise) {
    return new FieldObservations(space, model).of(clock, states, noise);
  }

  /** The first file's global attributes, or the settings that a {@link ResultFile} saved. */
  public Map<String, String> attributes() {
    return clock.attributes();
  }

  /** What was found: the space, the times, each variable's range, and each choice that was made. */
  public String report() {
    List<String> lines = new ArrayList<>(List.of(clock.origin.source() + ": " + space + "."));
    lines.add(
        length() == 1
            ? "One time, " + label(0) + "."
            : Text.format("%,d times, from %s to %s.", length(), label(0), label(length() - 1)));
    space.variables().stream().limit(20).map(this::summary).forEach(lines::add);
    notes.stream().limit(20).forEach(lines::add);
    return String.join("\n", lines);
  }

  private String summary(String variable) {
    int first = space.index(variable, 0, 0);
    int count = space.only(variable).size();
    var range =
        IntStream.range(0, length())
            .boxed()
            .flatMapToDouble(k -> Arrays.stream(states[k], first, first + count))
            .filter(value -> !Double.isNaN(value))
            .summaryStatistics();
    long missing = (long) length() * count - range.getCount();
    String unit = space.unit(variable).matches("1?") ? "" : " " + space.unit(variable);
    return Text.format(
        "%s: %s%s.",
        variable,
        range.getCount() == 0
            ? "no values"
            : Text.number(range.getMin()) + " to " + Text.number(range.getMax()) + unit,
        missing == 0 ? "" : Text.format(", with %,d missing", missing));
  }

  @Override
  public String toString() {
    return report();
  }
}
