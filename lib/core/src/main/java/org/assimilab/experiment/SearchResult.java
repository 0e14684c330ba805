package org.assimilab.experiment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.assimilab.experiment.internal.sweep.Provenance;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Every point that a {@link BayesianSearch} tried, in order, and the best of them. */
public final class SearchResult implements Tabular {
  private static final String VALUE = "value";
  private static final String STATUS = "status";

  private final List<String> names;
  private final double[][] points;
  private final double[] values;
  private final int best;

  /** What the runs at each point warned of; null where nothing. */
  private final String[] warnings;

  /** Says what came from the store, so it must be no part of a key. Null on an executor. */
  private final transient String origin;

  SearchResult(List<String> names, double[][] points, double[] values) {
    this(names, points, values, new String[values.length], "");
  }

  private SearchResult(
      List<String> names, double[][] points, double[] values, String[] warnings, String origin) {
    this.warnings = warnings;
    this.origin = origin;
    this.names = names;
    this.points = points;
    this.values = Arrays.stream(values).map(v -> Double.isFinite(v) ? v : Double.NaN).toArray();
    best =
        IntStream.range(0, values.length)
            .filter(i -> Double.isFinite(values[i]))
            .boxed()
            .min(Comparator.comparing(i -> values[i]))
            .orElseThrow(
                () ->
                    new DivergedException(
                        "All " + values.length + " points of the search failed: try another box."));
  }

  /** With what a sweep knows of the points, one row each. */
  SearchResult from(List<Row> rows, Provenance provenance) {
    String[] warned = rows.stream().map(row -> row.parts.warning()).toArray(String[]::new);
    return new SearchResult(names, points, values, warned, provenance.toString());
  }

  static boolean isOwnColumn(String name) {
    return name.equalsIgnoreCase(VALUE) || name.equalsIgnoreCase(STATUS);
  }

  /** The parameters with the lowest value. */
  public double[] best() {
    return points[best].clone();
  }

  /** One parameter of the best point. */
  public double best(String name) {
    Checks.require(
        names.contains(name), "There is no parameter '%s': give one of %s.", name, names);
    return points[best][names.indexOf(name)];
  }

  /** The lowest value. */
  public double value() {
    return values[best];
  }

  /** The points tried, one a row. */
  public double[][] points() {
    return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
  }

  /** The value of each point; NaN where it failed. */
  public double[] values() {
    return values.clone();
  }

  /** The lowest value up to each point; NaN while all have failed. */
  public double[] bestSoFar() {
    double[] lowest = values.clone();
    for (int i = 1; i < lowest.length; i++) {
      if (Double.isNaN(lowest[i]) || lowest[i - 1] < lowest[i]) {
        lowest[i] = lowest[i - 1];
      }
    }
    return lowest;
  }

  /** The number of points that failed. */
  public int failures() {
    return (int) Arrays.stream(values).filter(Double::isNaN).count();
  }

  /** One row a point. */
  @Override
  public Table table() {
    Table table = Table.create(toString());
    for (String name : names) {
      int k = names.indexOf(name);
      table.addColumns(DoubleColumn.create(name, Arrays.stream(points).mapToDouble(p -> p[k])));
    }
    return table.addColumns(
        DoubleColumn.create(VALUE, values),
        StringColumn.create(STATUS, IntStream.range(0, values.length).mapToObj(this::status)));
  }

  private String status(int point) {
    if (point == best) {
      return warnings[point] == null ? "best" : "best, but " + warnings[point];
    }
    return Double.isNaN(values[point]) ? "failed" : Objects.toString(warnings[point], "ok");
  }

  @Override
  public String toString() {
    StringJoiner place = new StringJoiner(", ");
    names.forEach(name -> place.add(name + " = " + Text.number(best(name))));
    return Text.format(
        "The lowest of %d values%s is %s, at %s%s",
        values.length,
        failures() == 0 ? "" : " (" + failures() + " failed)",
        Text.number(value()),
        place,
        Objects.toString(origin, ""));
  }
}
