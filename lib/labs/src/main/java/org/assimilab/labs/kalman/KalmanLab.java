package org.assimilab.labs.kalman;

import static org.assimilab.labs.Matrices.kalmanGain;
import static org.assimilab.labs.Matrices.matrix;
import static org.assimilab.labs.Matrices.randomCovariance;
import static org.assimilab.labs.Matrices.randomMatrix;
import static org.assimilab.math.Seeds.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.labs.Matrices;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.ejml.simple.SimpleMatrix;
import smile.stat.distribution.GaussianDistribution;

/** The exercises of {@code notebooks/labs/2-kalman.ipynb}. */
public final class KalmanLab {
  /** A density with two parameters. */
  public interface Density {
    /** Its value at x. */
    double at(double x, double mean, double variance);
  }

  /** Bayes' rule on an even grid. */
  public interface GridRule {
    /** The posterior density at points {@code dx} apart. */
    double[] posterior(double[] prior, double[] likelihood, double dx);
  }

  /** The analysis of one variable. */
  public interface ScalarUpdate {
    /** The mean and the variance after observing y with the error variance r. */
    double[] of(double mean, double variance, double y, double r);
  }

  /** One matrix from three. */
  public interface MatrixFormula {
    /** The matrix. */
    SimpleMatrix of(SimpleMatrix a, SimpleMatrix b, SimpleMatrix c);
  }

  /** The Kalman filter of a level that wanders by the variance q in each step. */
  public interface LevelFilter {
    /** The analyses' means in row 0 and variances in row 1, from a prior for the first time. */
    double[][] run(double[] y, double mean, double variance, double q, double r);
  }

  /** How probable a filter found its observations. */
  public interface Evidence {
    /** The log-likelihood of innovations that were expected to have these variances. */
    double of(double[] innovations, double[] variances);
  }

  public static final Lab LAB = Lab.of("2-kalman", KalmanLab.class);

  public static final Exercise<Density> GAUSSIAN =
      LAB.exercise("GAUSSIAN", Density.class, "x", "mean", "variance")
          .example(3.0, 1.0, 4.0)
          .random(random -> List.of(random.nextGaussian(), random.nextGaussian(), positive(random)))
          .mistake(
              "You take the variance for a standard deviation. It is σ² already: do not square it.",
              (x, mean, variance) -> density(x, mean, variance * variance))
          .mistake(
              "The factor in front, 1 / √(2π variance), is missing. It makes the area 1.",
              (x, mean, variance) -> density(x, mean, variance) / density(0, 0, variance))
          .mistake(
              "Your exponent multiplies by the variance. Brackets help: a / 2 * b is not"
                  + " a / (2 * b).",
              (x, mean, variance) -> density(x, mean, 1 / variance) / variance)
          .mistake(
              "Your exponent is always 0. In Java 1 / 2 is 0: write 0.5.",
              (x, mean, variance) -> density(0, 0, variance))
          .solution(KalmanLab::density);

  public static final Exercise<GridRule> BAYES =
      LAB.exercise("BAYES", GridRule.class, "prior", "likelihood", "dx")
          .example(new double[] {0.5, 1, 0.5}, new double[] {0, 1, 6}, 0.5)
          .random(
              random -> {
                int size = random.nextInt(4, 7);
                return List.of(positives(random, size), positives(random, size), positive(random));
              })
          .mistake(
              "Your product is right, but its area is not 1. Divide by its sum times dx.",
              (prior, likelihood, dx) -> pairwise(prior, likelihood, (a, b) -> a * b))
          .mistake(
              "Your values add up to 1. A density's area is 1, and that is its sum times dx.",
              (prior, likelihood, dx) -> posterior(prior, likelihood, 1))
          .mistake(
              "You add the prior and the likelihood. Bayes' rule multiplies them.",
              (prior, likelihood, dx) -> normalised(pairwise(prior, likelihood, Double::sum), dx))
          .solution(KalmanLab::posterior);

  public static final Exercise<ScalarUpdate> UPDATE =
      LAB.exercise("UPDATE", ScalarUpdate.class, "mean", "variance", "y", "r")
          .example(10.0, 4.0, 15.0, 1.0)
          .random(
              random ->
                  List.of(
                      random.nextGaussian(),
                      positive(random),
                      random.nextGaussian(),
                      positive(random)))
          .mistake(
              "Your weights are swapped. The less certain the prior, the more the observation"
                  + " counts: the prior's variance is on top.",
              (mean, variance, y, r) -> moved(mean, variance, y, r / (variance + r)))
          .mistake(
              "You square the variances, as if they were standard deviations.",
              (mean, variance, y, r) ->
                  moved(mean, variance, y, variance * variance / (variance * variance + r * r)))
          .mistake(
              "Your mean moves away from the observation. The innovation is y − mean.",
              (mean, variance, y, r) -> update(mean, variance, 2 * mean - y, r))
          .mistake(
              "Your mean is right, but the variance must shrink too.",
              (mean, variance, y, r) -> new double[] {update(mean, variance, y, r)[0], variance})
          .solution(KalmanLab::update);

  public static final Exercise<MatrixFormula> FORECAST =
      LAB.exercise("FORECAST", MatrixFormula.class, "M", "P", "Q")
          .example(matrix(2, 1, 1, 0, 1), matrix(2, 1, 0, 0, 4), matrix(2, 0.5, 0, 0, 0.5))
          .random(
              random ->
                  List.of(
                      randomMatrix(random, 3, 3),
                      randomCovariance(random, 3),
                      randomCovariance(random, 3)))
          .mistake(
              "A transpose is missing: M P M is not even symmetric.",
              (m, p, q) -> m.mult(p).mult(m).plus(q))
          .mistake(
              "The transpose is on the wrong side: it belongs on the M to the right of P.",
              (m, p, q) -> forecast(m.transpose(), p, q))
          .mistake(
              "Q is missing. Without it the filter takes its model for perfect.",
              (m, p, q) -> forecast(m, p, q.scale(0)))
          .mistake(
              "M acts only once. A covariance is a product of two errors, and M acts on each.",
              (m, p, q) -> m.mult(p).plus(q))
          .solution(KalmanLab::forecast);

  public static final Exercise<MatrixFormula> GAIN =
      LAB.exercise("GAIN", MatrixFormula.class, "P", "H", "R")
          .example(matrix(2, 4, 2, 2, 3), matrix(1, 1, 0), matrix(1, 1))
          .random(
              random ->
                  List.of(
                      randomCovariance(random, 3),
                      randomMatrix(random, 2, 3),
                      randomCovariance(random, 2)))
          .mistake(
              "R is missing. Without it the filter takes the observations for exact.",
              (p, h, r) -> kalmanGain(p, h, r.scale(0)))
          .mistake(
              "You multiply by H P Hᵀ + R. It takes the place of a denominator: invert it.",
              (p, h, r) -> p.mult(h.transpose()).mult(forecast(h, p, r)))
          .solution(Matrices::kalmanGain);

  public static final Exercise<LevelFilter> FILTER =
      LAB.exercise("FILTER", LevelFilter.class, "y", "mean", "variance", "q", "r")
          .example(new double[] {4, 8}, 0.0, 2.0, 1.0, 2.0)
          .random(
              random ->
                  List.of(
                      gaussian(random, random.nextInt(3, 7)),
                      random.nextGaussian(),
                      positive(random),
                      positive(random),
                      positive(random)))
          .mistake(
              "You never add q, so the variance only shrinks and the filter stops listening.",
              (y, mean, variance, q, r) -> filter(y, mean, variance, 0, r))
          .mistake(
              "You add q before the first observation. The given prior is for that very time:"
                  + " update first, and add q afterwards.",
              (y, mean, variance, q, r) -> filter(y, mean, variance + q, q, r))
          .mistake(
              "You store the variance after adding q, which is the next forecast's. Store it"
                  + " before.",
              (y, mean, variance, q, r) -> {
                double[][] result = filter(y, mean, variance, q, r);
                Arrays.setAll(result[1], k -> result[1][k] + q);
                return result;
              })
          .mistake(
              "Every step starts from the first mean. Carry each analysis on to the next step.",
              (y, mean, variance, q, r) -> {
                double[][] result = filter(y, mean, variance, q, r);
                Arrays.setAll(result[0], k -> mean + result[1][k] / r * (y[k] - mean));
                return result;
              })
          .solution(KalmanLab::filter);

  public static final Exercise<Evidence> LIKELIHOOD =
      LAB.exercise("LIKELIHOOD", Evidence.class, "innovations", "variances")
          .example(new double[] {0, 2}, new double[] {1, 4})
          .example(new double[] {40, 1}, new double[] {1, 2})
          .random(random -> List.of(gaussian(random, 4), positives(random, 4)))
          .mistake(
              "The term ln(2π s) is missing. Without it the vaguest forecast would always win.",
              (d, s) -> sum(d, s, (a, b) -> -0.5 * a * a / b))
          .mistake(
              "Only the 2π is missing. That moves no maximum, but other programs include it.",
              (d, s) -> sum(d, s, (a, b) -> -0.5 * (Math.log(b) + a * a / b)))
          .mistake(
              "You divide by s², as if s were a standard deviation. It is a variance.",
              (d, s) -> sum(d, s, (a, b) -> -0.5 * (Math.log(2 * Math.PI * b) + a * a / b / b)))
          .solution((d, s) -> sum(d, s, (a, b) -> normal(0, b).logp(a)));

  private KalmanLab() {}

  private static double positive(RandomGenerator random) {
    return random.nextDouble(0.3, 3);
  }

  private static double[] positives(RandomGenerator random, int count) {
    return random.doubles(count, 0.3, 3).toArray();
  }

  private static GaussianDistribution normal(double mean, double variance) {
    return new GaussianDistribution(mean, Math.sqrt(variance));
  }

  private static double density(double x, double mean, double variance) {
    return normal(mean, variance).p(x);
  }

  private static double[] pairwise(double[] a, double[] b, DoubleBinaryOperator combine) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> combine.applyAsDouble(a[i], b[i]))
        .toArray();
  }

  private static double sum(double[] a, double[] b, DoubleBinaryOperator term) {
    return Arrays.stream(pairwise(a, b, term)).sum();
  }

  private static double[] normalised(double[] values, double dx) {
    double area = Arrays.stream(values).sum() * dx;
    return Arrays.stream(values).map(value -> value / area).toArray();
  }

  private static double[] posterior(double[] prior, double[] likelihood, double dx) {
    return normalised(pairwise(prior, likelihood, (a, b) -> a * b), dx);
  }

  private static double[] moved(double mean, double variance, double y, double gain) {
    return new double[] {mean + gain * (y - mean), (1 - gain) * variance};
  }

  private static double[] update(double mean, double variance, double y, double r) {
    return moved(mean, variance, y, variance / (variance + r));
  }

  private static SimpleMatrix forecast(SimpleMatrix m, SimpleMatrix p, SimpleMatrix q) {
    return m.mult(p).mult(m.transpose()).plus(q);
  }

  private static double[][] filter(double[] y, double mean, double variance, double q, double r) {
    double[][] result = new double[2][y.length];
    double[] belief = {mean, variance};
    for (int k = 0; k < y.length; k++) {
      belief = update(belief[0], belief[1], y[k], r);
      result[0][k] = belief[0];
      result[1][k] = belief[1];
      belief[1] += q;
    }
    return result;
  }
}
