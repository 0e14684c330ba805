package org.assimilab.labs.enkf;

import static org.assimilab.labs.Matrices.kalmanGain;
import static org.assimilab.labs.Matrices.matrix;
import static org.assimilab.labs.Matrices.randomCovariance;
import static org.assimilab.labs.Matrices.randomMatrix;
import static org.assimilab.math.Seeds.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.assimilab.filter.Localisation;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Tendency;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.ejml.simple.SimpleMatrix;

/** The exercises of {@code notebooks/labs/3-enkf.ipynb}. An ensemble has one member a row. */
public final class EnkfLab {
  /** A matrix from an ensemble. */
  public interface Statistic {
    /** The matrix. */
    SimpleMatrix of(SimpleMatrix members);
  }

  /** Noisy copies of the observations. */
  public interface Perturbation {
    /** {@code count} rows, each y plus independent errors of this variance. */
    SimpleMatrix of(double[] y, double variance, int count, RandomGenerator random);
  }

  /** The analysis of the stochastic EnKF. */
  public interface EnsembleUpdate {
    /** The members after each has met its own row of {@code y}. */
    SimpleMatrix of(
        SimpleMatrix members, SimpleMatrix y, SimpleMatrix p, SimpleMatrix h, SimpleMatrix r);
  }

  /** A change to a matrix, with one setting. */
  public interface Adjustment {
    /** The changed matrix. */
    SimpleMatrix of(SimpleMatrix matrix, double setting);
  }

  private static final SimpleMatrix THREE_MEMBERS = matrix(3, 1, 10, 2, 14, 3, 12);

  public static final Lab LAB = Lab.of("3-enkf", EnkfLab.class);

  public static final Exercise<Statistic> COVARIANCE =
      LAB.exercise("COVARIANCE", Statistic.class, "E")
          .example(THREE_MEMBERS)
          .random(random -> List.of(randomMatrix(random, random.nextInt(4, 7), 3)))
          .mistake(
              "You divide by N. The mean comes from the same members, so divide by N − 1.",
              e -> covariance(e).scale(1 - 1.0 / e.getNumRows()))
          .mistake(
              "You multiply the members themselves. Take their mean away first.",
              e -> e.transpose().mult(e).divide(e.getNumRows() - 1))
          .mistake(
              "That is N × N, member against member. The transpose belongs on the first A.",
              e -> e.minus(mean(e)).mult(e.minus(mean(e)).transpose()).divide(e.getNumRows() - 1))
          .mistake(
              "You count the columns, which are variables. N is the number of rows.",
              e -> covariance(e).scale((e.getNumRows() - 1.0) / (e.getNumCols() - 1)))
          .solution(EnkfLab::covariance);

  public static final Exercise<Perturbation> PERTURB =
      LAB.exercise("PERTURB", Perturbation.class, "y", "variance", "count", "random")
          .demand(code -> judge(code, new double[] {10, -20}, 4))
          .demand(code -> judge(code, new double[] {1, 2, 3}, 0.09))
          .solution(
              (y, variance, count, random) ->
                  new SimpleMatrix(
                      Ensemble.around(y, Math.sqrt(variance), count, random).states()));

  public static final Exercise<EnsembleUpdate> ANALYSE =
      LAB.exercise("ANALYSE", EnsembleUpdate.class, "E", "Y", "P", "H", "R")
          .example(
              THREE_MEMBERS,
              matrix(3, 5, 4, 6),
              covariance(THREE_MEMBERS),
              matrix(1, 1, 0),
              matrix(1, 1))
          .random(
              random ->
                  List.of(
                      randomMatrix(random, 4, 3),
                      randomMatrix(random, 4, 2),
                      randomCovariance(random, 3),
                      randomMatrix(random, 2, 3),
                      randomCovariance(random, 2)))
          .mistake(
              "Your members move away from the observations. The innovations are Y − E Hᵀ.",
              (e, y, p, h, r) -> e.scale(2).minus(analyse(e, y, p, h, r)))
          .mistake(
              "You return only the corrections. Add them to E.",
              (e, y, p, h, r) -> analyse(e, y, p, h, r).minus(e))
          .mistake(
              "R is missing from the gain, so the observations are taken for exact.",
              (e, y, p, h, r) -> analyse(e, y, p, h, r.scale(0)))
          .mistake(
              "You compute the covariance from E. Use the P that is given: later we will hand"
                  + " in a better one.",
              (e, y, p, h, r) -> analyse(e, y, covariance(e), h, r))
          .solution(EnkfLab::analyse);

  public static final Exercise<Adjustment> INFLATE =
      LAB.exercise("INFLATE", Adjustment.class, "E", "factor")
          .example(THREE_MEMBERS, 2.0)
          .random(random -> List.of(randomMatrix(random, 5, 3), random.nextDouble(1, 1.5)))
          .mistake(
              "You stretch the members from 0, which moves their mean. Stretch the anomalies.",
              SimpleMatrix::scale)
          .mistake(
              "You return the anomalies alone. Put the mean back.",
              (e, factor) -> inflate(e, factor).minus(mean(e)))
          .mistake(
              "You multiply the variance by the factor. Here it multiplies the anomalies, and so"
                  + " the standard deviation.",
              (e, factor) -> inflate(e, Math.sqrt(factor)))
          .mistake(
              "You add the stretched anomalies to the members. Add them to the mean.",
              (e, factor) -> inflate(e, factor + 1))
          .solution(EnkfLab::inflate);

  public static final Exercise<Adjustment> LOCALISE =
      LAB.exercise("LOCALISE", Adjustment.class, "P", "radius")
          .example(SimpleMatrix.ones(4, 4), 1.0)
          .random(
              random ->
                  List.of(randomCovariance(random, random.nextInt(5, 9)), random.nextDouble(1, 3)))
          .mistake(
              "Your sites lie on a line. On a ring the first and the last are neighbours: take"
                  + " the shorter way round.",
              (p, radius) -> p.elementMult(weights(p, Localisation.gaussian(radius).onLine())))
          .mistake(
              "That is a matrix product. Multiply element by element, with elementMult.",
              (p, radius) -> p.mult(weights(p, Localisation.gaussian(radius))))
          .mistake(
              "You return the weights alone. Multiply each by its element of P.",
              (p, radius) -> weights(p, Localisation.gaussian(radius)))
          .mistake(
              "The 2 in the exponent is missing, so your weights fall too fast.",
              (p, radius) ->
                  p.elementMult(weights(p, Localisation.gaussian(radius)).elementPower(2)))
          .solution((p, radius) -> p.elementMult(weights(p, Localisation.gaussian(radius))));

  public static final Exercise<Tendency> AUGMENT =
      LAB.exercise("AUGMENT", Tendency.class, "state", "rate")
          .writes("rate")
          .example(new double[] {1, 2, 3, 4, 10}, new double[5])
          .random(
              random -> {
                int size = random.nextInt(5, 9);
                return List.of(gaussian(random, size), new double[size]);
              })
          .demand(EnkfLab::setsTheLastRate)
          .mistake(
              "Your forcing is always 8. Each member must use its own, the last value of state.",
              (state, rate) -> ring(state, state.length - 1, 8, rate))
          .mistake(
              "Your ring runs through F. It has n sites, one fewer than the state has values.",
              (state, rate) -> ring(state, state.length, state[state.length - 1], rate))
          .mistake(
              "The last rate is how fast F changes, not F itself. It is 0.",
              (state, rate) -> {
                augmented(state, rate);
                rate[rate.length - 1] = state[state.length - 1];
              })
          .solution(EnkfLab::augmented);

  private EnkfLab() {}

  private static SimpleMatrix covariance(SimpleMatrix members) {
    return new SimpleMatrix(Ensemble.wrap(members.toArray2()).covariance());
  }

  private static SimpleMatrix inflate(SimpleMatrix members, double factor) {
    Ensemble ensemble = Ensemble.wrap(members.toArray2());
    ensemble.inflate(factor);
    return new SimpleMatrix(ensemble.states());
  }

  /** The mean in every row. */
  private static SimpleMatrix mean(SimpleMatrix members) {
    int count = members.getNumRows();
    return SimpleMatrix.filled(count, count, 1.0 / count).mult(members);
  }

  private static SimpleMatrix analyse(
      SimpleMatrix e, SimpleMatrix y, SimpleMatrix p, SimpleMatrix h, SimpleMatrix r) {
    return e.plus(y.minus(e.mult(h.transpose())).mult(kalmanGain(p, h, r).transpose()));
  }

  private static SimpleMatrix weights(SimpleMatrix p, Localisation localisation) {
    int size = p.getNumRows();
    SimpleMatrix weights = new SimpleMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        weights.set(i, j, localisation.weight(i, j, size));
      }
    }
    return weights;
  }

  private static void augmented(double[] state, double[] rate) {
    ring(state, state.length - 1, state[state.length - 1], rate);
  }

  private static void ring(double[] state, int sites, double forcing, double[] rate) {
    Lorenz96.standard().size(sites).forcing(forcing).tendency(Arrays.copyOf(state, sites), rate);
    rate[rate.length - 1] = 0;
  }

  private static Optional<String> setsTheLastRate(Tendency code) {
    double[] rate = {9, 9, 9, 9, 9};
    code.evaluate(new double[] {1, 2, 3, 4, 10}, rate);
    return rate[4] == 0
        ? Optional.empty()
        : Optional.of("Set the last rate to 0 yourself: the array may hold old values.");
  }

  /**
   * Any order of drawing is right, so this judges statistics, with margins of 7 standard errors.
   */
  private static Optional<String> judge(Perturbation code, double[] y, double variance) {
    int count = 10_000;
    SimpleMatrix rows = code.of(y, variance, count, Seeds.stream(1, "perturbations"));
    if (rows.getNumRows() != count || rows.getNumCols() != y.length) {
      return Optional.of(
          Text.format(
              "Your result is %d × %d, but should be %d × %d: a row for each member.",
              rows.getNumRows(), rows.getNumCols(), count, y.length));
    }
    Ensemble drawn = Ensemble.wrap(rows.toArray2());
    double[][] found = drawn.covariance();
    for (int j = 0; j < y.length; j++) {
      String fault = fault(drawn.mean()[j] - y[j], found[j][j], variance);
      if (!fault.isEmpty()) {
        return Optional.of(
            Text.format(
                "%s For y[%d] = %s and the variance %s, your values have the mean %.2f and the"
                    + " variance %.4f.",
                fault, j, Text.number(y[j]), Text.number(variance), drawn.mean()[j], found[j][j]));
      }
    }
    if (Math.abs(found[0][1]) > 0.07 * variance) {
      return Optional.of("A member's observations share one error. Draw anew for every element.");
    }
    return rows.isIdentical(code.of(y, variance, count, Seeds.stream(1, "perturbations")), 0)
        ? Optional.empty()
        : Optional.of("Draw from the random that is given, so that a run can be repeated.");
  }

  private static String fault(double bias, double found, double variance) {
    if (found < 1e-12) {
      return "All members get the same value. Draw anew for every element.";
    }
    if (Math.abs(found / (variance * variance) - 1) < 0.1) {
      return "You use the variance as a standard deviation: scale the noise by its square root.";
    }
    if (Math.abs(bias) > 0.07 * Math.sqrt(found)) {
      return "Your values are not centred on y. Add noise of mean 0, nextGaussian(), to y.";
    }
    return Math.abs(found / variance - 1) > 0.1 ? "Your noise has the wrong size." : "";
  }
}
