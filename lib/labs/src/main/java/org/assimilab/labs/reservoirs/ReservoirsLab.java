package org.assimilab.labs.reservoirs;

import static org.assimilab.internal.Vectors.dot;
import static org.assimilab.internal.Vectors.plus;
import static org.assimilab.labs.Matrices.matrix;
import static org.assimilab.labs.Matrices.randomMatrix;
import static org.assimilab.labs.Matrices.randomRows;
import static org.assimilab.math.Seeds.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.notebook.exercise.Exercise;
import org.assimilab.notebook.exercise.Lab;
import org.ejml.simple.SimpleMatrix;

/** The exercises of {@code notebooks/labs/5-reservoirs.ipynb}. */
public final class ReservoirsLab {
  /** The equation of a reservoir. */
  public interface Equation {
    /** The state after {@code r} has read {@code u}, as a new array. */
    double[] next(double[][] a, double[][] win, double[] b, double[] r, double[] u);
  }

  /** One reservoir, with its connections fixed. */
  public interface Update {
    /** The state after {@code r} has read {@code u}, as a new array. */
    double[] next(double[] r, double[] u);
  }

  /** A reservoir that reads a series. */
  public interface Listener {
    /** Row k is the state after input k. */
    double[][] states(Update update, double[] r, double[][] inputs);
  }

  /** What the readout must learn to give. */
  public interface Targets {
    /** The successors of the series' rows from {@code warmUp} on. */
    double[][] of(double[][] series, int warmUp);
  }

  /** Ridge regression, with one sample a row. */
  public interface Regression {
    /** The weights, outputs × nodes. */
    SimpleMatrix fit(SimpleMatrix states, SimpleMatrix targets, double beta);
  }

  /** A reservoir that reads its own outputs. */
  public interface ClosedLoop {
    /** The outputs, of which the first comes from {@code r} itself. */
    double[][] run(Update update, double[][] weights, double[] r, int steps);
  }

  /** The local maxima of a series. */
  public interface Peaks {
    /** The values above both their neighbours, in order. */
    double[] of(double[] z);
  }

  /** A closed loop whose first variable is replaced by observations. */
  public interface Insertion {
    /** The inputs that the reservoir read, one for each observation. */
    double[][] run(Update update, double[][] weights, double[] r, double[] observed);
  }

  /** Simple enough to follow by hand: each node keeps half its value, and adds an input. */
  private static final Update HALVING =
      (r, u) -> IntStream.range(0, r.length).mapToDouble(i -> r[i] / 2 + u[i % u.length]).toArray();

  public static final Lab LAB = Lab.of("5-reservoirs", ReservoirsLab.class);

  public static final Exercise<Equation> UPDATE =
      LAB.exercise("UPDATE", Equation.class, "A", "Win", "b", "r", "u")
          .example(
              new double[][] {{0, 1}, {0, 0}},
              new double[][] {{1}, {-1}},
              new double[] {0, 0.5},
              new double[] {0.25, 0.5},
              new double[] {0.5})
          .random(
              random -> {
                int nodes = random.nextInt(4, 7);
                return List.of(
                    randomRows(random, nodes, nodes),
                    randomRows(random, nodes, 3),
                    gaussian(random, nodes),
                    gaussian(random, nodes),
                    gaussian(random, 3));
              })
          .mistake(
              "The tanh is missing. Without it the reservoir is linear, and cannot be chaotic.",
              ReservoirsLab::sum)
          .mistake(
              "The bias b is missing.",
              (a, win, b, r, u) -> next(a, win, new double[b.length], r, u))
          .mistake(
              "The bias belongs inside the tanh.",
              (a, win, b, r, u) -> plus(next(a, win, new double[b.length], r, u), 1, b))
          .solution(ReservoirsLab::next);

  public static final Exercise<Listener> LISTEN =
      LAB.exercise("LISTEN", Listener.class, "update", "r", "inputs")
          .example(HALVING, new double[] {4}, new double[][] {{1}, {0}, {2}})
          .random(
              random ->
                  List.of(
                      HALVING, gaussian(random, 4), randomRows(random, random.nextInt(5, 9), 2)))
          .mistake(
              "Every step starts from the first r, so nothing is remembered. Keep the new state: r = ...",
              (update, r, inputs) ->
                  Arrays.stream(inputs).map(u -> update.next(r, u)).toArray(double[][]::new))
          .mistake(
              "Your row k is the state before input k. Update first, and then store.",
              (update, r, inputs) -> {
                double[][] after = listen(update, r, inputs);
                return IntStream.range(0, inputs.length)
                    .mapToObj(k -> k == 0 ? r : after[k - 1])
                    .toArray(double[][]::new);
              })
          .solution(ReservoirsLab::listen);

  public static final Exercise<Targets> TARGETS =
      LAB.exercise("TARGETS", Targets.class, "series", "warmUp")
          .example(new double[][] {{10}, {11}, {12}, {13}, {14}}, 2)
          .random(
              random -> List.of(randomRows(random, random.nextInt(8, 12), 3), random.nextInt(0, 4)))
          .mistake(
              "Those are the inputs that the states have just read. The readout would learn to repeat the present: shift by one step.",
              (series, warmUp) -> Arrays.copyOfRange(series, warmUp, series.length - 1))
          .mistake(
              "You have one row too many. The first target comes one step after row warmUp.",
              (series, warmUp) -> Arrays.copyOfRange(series, warmUp, series.length))
          .mistake(
              "Your last row is missing. As in Python, the end of a range is left out.",
              (series, warmUp) -> Arrays.copyOfRange(series, warmUp + 1, series.length - 1))
          .solution((series, warmUp) -> Arrays.copyOfRange(series, warmUp + 1, series.length));

  public static final Exercise<Regression> READOUT =
      LAB.exercise("READOUT", Regression.class, "R", "Y", "beta")
          .example(matrix(3, 1, 0, 0, 1, 0, 1), matrix(3, 3, 2, 6), 2.0)
          .random(
              random -> {
                int samples = random.nextInt(8, 12);
                return List.of(
                    randomMatrix(random, samples, 4),
                    randomMatrix(random, samples, 3),
                    random.nextDouble(0.1, 0.8));
              })
          .mistake(
              "The ridge is missing: add β I to RᵀR.",
              (states, targets, beta) -> ridge(states, targets, 0))
          .mistake(
              "You add β to every entry. It belongs on the diagonal alone: use the identity matrix.",
              (states, targets, beta) ->
                  states
                      .transpose()
                      .mult(states)
                      .plus(beta)
                      .solve(states.transpose().mult(targets))
                      .transpose())
          .solution(ReservoirsLab::ridge);

  public static final Exercise<ClosedLoop> FORECAST =
      LAB.exercise("FORECAST", ClosedLoop.class, "update", "W", "r", "steps")
          .example(HALVING, new double[][] {{2}}, new double[] {4}, 3)
          .random(
              random ->
                  List.of(
                      HALVING, randomRows(random, 2, 4), gaussian(random, 4), random.nextInt(3, 7)))
          .mistake(
              "All your rows are the same: the state never moves on. Keep the new state: r = ...",
              (update, weights, r, steps) -> loop((same, u) -> same, weights, r, steps, null))
          .mistake(
              "You are one step ahead. The first row is W r, from the state that you were given.",
              (update, weights, r, steps) ->
                  loop(update, weights, update.next(r, times(weights, r)), steps, null))
          .solution((update, weights, r, steps) -> loop(update, weights, r, steps, null));

  public static final Exercise<Peaks> PEAKS =
      LAB.exercise("PEAKS", Peaks.class, "z")
          .example((Object) new double[] {9, 1, 2, 5, 3, 4, 0, 8})
          .random(random -> List.of(gaussian(random, random.nextInt(12, 30))))
          .mistake(
              "You keep every value on a rising slope. A peak is above both its neighbours.",
              z ->
                  IntStream.range(1, z.length - 1)
                      .filter(k -> z[k] > z[k - 1])
                      .mapToDouble(k -> z[k])
                      .toArray())
          .mistake(
              "Those are the places of the peaks. Return their heights.",
              z -> peaks(z).asDoubleStream().toArray())
          .solution(z -> peaks(z).mapToDouble(k -> z[k]).toArray());

  public static final Exercise<Insertion> INSERT =
      LAB.exercise("INSERT", Insertion.class, "update", "W", "r", "observed")
          .example(HALVING, new double[][] {{2}, {1}}, new double[] {4}, new double[] {1, 0, 2})
          .random(
              random ->
                  List.of(
                      HALVING,
                      randomRows(random, 3, 4),
                      gaussian(random, 4),
                      gaussian(random, random.nextInt(4, 8))))
          .mistake(
              "That is the free forecast: the observations are never used.",
              (update, weights, r, observed) -> loop(update, weights, r, observed.length, null))
          .mistake(
              "The observations reach your result but not the reservoir. Replace u[0] before the update.",
              (update, weights, r, observed) -> {
                double[][] free = loop(update, weights, r, observed.length, null);
                IntStream.range(0, observed.length).forEach(k -> free[k][0] = observed[k]);
                return free;
              })
          .solution(
              (update, weights, r, observed) ->
                  loop(update, weights, r, observed.length, observed));

  private ReservoirsLab() {}

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, i -> dot(matrix[i], vector));
    return product;
  }

  private static double[] sum(double[][] a, double[][] win, double[] b, double[] r, double[] u) {
    return plus(plus(times(a, r), 1, times(win, u)), 1, b);
  }

  private static double[] next(double[][] a, double[][] win, double[] b, double[] r, double[] u) {
    double[] next = sum(a, win, b, r, u);
    Arrays.setAll(next, i -> Math.tanh(next[i]));
    return next;
  }

  private static double[][] listen(Update update, double[] r, double[][] inputs) {
    double[][] states = new double[inputs.length][];
    Arrays.setAll(states, k -> update.next(k == 0 ? r : states[k - 1], inputs[k]));
    return states;
  }

  private static SimpleMatrix ridge(SimpleMatrix states, SimpleMatrix targets, double beta) {
    SimpleMatrix across = states.transpose();
    SimpleMatrix penalty = SimpleMatrix.identity(states.getNumCols()).scale(beta);
    return across.mult(states).plus(penalty).solve(across.mult(targets)).transpose();
  }

  /** The loop is free if {@code observed} is null. */
  private static double[][] loop(
      Update update, double[][] weights, double[] start, int steps, double[] observed) {
    double[][] outputs = new double[steps][];
    double[] r = start;
    for (int k = 0; k < steps; k++) {
      outputs[k] = times(weights, r);
      if (observed != null) {
        outputs[k][0] = observed[k];
      }
      r = update.next(r, outputs[k]);
    }
    return outputs;
  }

  private static IntStream peaks(double[] z) {
    return IntStream.range(1, z.length - 1).filter(k -> z[k] > z[k - 1] && z[k] > z[k + 1]);
  }
}
