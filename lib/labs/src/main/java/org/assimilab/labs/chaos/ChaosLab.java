package org.assimilab.labs.chaos;

import static org.assimilab.math.Seeds.gaussian;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Tendency;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.assimilab.score.Scores;
import smile.math.MathEx;

/** The exercises of {@code notebooks/labs/1-chaos.ipynb}. */
public final class ChaosLab {
  /** One step of length {@code dt} from {@code x}, as a new array. */
  public interface Scheme {
    /** The state after the step. */
    double[] step(Tendency f, double[] x, double dt);
  }

  /** One number from two arrays of the same length. */
  public interface OfTwo {
    /** The number. */
    double of(double[] a, double[] b);
  }

  /** How long a forecast was of use. */
  public interface Horizon {
    /** The first time at which the error is above the limit, or the last time if it never is. */
    double of(double[] times, double[] errors, double limit);
  }

  /** One number from {@code members[member][variable]}. */
  public interface Spread {
    /** The number. */
    double of(double[][] members);
  }

  private static final Tendency BUTTERFLY = Lorenz63.standard()::tendency;

  public static final Lab LAB = Lab.of("1-chaos", ChaosLab.class);

  public static final Exercise<Tendency> LORENZ =
      LAB.exercise("LORENZ", Tendency.class, "state", "rate")
          .writes("rate")
          .example(new double[] {1, 2, 3}, new double[3])
          .random(random -> List.of(gaussian(random, 3), new double[3]))
          .mistake(
              "Your β is 2: Java divides whole numbers as Python's // does. Write 8.0 / 3.",
              new Lorenz63(10, 28, 2, 0.01)::tendency)
          .mistake(
              "Your dy/dt lacks its last term, − y.",
              (state, rate) -> {
                BUTTERFLY.evaluate(state, rate);
                rate[1] += state[1];
              })
          .mistake(
              "Your dx/dt has the wrong sign: it is σ (y − x), which draws x towards y.",
              (state, rate) -> {
                BUTTERFLY.evaluate(state, rate);
                rate[0] = -rate[0];
              })
          .solution(BUTTERFLY);

  public static final Exercise<Scheme> EULER =
      scheme("EULER")
          .mistake("The rate must be multiplied by dt.", (f, x, dt) -> plus(x, 1, rate(f, x)))
          .mistake(
              "You return only the change. Add it to x.",
              (f, x, dt) -> plus(new double[x.length], dt, rate(f, x)))
          .solution((f, x, dt) -> plus(x, dt, rate(f, x)));

  public static final Exercise<Scheme> RUNGE_KUTTA =
      scheme("RUNGE_KUTTA")
          .mistake(
              "Your four slopes weigh the same. The two from the middle count double.",
              rungeKutta(0.5, 1, 0.25, 0.25))
          .mistake(
              "Your k4 is taken in the middle of the step. It belongs at its end, x + dt k3.",
              rungeKutta(0.5, 0.5, 1.0 / 6, 1.0 / 3))
          .mistake(
              "Your k2 and k3 are taken at the end of the step. They belong half way, at dt / 2.",
              rungeKutta(1, 1, 1.0 / 6, 1.0 / 3))
          .mistake(
              "Your step goes nowhere. In Java 1 / 6 is 0: write dt / 6, or 1.0 / 6.",
              (f, x, dt) -> x)
          .solution(ChaosLab::libraryStep);

  public static final Exercise<OfTwo> DISTANCE =
      LAB.exercise("DISTANCE", OfTwo.class, "a", "b")
          .example(new double[] {1, 2}, new double[] {2, 9})
          .random(
              random -> {
                int size = random.nextInt(3, 9);
                return List.of(gaussian(random, size), gaussian(random, size));
              })
          .mistake(
              "That is the Euclidean distance. Divide the sum by the number of variables, so that"
                  + " large and small models compare.",
              (a, b) -> Scores.rmse(a, b) * Math.sqrt(a.length))
          .mistake(
              "You divide after taking the root. Take the mean first, and then its root.",
              (a, b) -> Scores.rmse(a, b) / Math.sqrt(a.length))
          .mistake(
              "You divide by n − 1. No mean is estimated here, so divide by n.",
              (a, b) -> Scores.rmse(a, b) * Math.sqrt(a.length / (a.length - 1.0)))
          .solution(Scores::rmse);

  public static final Exercise<OfTwo> GROWTH_RATE =
      LAB.exercise("GROWTH_RATE", OfTwo.class, "times", "errors")
          .example(new double[] {0, 1, 2}, new double[] {1, Math.E, Math.E * Math.E})
          .random(ChaosLab::growingErrors)
          .mistake(
              "You fit the errors themselves. It is their logarithm that lies on a line.",
              ChaosLab::slope)
          .mistake(
              "You use the logarithm to base 10. The natural one is Math.log.",
              (times, errors) -> slope(times, map(errors, Math::log10)))
          .mistake(
              "You use the first and last points alone. Fit a line to all of them.",
              (times, errors) ->
                  Math.log(errors[errors.length - 1] / errors[0])
                      / (times[times.length - 1] - times[0]))
          .solution((times, errors) -> slope(times, map(errors, Math::log)));

  public static final Exercise<Horizon> HORIZON =
      LAB.exercise("HORIZON", Horizon.class, "times", "errors", "limit")
          .example(new double[] {0, 0.5, 1, 1.5, 2}, new double[] {0.1, 0.4, 3, 0.8, 5}, 1.0)
          .example(new double[] {0, 2, 4}, new double[] {0.1, 0.2, 0.3}, 1.0)
          .example(new double[] {1, 2, 3}, new double[] {7, 1, 8}, 5.0)
          .example(new double[] {0, 3, 6, 9}, new double[] {1, 2, 3, 4}, 2.0)
          .mistake(
              "You return the index k. The horizon is the time, times[k].",
              (times, errors, limit) -> {
                int k = firstAbove(errors, limit);
                return k < 0 ? times[times.length - 1] : k;
              })
          .mistake(
              "An error that equals the limit is not yet above it: use >, not >=.",
              (times, errors, limit) -> horizon(times, errors, Math.nextDown(limit)))
          .mistake(
              "You find the last time above the limit. Return at the first: a forecast that comes"
                  + " back does so by luck.",
              (times, errors, limit) ->
                  times[
                      IntStream.range(0, times.length)
                          .filter(k -> errors[k] > limit)
                          .max()
                          .orElse(times.length - 1)])
          .solution(ChaosLab::horizon);

  public static final Exercise<Spread> SPREAD =
      LAB.exercise("SPREAD", Spread.class, "members")
          .example((Object) new double[][] {{1, 10}, {2, 17}, {3, 24}})
          .random(
              random ->
                  Collections.singletonList(
                      Ensemble.around(gaussian(random, 3), 2, random.nextInt(4, 9), random)
                          .states()))
          .mistake(
              "You divide by N. The mean comes from the same members, so divide by N − 1.",
              members -> spread(members) * Math.sqrt(1 - 1.0 / members.length))
          .mistake(
              "That is a variance. The spread is a standard deviation: take the square root.",
              members -> Math.pow(spread(members), 2))
          .mistake(
              "You add up the variables' variances. Take their mean, as the RMSE does.",
              members -> spread(members) * Math.sqrt(members[0].length))
          .mistake(
              "You average standard deviations. Average the variances, and take the root last.",
              members ->
                  Arrays.stream(Ensemble.of(members).variance()).map(Math::sqrt).sum()
                      / members[0].length)
          .solution(ChaosLab::spread);

  private ChaosLab() {}

  private static Exercise.Builder<Scheme> scheme(String name) {
    Tendency decay = (x, rate) -> Arrays.setAll(rate, i -> -x[i]);
    return LAB.exercise(name, Scheme.class, "f", "x", "dt")
        .example(decay, new double[] {1, 2, 4}, 0.5)
        .example(decay, new double[] {3, 1, 4, 1, 5}, 0.1)
        .random(random -> List.of(BUTTERFLY, gaussian(random, 3), random.nextDouble(0.01, 0.1)));
  }

  private static double[] libraryStep(Tendency f, double[] x, double dt) {
    return Model.ode(x.length, dt, f).advance(x, 1);
  }

  /** A scheme of four slopes, taken at these shares of the step and given these weights. */
  private static Scheme rungeKutta(double middle, double end, double outer, double inner) {
    return (f, x, dt) -> {
      double[] k1 = rate(f, x);
      double[] k2 = rate(f, plus(x, middle * dt, k1));
      double[] k3 = rate(f, plus(x, middle * dt, k2));
      double[] k4 = rate(f, plus(x, end * dt, k3));
      return plus(plus(x, outer * dt, plus(k1, 1, k4)), inner * dt, plus(k2, 1, k3));
    };
  }

  private static double[] rate(Tendency f, double[] x) {
    double[] rate = new double[x.length];
    f.evaluate(x, rate);
    return rate;
  }

  private static double[] plus(double[] x, double factor, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + factor * y[i]).toArray();
  }

  private static double[] map(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  private static List<?> growingErrors(RandomGenerator random) {
    double[] times = random.doubles(random.nextInt(4, 7), 0, 5).sorted().toArray();
    double rate = random.nextDouble(0.5, 2);
    return List.of(times, map(times, t -> 0.01 * Math.exp(rate * t + random.nextGaussian())));
  }

  private static double slope(double[] x, double[] y) {
    return MathEx.cov(x, y) / MathEx.var(x);
  }

  private static int firstAbove(double[] errors, double limit) {
    return IntStream.range(0, errors.length).filter(k -> errors[k] > limit).findFirst().orElse(-1);
  }

  private static double horizon(double[] times, double[] errors, double limit) {
    int k = firstAbove(errors, limit);
    return times[k < 0 ? times.length - 1 : k];
  }

  private static double spread(double[][] members) {
    return Ensemble.of(members).spread();
  }
}
