package org.assimilab.observe;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.model.Covariance;
import org.assimilab.model.Model;
import org.assimilab.space.Space;

/**
 * What was measured at one time: values y = H(x) + error. The errors are Gaussian unless an {@link
 * ErrorModel} is given.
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
      new Observation(new Selection(new int[0]), new double[0], new double[0], Extras.NONE);

  /**
   * What most observations lack, so any of it may be null.
   *
   * @param measured this observation before its whitening
   * @param errors of each value, unless all are Gaussian
   * @param space the model's
   */
  private record Extras(
      Observation measured,
      Whitening whitening,
      List<ErrorModel> errors,
      List<String> labels,
      Space space) {
    static final Extras NONE = new Extras(null, null, null, null, null);
  }

  private final ObservationOperator operator;
  private final double[] values;
  private final double[] variances;
  private final Extras extras;

  private Observation(
      ObservationOperator operator, double[] values, double[] variances, Extras extras) {
    this.operator = operator;
    this.values = values;
    this.variances = variances;
    this.extras = extras;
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

  /** Values seen through an operator, with independent errors of this distribution. */
  public static Observation of(ObservationOperator operator, double[] values, ErrorModel errors) {
    return of(operator, values, Collections.nCopies(values.length, errors));
  }

  /** Values seen through an operator, each with its own distribution of error. */
  public static Observation of(
      ObservationOperator operator, double[] values, List<ErrorModel> errors) {
    Checks.length("The array of observed values", values, errors.size());
    double[] variances = new double[values.length];
    Arrays.setAll(variances, j -> Double.isNaN(values[j]) ? 1 : errors.get(j).variance(values[j]));
    boolean gaussian = errors.stream().allMatch(ErrorModel::isGaussian);
    Extras extras =
        gaussian ? Extras.NONE : new Extras(null, null, List.copyOf(errors), null, null);
    return new Observation(operator, values.clone(), variances, extras).checked();
  }

  /** A time at which nothing was measured. */
  public static Observation none() {
    return NONE;
  }

  static Observation owning(ObservationOperator operator, double[] values, double[] variances) {
    return new Observation(operator, values, variances, Extras.NONE).checked();
  }

  private Observation checked() {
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
    return complete ? this : without(j -> Double.isNaN(values[j]));
  }

  /** This observation without the measured values whose number passes a test. */
  public Observation without(IntPredicate dropped) {
    int[] kept = IntStream.range(0, values.length).filter(dropped.negate()).toArray();
    if (kept.length == values.length) {
      return this;
    }
    if (extras.measured != null) {
      Observation fewer = extras.measured.without(dropped);
      return kept.length == 0 ? fewer : fewer.whitened(extras.whitening.keeping(kept));
    }
    return new Observation(
        PartialOperator.of(operator, kept),
        Arrays.stream(kept).mapToDouble(j -> values[j]).toArray(),
        Arrays.stream(kept).mapToDouble(j -> variances[j]).toArray(),
        new Extras(null, null, pick(extras.errors, kept), pick(extras.labels, kept), extras.space));
  }

  private static <T> List<T> pick(List<T> all, int[] kept) {
    return all == null ? null : Arrays.stream(kept).mapToObj(all::get).toList();
  }

  Observation whitened(Whitening whitening) {
    double[] white = values.clone();
    whitening.apply(white);
    double[] ones = new double[white.length];
    Arrays.fill(ones, 1);
    return new Observation(
        whitening.after(operator),
        white,
        ones,
        new Extras(this, whitening, null, extras.labels, extras.space));
  }

  /**
   * The values, operator and error variances before any whitening, and so without their
   * correlations. If the errors are independent, that is this observation.
   */
  public Observation asMeasured() {
    return extras.measured == null ? this : extras.measured;
  }

  /** log det W: add it to a log-density of these values to get that of the measured ones. */
  public double whiteningLogDeterminant() {
    return extras.whitening == null ? 0 : extras.whitening.logDeterminant;
  }

  /** The same {@link #values}, explained by another operator of the same size. */
  public Observation through(ObservationOperator other) {
    Checks.length("The observation", values, other.size());
    return new Observation(other, values, variances, extras);
  }

  /** This observation with an operator that reads a model's whole state; for one thread. */
  public Observation ofOutput(Model model) {
    return model.hasHiddenState() ? through(operator.ofOutput(model)) : this;
  }

  /** This observation, as one of a state on this space. A run does that for the model's. */
  public Observation on(Space space) {
    return with(extras.measured == null ? null : extras.measured.on(space), extras.labels, space);
  }

  /** This observation with a name, such as its station's, for each value present. */
  public Observation labelled(List<String> names) {
    Checks.length("The observation", values, names.size());
    return with(
        extras.measured == null ? null : extras.measured.labelled(names),
        List.copyOf(names),
        extras.space);
  }

  private Observation with(Observation measured, List<String> labels, Space space) {
    return new Observation(
        operator,
        values,
        variances,
        new Extras(measured, extras.whitening, extras.errors, labels, space));
  }

  /** The space in which {@link ObservationOperator#place} puts the values, if one is known. */
  public Optional<Space> space() {
    return operator.space(Optional.ofNullable(extras.space));
  }

  /** The name of value {@code j}; "" if it has none. */
  public String label(int j) {
    return extras.labels == null ? "" : extras.labels.get(j);
  }

  /** Whether every error is Gaussian. */
  public boolean isGaussian() {
    return extras.errors == null;
  }

  /** The distribution of the error of value {@code j}. */
  public ErrorModel error(int j) {
    return isGaussian() ? ErrorModel.gaussian(Math.sqrt(variances[j])) : extras.errors.get(j);
  }

  /** The log-density of the {@link #values}, if H(x) is {@code exact}. */
  public double logDensity(double[] exact) {
    double sum = 0;
    for (int j = 0; j < values.length; j++) {
      sum +=
          isGaussian()
              ? GaussianError.logDensityOf(values[j] - exact[j], Math.sqrt(variances[j]))
              : extras.errors.get(j).logDensity(values[j], exact[j]);
    }
    return sum;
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

  /** The error variance of value {@code j}: see {@link ErrorModel#variance}. */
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
        extras.measured == null,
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
