package org.assimilab.observe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;

/**
 * What was measured at one time: values y = H(x) + error, with independent Gaussian errors.
 *
 * <p>A value given as NaN is missing. It is dropped here, with its variance and its row of H, so no
 * method ever sees it.
 */
public final class Observation {
  private static final Observation NONE =
      new Observation(new Selection(new int[0]), new double[0], new double[0]);

  private final ObservationOperator operator;
  private final double[] values;
  private final double[] variances;

  private Observation(ObservationOperator operator, double[] values, double[] variances) {
    this.operator = operator;
    this.values = values;
    this.variances = variances;
  }

  /** Values seen through an operator, each with its error variance (the diagonal of R). */
  public static Observation of(ObservationOperator operator, double[] values, double[] variances) {
    return owning(operator, values.clone(), variances.clone());
  }

  /** Values seen through an operator, all with the same error variance. */
  public static Observation of(ObservationOperator operator, double[] values, double variance) {
    double[] variances = new double[values.length];
    Arrays.fill(variances, variance);
    return owning(operator, values.clone(), variances);
  }

  /** A time at which nothing was measured. */
  public static Observation none() {
    return NONE;
  }

  static Observation owning(ObservationOperator operator, double[] values, double[] variances) {
    Checks.length("The array of observed values", values, operator.size());
    Checks.length("The array of error variances", variances, operator.size());
    boolean complete = true;
    for (int j = 0; j < values.length; j++) {
      if (Double.isNaN(values[j])) {
        complete = false;
      } else if (Double.isInfinite(values[j])) {
        throw new IllegalArgumentException(
            "Observed value " + j + " is " + values[j] + ": give a number, or NaN if missing.");
      } else {
        Checks.positive("The observation error variance", variances[j]);
      }
    }
    if (complete) {
      return new Observation(operator, values, variances);
    }
    int[] kept = IntStream.range(0, values.length).filter(j -> !Double.isNaN(values[j])).toArray();
    return new Observation(
        PartialOperator.of(operator, kept),
        Arrays.stream(kept).mapToDouble(j -> values[j]).toArray(),
        Arrays.stream(kept).mapToDouble(j -> variances[j]).toArray());
  }

  /** The same values, explained by another operator of the same size. */
  public Observation through(ObservationOperator other) {
    Checks.length("The observation", values, other.size());
    return new Observation(other, values, variances);
  }

  /** The operator H for the values that are present. */
  public ObservationOperator operator() {
    return operator;
  }

  /** The number of values present. */
  public int size() {
    return values.length;
  }

  /** Value {@code j} of those present. */
  public double value(int j) {
    return values[j];
  }

  /** The error variance of value {@code j}. */
  public double variance(int j) {
    return variances[j];
  }

  /** The values present. */
  public double[] values() {
    return values.clone();
  }

  /** The innovation y - H(state). */
  public double[] innovation(double[] state) {
    double[] innovation = new double[values.length];
    operator.apply(state, innovation);
    for (int j = 0; j < values.length; j++) {
      innovation[j] = values[j] - innovation[j];
    }
    return innovation;
  }

  /**
   * The state variable that value {@code j} measures.
   *
   * @throws IllegalArgumentException unless the operator selects variables
   */
  public int index(int j) {
    if (operator instanceof Selection selection) {
      return selection.index(j);
    }
    throw new IllegalArgumentException(
        "Observation "
            + j
            + " is not of one variable: use ObservationOperator.select or Observations.at.");
  }

  @Override
  public String toString() {
    return "Observation of " + values.length + " values";
  }
}
