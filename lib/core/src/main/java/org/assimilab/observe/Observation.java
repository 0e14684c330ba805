package org.assimilab.observe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.Model;

/**
 * What was measured at one time: values y = H(x) + error, with Gaussian errors.
 *
 * <p>A value given as NaN is missing. It is dropped here, with its variance and its row of H, so no
 * method ever sees it.
 *
 * <p>Methods see independent errors. Correlated ones are whitened here, after the missing values
 * are dropped: the values and the operator are multiplied by a matrix W for which W R Wᵀ = I.
 * {@link #asMeasured} gives back what the instruments read.
 */
public final class Observation {
  private static final Observation NONE =
      new Observation(new Selection(new int[0]), new double[0], new double[0]);

  private final ObservationOperator operator;
  private final double[] values;
  private final double[] variances;

  /** Null unless this observation was whitened. */
  private final Observation measured;

  private final double logDeterminant;

  private Observation(ObservationOperator operator, double[] values, double[] variances) {
    this(operator, values, variances, null, 0);
  }

  private Observation(
      ObservationOperator operator,
      double[] values,
      double[] variances,
      Observation measured,
      double logDeterminant) {
    this.measured = measured;
    this.logDeterminant = logDeterminant;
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

  /** Values seen through an operator, whose errors have the covariance R; at most 2000. */
  public static Observation of(ObservationOperator operator, double[] values, Covariance errors) {
    CorrelatedErrors.checkSize(errors, operator);
    return new CorrelatedErrors(errors).observation(operator, values.clone());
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

  Observation whitened(Whitening whitening) {
    double[] white = values.clone();
    whitening.apply(white);
    double[] ones = new double[white.length];
    Arrays.fill(ones, 1);
    return new Observation(whitening.after(operator), white, ones, this, whitening.logDeterminant);
  }

  /**
   * The values, operator and error variances before any whitening, and so without their
   * correlations. If the errors are independent, that is this observation.
   */
  public Observation asMeasured() {
    return measured == null ? this : measured;
  }

  /** log det W: add it to a log-density of these values to get that of the measured ones. */
  public double whiteningLogDeterminant() {
    return logDeterminant;
  }

  /** The same {@link #values}, explained by another operator of the same size. */
  public Observation through(ObservationOperator other) {
    Checks.length("The observation", values, other.size());
    return new Observation(other, values, variances, measured, logDeterminant);
  }

  /** This observation with an operator that reads a model's whole state; for one thread. */
  public Observation ofOutput(Model model) {
    return model.hasHiddenState() ? through(operator.ofOutput(model)) : this;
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
    Checks.require(
        measured == null,
        "Observation %d mixes values whose errors are correlated: ask asMeasured() for the variable.",
        j);
    throw new IllegalArgumentException(
        "Observation "
            + j
            + " is not of one variable: use ObservationOperator.select or Observations.at.");
  }

  /**
   * What value {@code j} is a reading of, whichever others are missing: its state variable if the
   * operator selects variables, and else its row of the whole operator.
   */
  public int source(int j) {
    ObservationOperator read = asMeasured().operator;
    if (read instanceof Selection selection) {
      return selection.index(j);
    }
    return read instanceof PartialOperator partial ? partial.row(j) : j;
  }

  @Override
  public String toString() {
    return "Observation of " + values.length + " values";
  }
}
