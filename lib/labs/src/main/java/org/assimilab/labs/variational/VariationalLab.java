package org.assimilab.labs.variational;

import static org.assimilab.internal.Vectors.dot;
import static org.assimilab.internal.Vectors.plus;
import static org.assimilab.labs.Matrices.matrix;
import static org.assimilab.labs.Matrices.randomCovariance;
import static org.assimilab.labs.Matrices.randomMatrix;
import static org.assimilab.math.Seeds.gaussian;

import java.util.List;
import org.assimilab.model.Lorenz63;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.ejml.simple.SimpleMatrix;

/** The exercises of {@code notebooks/labs/4-variational.ipynb}. */
public final class VariationalLab {
  /** The cost function of 3D-Var. Vectors are columns. */
  public interface Cost {
    /** Its value at {@code x}. */
    double at(
        SimpleMatrix x,
        SimpleMatrix xb,
        SimpleMatrix b,
        SimpleMatrix y,
        SimpleMatrix h,
        SimpleMatrix r);
  }

  /** The gradient of a {@link Cost}. */
  public interface Gradient {
    /** Its value at {@code x}, as a column. */
    SimpleMatrix at(
        SimpleMatrix x,
        SimpleMatrix xb,
        SimpleMatrix b,
        SimpleMatrix y,
        SimpleMatrix h,
        SimpleMatrix r);
  }

  /** Any function to be minimised. */
  public interface Objective {
    /** Its value at {@code x}. */
    double at(double[] x);
  }

  /** One step of steepest descent. */
  public interface Descent {
    /** The point reached, with {@code length} halved until the cost does not rise. */
    double[] step(Objective cost, double[] x, double[] gradient, double length);
  }

  /** The gradient test. */
  public interface GradientTest {
    /** The cost's change from x to x + α d, over the change that the gradient predicts. */
    double ratio(Objective cost, double[] x, double[] gradient, double[] d, double alpha);
  }

  /** A matrix that depends on the state: the tangent of a step, or its adjoint. */
  public interface Linear {
    /** Its product with a vector, for the step that starts at {@code x}. */
    double[] times(double[] x, double[] vector);
  }

  /** The gradient of 4D-Var on Lorenz-63 with Euler steps, where the first variable is observed. */
  public interface WindowGradient {
    /** Its value at {@code x0}. {@code y[k]} is the observation after k steps. */
    double[] at(double[] x0, double[] xb, double sigmaB, double[] y, double sigmaO);
  }

  private static final double DT = 0.01;
  private static final Lorenz63 BUTTERFLY = Lorenz63.standard();
  private static final Objective BOWL = x -> dot(x, x);

  public static final Lab LAB = Lab.of("4-variational", VariationalLab.class);

  public static final Exercise<Cost> COST =
      threeDVar("COST", Cost.class)
          .mistake(
              "Your cost is twice the right one: each term has a factor ½.",
              (x, xb, b, y, h, r) -> 2 * cost(x, xb, b, y, h, r))
          .mistake(
              "You weigh by B and R. Weigh by their inverses: a large variance makes a miss cheap.",
              (x, xb, b, y, h, r) -> cost(x, xb, b.invert(), y, h, r.invert()))
          .mistake(
              "You compare y with H xb. The second term must judge the candidate x.",
              (x, xb, b, y, h, r) -> misfit(x.minus(xb), b) + misfit(y.minus(h.mult(xb)), r))
          .mistake(
              "The background's term is missing.", (x, xb, b, y, h, r) -> cost(x, x, b, y, h, r))
          .solution(VariationalLab::cost);

  public static final Exercise<Gradient> GRADIENT =
      threeDVar("GRADIENT", Gradient.class)
          .mistake(
              "The observations' term has the wrong sign. Raising H x lowers y − H x.",
              (x, xb, b, y, h, r) -> gradient(x, xb, b, y, h, r.negative()))
          .mistake(
              "You multiply by B and R. The gradient has their inverses, as the cost does.",
              (x, xb, b, y, h, r) -> gradient(x, xb, b.invert(), y, h, r.invert()))
          .mistake(
              "The ½ is gone from the gradient: it cancels the 2 that comes from the square.",
              (x, xb, b, y, h, r) -> gradient(x, xb, b, y, h, r).scale(0.5))
          .solution(VariationalLab::gradient);

  public static final Exercise<Descent> DESCENT =
      LAB.exercise("DESCENT", Descent.class, "J", "x", "gradient", "length")
          .example(BOWL, new double[] {1, 2}, new double[] {2, 4}, 0.25)
          .example(BOWL, new double[] {1, 2}, new double[] {2, 4}, 6.0)
          .random(
              random -> {
                double[] x = gaussian(random, random.nextInt(3, 6));
                return List.of(BOWL, x, plus(x, 1, x), random.nextDouble(0.1, 20));
              })
          .mistake(
              "You never shorten the step, so the cost can rise. Halve the length while it does.",
              (cost, x, gradient, length) -> plus(x, -length, gradient))
          .mistake(
              "You halve the length once at most. Use while, and not if.",
              (cost, x, gradient, length) ->
                  plus(x, rises(cost, x, gradient, length) ? -length / 2 : -length, gradient))
          .mistake(
              "You end where you began. The gradient points uphill, so step against it.",
              (cost, x, gradient, length) -> x)
          .tolerance(1e-7)
          .solution(VariationalLab::descend);

  public static final Exercise<GradientTest> GRADIENT_TEST =
      LAB.exercise("GRADIENT_TEST", GradientTest.class, "J", "x", "gradient", "d", "alpha")
          .example(BOWL, new double[] {1, 2}, new double[] {2, 4}, new double[] {1, 0}, 0.5)
          .random(
              random -> {
                int size = random.nextInt(3, 6);
                return List.of(
                    BOWL,
                    gaussian(random, size),
                    gaussian(random, size),
                    gaussian(random, size),
                    random.nextDouble(0.01, 0.5));
              })
          .mistake(
              "The predicted change lacks its factor α.",
              (cost, x, gradient, d, alpha) -> alpha * ratio(cost, x, gradient, d, alpha))
          .mistake(
              "Put brackets round the denominator: a / b * c means (a / b) * c.",
              (cost, x, gradient, d, alpha) ->
                  Math.pow(dot(gradient, d), 2) * ratio(cost, x, gradient, d, alpha))
          .mistake(
              "You step along the gradient. Step along d.",
              (cost, x, gradient, d, alpha) ->
                  ratio(cost, x, gradient, gradient, alpha)
                      * dot(gradient, gradient)
                      / dot(gradient, d))
          .solution(VariationalLab::ratio);

  public static final Exercise<Linear> TANGENT =
      linear("TANGENT", "d")
          .mistake(
              "You return only the change of d. The step starts from x, so its tangent starts from d.",
              (x, d) -> plus(tangent(x, d), -1, d))
          .mistake(
              "A product has two terms: x z changes by z dx + x dz. Your second row lacks z dx.",
              (x, d) -> plus(tangent(x, d), DT, new double[] {0, x[2] * d[0], 0}))
          .mistake(
              "A product has two terms: x y changes by y dx + x dy. Your third row lacks x dy.",
              (x, d) -> plus(tangent(x, d), -DT, new double[] {0, 0, x[0] * d[1]}))
          .mistake(
              "Your β is 2: in Java 8 / 3 divides whole numbers. Write 8.0 / 3.",
              (x, d) -> plus(tangent(x, d), DT, new double[] {0, 0, 2.0 / 3 * d[2]}))
          .solution(VariationalLab::tangent);

  public static final Exercise<Linear> ADJOINT =
      linear("ADJOINT", "s")
          .mistake(
              "That is the tangent again: the transpose is missing. Read its matrix by columns.",
              VariationalLab::tangent)
          .mistake(
              "You return only the change of s. The identity is its own transpose, so add s.",
              (x, s) -> plus(adjoint(x, s), -1, s))
          .mistake(
              "d[0] acts on all three rows of the tangent, so your first row needs s[2] as well.",
              (x, s) -> plus(adjoint(x, s), -DT, new double[] {x[1] * s[2], 0, 0}))
          .solution(VariationalLab::adjoint);

  public static final Exercise<WindowGradient> SWEEP =
      LAB.exercise("SWEEP", WindowGradient.class, "x0", "xb", "sigmaB", "y", "sigmaO")
          .example(new double[] {1, 2, 3}, new double[] {1, 0, 3}, 2.0, new double[] {3}, 0.5)
          .example(new double[] {1, 2, 3}, new double[] {1, 0, 3}, 2.0, new double[] {3, 2}, 0.5)
          .random(
              random ->
                  List.of(
                      gaussian(random, 3),
                      gaussian(random, 3),
                      random.nextDouble(1.5, 3),
                      gaussian(random, random.nextInt(4, 12)),
                      random.nextDouble(0.2, 0.8)))
          .mistake(
              "You divide by a deviation where its square, the variance, belongs.",
              (x0, xb, sigmaB, y, sigmaO) -> sweep(x0, xb, sigmaB, y, Math.sqrt(sigmaO), 1))
          .mistake(
              "You take the adjoint at the end of each step. The step from k − 1 to k is linearised at its start, the state k − 1.",
              (x0, xb, sigmaB, y, sigmaO) -> sweep(x0, xb, sigmaB, y, sigmaO, 0))
          .mistake(
              "The background's term, (x0 − xb) / σb², is missing.",
              (x0, xb, sigmaB, y, sigmaO) -> sweep(x0, x0, sigmaB, y, sigmaO, 1))
          .mistake(
              "Your misfits have the wrong sign: they are the model minus the observation.",
              (x0, xb, sigmaB, y, sigmaO) ->
                  plus(
                      sweep(x0, xb, sigmaB, y, sigmaO, 1), -2, sweep(x0, x0, sigmaB, y, sigmaO, 1)))
          .solution((x0, xb, sigmaB, y, sigmaO) -> sweep(x0, xb, sigmaB, y, sigmaO, 1));

  private VariationalLab() {}

  private static <F> Exercise.Builder<F> threeDVar(String name, Class<F> type) {
    return LAB.exercise(name, type, "x", "xb", "B", "y", "H", "R")
        .example(
            matrix(2, 3, 1),
            matrix(2, 1, 1),
            matrix(2, 4, 0, 0, 4),
            matrix(1, 5),
            matrix(1, 1, 0),
            matrix(1, 2))
        .random(
            random -> {
              int size = random.nextInt(4, 7);
              int seen = random.nextInt(2, 4);
              return List.of(
                  randomMatrix(random, size, 1),
                  randomMatrix(random, size, 1),
                  randomCovariance(random, size),
                  randomMatrix(random, seen, 1),
                  randomMatrix(random, seen, size),
                  randomCovariance(random, seen));
            });
  }

  private static Exercise.Builder<Linear> linear(String name, String vector) {
    return LAB.exercise(name, Linear.class, "x", vector)
        .example(new double[] {1, 2, 3}, new double[] {1, 0, 0})
        .example(new double[] {1, 2, 3}, new double[] {0, 1, 0})
        .example(new double[] {1, 2, 3}, new double[] {0, 0, 1})
        .random(random -> List.of(gaussian(random, 3), gaussian(random, 3)));
  }

  private static double misfit(SimpleMatrix difference, SimpleMatrix covariance) {
    return difference.dot(covariance.solve(difference)) / 2;
  }

  private static double cost(
      SimpleMatrix x,
      SimpleMatrix xb,
      SimpleMatrix b,
      SimpleMatrix y,
      SimpleMatrix h,
      SimpleMatrix r) {
    return misfit(x.minus(xb), b) + misfit(y.minus(h.mult(x)), r);
  }

  private static SimpleMatrix gradient(
      SimpleMatrix x,
      SimpleMatrix xb,
      SimpleMatrix b,
      SimpleMatrix y,
      SimpleMatrix h,
      SimpleMatrix r) {
    return b.solve(x.minus(xb)).minus(h.transpose().mult(r.solve(y.minus(h.mult(x)))));
  }

  private static boolean rises(Objective cost, double[] x, double[] gradient, double length) {
    return cost.at(plus(x, -length, gradient)) > cost.at(x);
  }

  private static double[] descend(Objective cost, double[] x, double[] gradient, double length) {
    double tried = length;
    while (rises(cost, x, gradient, tried)) {
      tried /= 2;
    }
    return plus(x, -tried, gradient);
  }

  private static double ratio(
      Objective cost, double[] x, double[] gradient, double[] d, double alpha) {
    return (cost.at(plus(x, alpha, d)) - cost.at(x)) / (alpha * dot(gradient, d));
  }

  private static double[] tangent(double[] x, double[] d) {
    double[] rate = new double[3];
    BUTTERFLY.tendencyTangent(x, d, rate);
    return plus(d, DT, rate);
  }

  private static double[] adjoint(double[] x, double[] s) {
    double[] rate = new double[3];
    BUTTERFLY.tendencyAdjoint(x, s, rate);
    return plus(s, DT, rate);
  }

  /** The step that ends at k is linearised at k - {@code lag}; 1 is right. */
  private static double[] sweep(
      double[] x0, double[] xb, double sigmaB, double[] y, double sigmaO, int lag) {
    double[][] path = new double[y.length][];
    double[] rate = new double[3];
    path[0] = x0;
    for (int k = 1; k < y.length; k++) {
      BUTTERFLY.tendency(path[k - 1], rate);
      path[k] = plus(path[k - 1], DT, rate);
    }
    double[] s = new double[3];
    for (int k = y.length - 1; k >= 0; k--) {
      s[0] += (path[k][0] - y[k]) / (sigmaO * sigmaO);
      s = k > 0 ? adjoint(path[k - lag], s) : s;
    }
    return plus(s, 1 / (sigmaB * sigmaB), plus(x0, -1, xb));
  }
}
