package org.assimilab.experiment;

import java.util.List;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.Parameter;
import org.assimilab.model.Trajectory;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The estimates of an {@link org.assimilab.model.AugmentedModel}'s parameters after each analysis
 * of a run, in their own units. Index k of every series belongs to cycle k.
 */
public final class ParameterHistory implements Tabular {
  private final List<Parameter> parameters;
  private final Trajectory means;

  /** Null if the method has no spread. */
  private final Trajectory deviations;

  ParameterHistory(List<Parameter> parameters, Trajectory means, Trajectory deviations) {
    this.parameters = parameters;
    this.means = means;
    this.deviations = deviations;
  }

  /** The parameters' names. */
  public List<String> names() {
    return parameters.stream().map(Parameter::name).toList();
  }

  /** The time of each cycle, in model time units. */
  public double[] times() {
    return means.times();
  }

  /** A parameter's mean at each cycle. */
  public double[] means(String name) {
    return means.variable(index(name));
  }

  /** Whether the method has an ensemble or a covariance, and so {@link #deviations}. */
  public boolean hasSpread() {
    return deviations != null;
  }

  /** A parameter's standard deviation at each cycle. */
  public double[] deviations(String name) {
    if (!hasSpread()) {
      throw new IllegalStateException("The method has one member, so no spread: use an ensemble.");
    }
    return deviations.variable(index(name));
  }

  /** A parameter's mean at the last cycle. */
  public double last(String name) {
    return means.last()[index(name)];
  }

  private int index(String name) {
    Checks.require(
        names().contains(name), "There is no parameter %s: give one of %s.", name, names());
    return names().indexOf(name);
  }

  /** Each parameter's first guess and last estimate. */
  @Override
  public Table table() {
    Table table =
        Table.create(
            "Parameters at time " + Text.number(times()[means.length() - 1]),
            StringColumn.create("parameter", names()),
            DoubleColumn.create("first guess", parameters.stream().mapToDouble(Parameter::guess)),
            DoubleColumn.create("estimate", means.last()));
    return hasSpread()
        ? table.addColumns(DoubleColumn.create("deviation", deviations.last()))
        : table;
  }

  @Override
  public String toString() {
    return names().stream()
        .map(name -> name + " = " + Text.number(last(name)))
        .collect(Collectors.joining(", "));
  }
}
