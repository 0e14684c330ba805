package org.assimilab.observe;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * How an instrument errs: the distribution of what it reads, given the exact value H(x). A twin
 * draws from it, and the particle filter and the variational methods use its density. Kalman-type
 * methods take it for a Gaussian of its {@link #variance}, and the run's status says so.
 *
 * <p>Scales and deviations are in the units of the observed values.
 */
public interface ErrorModel {
  /** The logarithm of the density of reading {@code observed}; minus infinity if it cannot be. */
  double logDensity(double observed, double exact);

  /** One reading. */
  double sample(double exact, RandomGenerator random);

  /** The variance of the Gaussian that a Kalman-type method assumes in its place. */
  double variance(double observed);

  /** The derivative of -{@link #logDensity} by the exact value; by default a central difference. */
  default double slope(double observed, double exact) {
    double step = 1e-5 * Math.sqrt(variance(observed));
    return (logDensity(observed, exact - step) - logDensity(observed, exact + step)) / (2 * step);
  }

  /**
   * The inverse variance that a variational method gives the reading near this exact value. By
   * default it is the slope over the error, as in iteratively reweighted least squares. It sets how
   * fast the minimum is reached, and not where that lies.
   */
  default double weight(double observed, double exact) {
    double usual = 1 / variance(observed);
    double secant = slope(observed, exact) / (exact - observed);
    return secant > 0 ? Math.min(secant, 1e3 * usual) : usual;
  }

  /** Whether this is {@link #gaussian}. */
  default boolean isGaussian() {
    return this instanceof GaussianError;
  }

  /** Gaussian errors of this standard deviation. */
  static ErrorModel gaussian(double deviation) {
    return new GaussianError(deviation);
  }

  /**
   * Errors of {@code scale} times Student's t, whose tails are heavier with fewer degrees of
   * freedom ν. The variance is scale² ν / (ν - 2). For ν up to 2 there is none, and Kalman-type
   * methods assume the inverse of the Fisher information, scale² (ν + 3) / (ν + 1).
   */
  static ErrorModel studentT(double degreesOfFreedom, double scale) {
    return new StudentError(degreesOfFreedom, scale);
  }

  /**
   * Huber's (1964) density: Gaussian of deviation {@code scale} up to {@code threshold} scales, and
   * exponential beyond. A usual threshold is 1.5.
   */
  static ErrorModel huber(double scale, double threshold) {
    return new HuberError(scale, threshold);
  }

  /**
   * For positive quantities: the exact value times exp(σ ε), with ε standard normal. Kalman-type
   * methods assume the deviation σ times the reading.
   *
   * @param sigma σ, about the relative error
   */
  static ErrorModel logNormal(double sigma) {
    return new LogNormalError(sigma);
  }

  /** Gaussian errors, of which this share are gross ones with a far larger deviation. */
  static ErrorModel withOutliers(double deviation, double share, double grossDeviation) {
    return new MixedError(deviation, share, grossDeviation);
  }

  /**
   * Your own density of the error, observed less exact, such as {@code e -> -Math.abs(e) / 0.5}. It
   * is normalised, drawn from and given its variance by numerical integration.
   *
   * @param scale the error's size, within a factor of 10
   * @param logDensity up to a constant
   */
  static ErrorModel of(String name, double scale, DoubleUnaryOperator logDensity) {
    return new OwnError(name, scale, logDensity);
  }
}
