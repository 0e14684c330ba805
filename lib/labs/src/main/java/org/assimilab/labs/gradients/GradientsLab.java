package org.assimilab.labs.gradients;

import static org.assimilab.labs.Matrices.randomRows;
import static org.assimilab.math.Seeds.gaussian;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.random.RandomGenerator;
import org.assimilab.diff.Tensor;
import org.assimilab.filter.KalmanUpdate;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;

/** The exercises of {@code notebooks/labs/7-gradients.ipynb}. */
public final class GradientsLab {
  /** The logistic map x ← r x (1 - x), differentiated forwards. */
  public interface Forwards {
    /** The derivative of the last state with respect to r. */
    double slope(double r, double x, int steps);
  }

  /** The same map, differentiated backwards. */
  public interface Backwards {
    /** The derivative of the last of these states with respect to each of them. */
    double[] slopes(double r, double[] states);
  }

  /** An expression of an array and a number. */
  public interface WithNumber {
    /** Its value, in the array's shape. */
    Tensor of(Tensor x, Tensor number);
  }

  /** One cycle of the Kalman filter for a random walk. */
  public interface KalmanStep {
    /** The next mean and variance, from the last ones, an observation, Q and R. */
    Tensor next(Tensor estimate, Tensor y, Tensor q, Tensor r);
  }

  public static final Lab LAB = Lab.of("7-gradients", GradientsLab.class);

  public static final Exercise<Forwards> FORWARDS =
      LAB.exercise("FORWARDS", Forwards.class, "r", "x", "steps")
          .example(2.0, 0.25, 2)
          .random(
              random ->
                  List.of(
                      random.nextDouble(2.5, 3.8),
                      random.nextDouble(0.1, 0.9),
                      random.nextInt(3, 9)))
          .mistake(
              "That is the last step's share alone. What r did in earlier steps is carried on by the slope r (1 - 2x).",
              (r, x, steps) -> forwards(r, x, steps, (before, after) -> before, 0))
          .mistake(
              "You use x after the step. Both derivatives are taken at the x that goes into it.",
              (r, x, steps) -> forwards(r, x, steps, (before, after) -> after, 1))
          .solution((r, x, steps) -> forwards(r, x, steps, (before, after) -> before, 1));

  public static final Exercise<Backwards> BACKWARDS =
      LAB.exercise("BACKWARDS", Backwards.class, "r", "states")
          .example(2.0, new double[] {0.25, 0.375, 0.46875})
          .random(
              random ->
                  List.of(
                      random.nextDouble(2.5, 3.8), random.doubles(random.nextInt(4, 8)).toArray()))
          .mistake(
              "You take each step's slope at the state that comes out. Take it at states[k], which goes in.",
              (r, states) -> backwards(r, states, 1))
          .solution((r, states) -> backwards(r, states, 0));

  public static final Exercise<WithNumber> TENDENCY =
      LAB.exercise("TENDENCY", WithNumber.class, "x", "forcing")
          .example(Tensor.of(new double[] {1, 2, 3, 4, 5}), Tensor.of(8))
          .random(
              random ->
                  List.of(Tensor.of(gaussian(random, random.nextInt(5, 9))), positive(random)))
          .mistake(
              "The ring is mirrored. x.shift(1) is the neighbour x[i + 1].",
              (x, forcing) -> advection(x, -1).minus(x).plus(forcing))
          .mistake("The damping, -x, is missing.", (x, forcing) -> advection(x, 1).plus(forcing))
          .solution((x, forcing) -> advection(x, 1).minus(x).plus(forcing));

  public static final Exercise<WithNumber> SURPRISE =
      LAB.exercise("SURPRISE", WithNumber.class, "d", "s")
          .example(Tensor.of(2), Tensor.of(4))
          .random(random -> List.of(Tensor.of(random.nextGaussian()), positive(random)))
          .mistake(
              "The logarithm of s is missing. Without it, a filter would do best by claiming to know nothing.",
              (d, s) -> d.square().divide(s).times(0.5))
          .mistake(
              "s is a variance already. Square d alone.",
              (d, s) -> d.divide(s).square().plus(s.log()).times(0.5))
          .solution((d, s) -> d.square().divide(s).plus(s.log()).times(0.5));

  public static final Exercise<KalmanStep> KALMAN =
      LAB.exercise("KALMAN", KalmanStep.class, "estimate", "y", "q", "r")
          .example(Tensor.of(new double[] {10, 2}), Tensor.of(14), Tensor.of(1), Tensor.of(1))
          .random(
              random ->
                  List.of(
                      Tensor.of(random.doubles(2, 0.5, 3).toArray()),
                      positive(random),
                      positive(random),
                      positive(random)))
          .mistake(
              "The forecast adds q to the variance, before the gain is found.",
              (estimate, y, q, r) -> kalman(estimate, y, Tensor.of(0), r))
          .solution(GradientsLab::kalman);

  public static final Exercise<WithNumber> INFLATE =
      LAB.exercise("INFLATE", WithNumber.class, "members", "factor")
          .example(Tensor.of(new double[][] {{1, 10, 0}, {3, 20, 0}}), Tensor.of(2))
          .random(
              random ->
                  List.of(Tensor.of(randomRows(random, random.nextInt(2, 5), 5)), positive(random)))
          .mistake(
              "That moves the mean too. Multiply only the members' distances from their mean.",
              Tensor::times)
          .mistake(
              "mean() is the mean of all values. mean(0) is the mean over the members, for each variable.",
              (members, factor) -> members.minus(members.mean()).times(factor).plus(members.mean()))
          .solution(KalmanUpdate::inflate);

  private GradientsLab() {}

  private static Tensor positive(RandomGenerator random) {
    return Tensor.of(random.nextDouble(0.5, 3));
  }

  private static double forwards(
      double r, double start, int steps, DoubleBinaryOperator point, double memory) {
    double x = start;
    double slope = 0;
    for (int k = 0; k < steps; k++) {
      double next = r * x * (1 - x);
      double at = point.applyAsDouble(x, next);
      slope = at * (1 - at) + memory * r * (1 - 2 * at) * slope;
      x = next;
    }
    return slope;
  }

  private static double[] backwards(double r, double[] states, int offset) {
    double[] slopes = new double[states.length];
    slopes[states.length - 1] = 1;
    for (int k = states.length - 2; k >= 0; k--) {
      slopes[k] = slopes[k + 1] * r * (1 - 2 * states[k + offset]);
    }
    return slopes;
  }

  private static Tensor advection(Tensor x, int east) {
    return x.shift(east).minus(x.shift(-2 * east)).times(x.shift(-east));
  }

  private static Tensor kalman(Tensor estimate, Tensor y, Tensor q, Tensor r) {
    Tensor mean = estimate.row(0);
    Tensor p = estimate.row(1).plus(q);
    Tensor gain = p.divide(p.plus(r));
    return Tensor.stack(0, mean.plus(gain.times(y.minus(mean))), gain.times(r));
  }
}
