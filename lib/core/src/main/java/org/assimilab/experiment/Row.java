package org.assimilab.experiment;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.assimilab.experiment.internal.sweep.RowParts;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;

/** The named results of one trial: numbers and series of numbers. It is immutable. */
public final class Row implements Serializable {
  private static final long serialVersionUID = 2L;

  static {
    RowParts.open(row -> row.parts, Row::new);
  }

  final RowParts parts;

  private Row(RowParts parts) {
    this.parts = parts;
  }

  /** A row with no results yet. */
  public static Row empty() {
    return new Row(new RowParts(Map.of(), Map.of(), null, null, 0));
  }

  /** A row with one finite number. */
  public static Row of(String name, double value) {
    return empty().with(name, value);
  }

  /** This row and one more finite number. */
  public Row with(String name, double value) {
    Map<String, Double> values = new LinkedHashMap<>(parts.values());
    values.put(name, Checks.finite("The result '" + name + "'", value));
    return new Row(new RowParts(values, parts.series(), parts.divergence(), parts.warning(), 0));
  }

  /** This row and one more series, in which NaN is a gap. */
  public Row with(String name, double[] numbers) {
    Map<String, double[]> series = new LinkedHashMap<>(parts.series());
    series.put(name, numbers.clone());
    return new Row(new RowParts(parts.values(), series, parts.divergence(), parts.warning(), 0));
  }

  /** Whether the trial diverged, and so has no results. */
  public boolean diverged() {
    return parts.divergence() != null;
  }

  /**
   * {@code ok}, or why the trial diverged, or the status of the runs that it read if one was not
   * {@code ok}, such as {@code overconfident}.
   */
  public String status() {
    return diverged() ? parts.divergence() : Objects.requireNonNullElse(parts.warning(), "ok");
  }

  /** Whether there is a number or a series of this name. */
  public boolean has(String name) {
    return parts.values().containsKey(name) || parts.series().containsKey(name);
  }

  /** The number of this name. */
  public double value(String name) {
    return find(parts.values(), name, "number");
  }

  /** The series of this name. */
  public double[] series(String name) {
    return find(parts.series(), name, "series").clone();
  }

  private <V> V find(Map<String, V> map, String name, String kind) {
    if (diverged()) {
      throw new DivergedException(parts.divergence());
    }
    Checks.require(
        map.containsKey(name), "There is no %s '%s': give one of %s.", kind, name, map.keySet());
    if (parts.warning() != null) {
      TrialWarnings.note(parts.warning());
    }
    return map.get(name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Row that
        && Objects.equals(parts.divergence(), that.parts.divergence())
        && parts.values().equals(that.parts.values())
        && parts.series().keySet().equals(that.parts.series().keySet())
        && parts.series().keySet().stream()
            .allMatch(k -> Arrays.equals(parts.series().get(k), that.parts.series().get(k)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(parts.divergence(), parts.values(), parts.series().keySet());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    parts.values().forEach((name, value) -> text.add(name + " = " + Text.number(value)));
    parts.series().forEach((name, numbers) -> text.add(name + " = " + numbers.length + " values"));
    return diverged()
        ? parts.divergence()
        : text + (parts.warning() == null ? "" : " (" + parts.warning() + ")");
  }
}
