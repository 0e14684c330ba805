package org.assimilab.experiment.internal.sweep;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.assimilab.experiment.Row;

/**
 * All that a {@link Row} holds, for the sweeps and their files. Its maps are never changed.
 *
 * @param divergence why the trial has no results; null if it has
 * @param warning the status of the doubtful runs that it read; null if there were none
 * @param coreSeconds its time multiplied by the cores that it had; 0 if unknown. It is no result
 */
public record RowParts(
    Map<String, Double> values,
    Map<String, double[]> series,
    String divergence,
    String warning,
    double coreSeconds)
    implements Serializable {
  private static Function<Row, RowParts> reader;
  private static Function<RowParts, Row> maker;

  /** Copies the maps into one kind, so that a stored row has the same hash as a fresh one. */
  public RowParts {
    values = new LinkedHashMap<>(values);
    series = new LinkedHashMap<>(series);
  }

  /** Called by {@link Row}, which so keeps its parts out of the public API. */
  public static void open(Function<Row, RowParts> read, Function<RowParts, Row> make) {
    reader = read;
    maker = make;
  }

  /** The parts of a row. */
  public static RowParts of(Row row) {
    return reader.apply(row);
  }

  /** Those of a trial that diverged. The message may be null. */
  public static RowParts diverged(String message) {
    return new RowParts(
        Map.of(), Map.of(), Objects.requireNonNullElse(message, "It diverged."), null, 0);
  }

  /** The same with this warning. */
  public RowParts warned(String status) {
    return new RowParts(values, series, divergence, status, coreSeconds);
  }

  /** The same with this cost. */
  public RowParts costing(double cost) {
    return new RowParts(values, series, divergence, warning, cost);
  }

  /** The row of these parts. */
  public Row toRow() {
    try {
      MethodHandles.lookup().ensureInitialized(Row.class);
    } catch (IllegalAccessException e) {
      throw new AssertionError("Row is public", e);
    }
    return maker.apply(this);
  }
}
