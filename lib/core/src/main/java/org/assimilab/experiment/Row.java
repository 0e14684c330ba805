package org.assimilab.experiment;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;

/** The named results of one trial: numbers and series of numbers. It is immutable. */
public final class Row implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LinkedHashMap<String, Double> values = new LinkedHashMap<>();
  private final LinkedHashMap<String, double[]> series = new LinkedHashMap<>();
  private final String divergence;
  private final String warning;
  private final double coreSeconds;

  Row(Map<String, Double> values, Map<String, double[]> series, String divergence) {
    this(values, series, divergence, null, 0);
  }

  Row(
      Map<String, Double> values,
      Map<String, double[]> series,
      String divergence,
      String warning,
      double cost) {
    this.warning = warning;
    coreSeconds = cost;
    this.values.putAll(values);
    this.series.putAll(series);
    this.divergence = divergence;
  }

  /** A row with no results yet. */
  public static Row empty() {
    return new Row(Map.of(), Map.of(), null);
  }

  /** A row with one finite number. */
  public static Row of(String name, double value) {
    return empty().with(name, value);
  }

  static Row diverged(String message) {
    return new Row(Map.of(), Map.of(), Objects.requireNonNullElse(message, "It diverged."));
  }

  /** This row and one more finite number. */
  public Row with(String name, double value) {
    Row row = new Row(values, series, divergence, warning, 0);
    row.values.put(name, Checks.finite("The result '" + name + "'", value));
    return row;
  }

  /** This row and one more series, in which NaN is a gap. */
  public Row with(String name, double[] numbers) {
    Row row = new Row(values, series, divergence, warning, 0);
    row.series.put(name, numbers.clone());
    return row;
  }

  /** Whether the trial diverged, and so has no results. */
  public boolean diverged() {
    return divergence != null;
  }

  /**
   * {@code ok}, or why the trial diverged, or the status of the runs that it read if one was not
   * {@code ok}, such as {@code overconfident}.
   */
  public String status() {
    return diverged() ? divergence : Objects.requireNonNullElse(warning, "ok");
  }

  /** Whether there is a number or a series of this name. */
  public boolean has(String name) {
    return values.containsKey(name) || series.containsKey(name);
  }

  /** The number of this name. */
  public double value(String name) {
    return find(values, name, "number");
  }

  /** The series of this name. */
  public double[] series(String name) {
    return find(series, name, "series").clone();
  }

  private <V> V find(Map<String, V> map, String name, String kind) {
    if (diverged()) {
      throw new DivergedException(divergence);
    }
    Checks.require(
        map.containsKey(name), "There is no %s '%s': give one of %s.", kind, name, map.keySet());
    if (warning != null) {
      TrialWarnings.note(warning);
    }
    return map.get(name);
  }

  Map<String, Double> allValues() {
    return Collections.unmodifiableMap(values);
  }

  Map<String, double[]> allSeries() {
    return Collections.unmodifiableMap(series);
  }

  String divergence() {
    return divergence;
  }

  /** Null if there is none. */
  String warning() {
    return warning;
  }

  Row warned(String status) {
    return new Row(values, series, divergence, status, coreSeconds);
  }

  /** The trial's time multiplied by the cores that it had; 0 if unknown. It is not a result. */
  double coreSeconds() {
    return coreSeconds;
  }

  Row costing(double cost) {
    return new Row(values, series, divergence, warning, cost);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Row that
        && Objects.equals(divergence, that.divergence)
        && values.equals(that.values)
        && series.keySet().equals(that.series.keySet())
        && series.keySet().stream().allMatch(k -> Arrays.equals(series.get(k), that.series.get(k)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(divergence, values, series.keySet());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    values.forEach((name, value) -> text.add(name + " = " + Text.number(value)));
    series.forEach((name, numbers) -> text.add(name + " = " + numbers.length + " values"));
    return diverged() ? divergence : text + (warning == null ? "" : " (" + warning + ")");
  }
}
