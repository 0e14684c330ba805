package org.assimilab.filter;

import java.util.Arrays;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/**
 * One analysis of an ensemble as array expressions, so that it has derivatives with respect to all
 * that went into it. It gives the analyses of {@link Enkf}, {@link Etkf} and {@link Letkf}, and the
 * likelihood of the observations (Chen, Sanz-Alonso and Willett 2022).
 *
 * <p>Below, N members have n variables, and p values are observed. X and Y are the members'
 * anomalies in both spaces, a row each, and d is the innovation of the mean.
 */
public final class KalmanUpdate {
  private final Tensor members;
  private final Tensor observed;
  private final Tensor values;

  /** R as p variances, or as a matrix. */
  private final Tensor errors;

  // Null without localisation.
  private final Tensor stateWeights;
  private final Tensor observedWeights;

  private KalmanUpdate(
      Tensor members,
      Tensor observed,
      Tensor values,
      Tensor errors,
      Tensor stateWeights,
      Tensor observedWeights) {
    this.members = members;
    this.observed = observed;
    this.values = values;
    this.errors = errors;
    this.stateWeights = stateWeights;
    this.observedWeights = observedWeights;
  }

  /**
   * The update of a forecast by one time's observations.
   *
   * @param members the forecast, [N, n]
   * @param observed what each member would read, H(x), [N, p]
   * @param values what was measured, [p]
   * @param errors R: one variance for all, p variances, or a matrix [p, p]
   */
  public static KalmanUpdate of(Tensor members, Tensor observed, Tensor values, Tensor errors) {
    Checks.require(
        members.shape().length == 2 && members.length(0) >= 2,
        "The members are a %s: give [members, variables], with 2 members or more.",
        members);
    int p = values.size();
    requireShape("The observed members", observed, members.length(0), p);
    boolean matrix = errors.shape().length == 2;
    Tensor r = errors.size() == 1 && !matrix ? errors.broadcast(p) : errors;
    requireShape("The errors", r, matrix ? new int[] {p, p} : new int[] {p});
    return new KalmanUpdate(members, observed, values.reshape(p), r, null, null);
  }

  private static void requireShape(String what, Tensor x, int... shape) {
    Checks.require(
        Arrays.equals(x.shape(), shape),
        "%s are a %s: give the shape %s.",
        what,
        x,
        Arrays.toString(shape));
  }

  /**
   * With the sample covariances multiplied by weights, which may depend on a variable.
   *
   * @param toVariables between each observation and each variable, [p, n]
   * @param toObservations between the observations, [p, p]
   */
  public KalmanUpdate localised(Tensor toVariables, Tensor toObservations) {
    requireShape("The weights to the variables", toVariables, values.size(), members.length(1));
    requireShape("The weights to the observations", toObservations, values.size(), values.size());
    return new KalmanUpdate(members, observed, values, errors, toVariables, toObservations);
  }

  /** The members, [N, n], with their anomalies multiplied by a factor. */
  public static Tensor inflate(Tensor members, Tensor factor) {
    return members.mean(0).plus(anomalies(members).times(factor));
  }

  private static Tensor anomalies(Tensor rows) {
    return rows.minus(rows.mean(0));
  }

  private Tensor innovation() {
    return values.minus(observed.mean(0));
  }

  private boolean isIndependent() {
    return errors.shape().length == 1;
  }

  /** Yᵀ Z / (N - 1) for the anomalies Z of other rows, times any weights. */
  private Tensor covarianceWith(Tensor rows, Tensor weights) {
    Tensor sample =
        anomalies(observed).transpose().matmul(anomalies(rows)).divide(rows.length(0) - 1);
    return weights == null ? sample : sample.times(weights);
  }

  /** S = H C Hᵀ + R. */
  private Tensor innovationCovariance() {
    Tensor r = isIndependent() ? Tensor.identity(values.size()).times(errors) : errors;
    return covarianceWith(observed, observedWeights).plus(r);
  }

  /** log N(d; 0, S) = -(dᵀ S⁻¹ d + log det S + p log 2π) / 2. */
  public Tensor logLikelihood() {
    Tensor s = innovationCovariance();
    Tensor d = innovation();
    double constant = values.size() * Math.log(2 * Math.PI);
    return d.matmul(s.solve(d)).plus(s.logDeterminant()).plus(constant).times(-0.5);
  }

  /**
   * The stochastic EnKF's analysis: each member moves by C Hᵀ S⁻¹ (y + e - H x).
   *
   * @param draws from N(0, 1), [N, p]. They are centred, and scaled by the root of R, to give e
   */
  public Tensor enkf(Tensor draws) {
    requireShape("The draws", draws, observed.shape());
    Tensor centred = anomalies(draws);
    Tensor e = isIndependent() ? centred.times(errors.sqrt()) : centred.matmul(errors.root());
    Tensor solved = innovationCovariance().solve(values.plus(e).minus(observed).transpose());
    return members.plus(solved.transpose().matmul(covarianceWith(members, stateWeights)));
  }

  /**
   * The ETKF's analysis (Hunt, Kostelich and Szunyogh 2007). With P = ((N - 1) I + Y R⁻¹ Yᵀ)⁻¹, the
   * members are the mean plus (P Y R⁻¹ d + √((N - 1) P)) X. If localised, it is the LETKF: each
   * variable has its own P, with R⁻¹ multiplied by that variable's weights.
   */
  public Tensor etkf() {
    Checks.require(
        stateWeights == null || isIndependent(),
        "A localised ETKF needs independent errors: give R as variances, or use enkf.");
    int count = members.length(0);
    Tensor y = anomalies(observed);
    Tensor scaled = isIndependent() ? y.divide(errors) : errors.solve(y.transpose()).transpose();
    // One problem for the whole state, or one for each variable.
    Tensor x = anomalies(members).newAxis(0);
    scaled = scaled.newAxis(0);
    if (stateWeights != null) {
      scaled = scaled.times(stateWeights.transpose().newAxis(1));
      x = anomalies(members).transpose().newAxis(-1);
    }
    Tensor precision = scaled.matmul(y.transpose()).plus(Tensor.identity(count).times(count - 1));
    Tensor mean = precision.solve(scaled.matmul(innovation())).newAxis(1).matmul(x);
    Tensor moved = mean.plus(precision.divide(count - 1).root().solve(x));
    Tensor rows = stateWeights == null ? moved.row(0) : moved.reshape(-1, count).transpose();
    return members.mean(0).plus(rows);
  }

  @Override
  public String toString() {
    return "Update of %d members by %d observations".formatted(members.length(0), values.size());
  }
}
