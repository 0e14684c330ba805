package org.assimilab.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Memory;
import org.assimilab.internal.PlaneRotation;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;

/**
 * The Kalman filter and smoother on a root L of the covariance P = L Lᵀ, changed only by rotations
 * of its columns (the array form of Morf and Kailath 1975). A vague direction keeps a column of its
 * own, so it does not swamp the variances that are known, as it does in the entries of P.
 *
 * <p>The state is the mean plus L z, with z from N(0, I). For smoothing, the z of the cycle before
 * rides below the state in each column. After a cycle it is then a known shift, plus a matrix times
 * the new z, plus an independent rest. So the smoother only multiplies and adds, and never
 * subtracts one covariance from another.
 */
final class RootFilter {
  /** Past this many errors of spread, the root itself has too few digits. */
  private static final double LARGEST_SPREAD = 1e13;

  /** One analysis: 2 n columns of n rows for the state, and n for the z before. */
  private record Analysed(double[] mean, double[][] columns, double[] shift) {}

  private final Model model;
  private final ObservationSeries observations;
  private final Linearisation linear;
  private final int size;
  private final double growth;
  private final double[] mean;
  private final double[][] noise;
  private final double[] scratch;

  /** Null unless it smooths. */
  private final List<Analysed> past;

  private double[][] columns;
  private int firstSwamped = -1;

  private double logLikelihood;

  RootFilter(KalmanFilter settings, Model model, ObservationSeries observations, double[] start) {
    this.model = model;
    this.observations = observations;
    size = model.size();
    long kept = settings.smooths() ? 5L * observations.cycles() + 8 : 3;
    Memory.requireFree(
        "The roots that a vague covariance calls for",
        Memory.bytes(kept * size, size),
        "give a smaller first covariance");
    linear = Resources.held(DifferentiableModel.of(model).linearisation(1));
    growth = StrictMath.pow(settings.inflationRate(), model.timeStep());
    if (settings.smooths() && growth < 1) {
      throw new DivergedException(
          "The smoother would lose its precision under so vague a covariance: use an inflation rate of 1 or more.");
    }
    mean = start.clone();
    scratch = new double[size];
    past = settings.smooths() ? new ArrayList<>() : null;
    noise = model.modelNoise().map(q -> rootOf(q, size)).orElse(new double[0][]);
    columns = rootOf(model.stateCovariance(settings.initial()), size);
  }

  /** The columns of a triangular root, with zeros for any variables past the covariance's own. */
  static double[][] rootOf(Covariance covariance, int size) {
    double[][] triangle = new double[size][size];
    Covariance.Root root = covariance.root();
    double[] unit = new double[covariance.rank()];
    double[] column = new double[size];
    for (int k = 0; k < unit.length; k++) {
      unit[k] = 1;
      root.multiply(unit, column);
      unit[k] = 0;
      absorb(triangle, column);
    }
    return triangle;
  }

  /** Adds a column's outer product to that of a triangle, and leaves the column zero. */
  private static void absorb(double[][] triangle, double[] column) {
    Progress.checkStop();
    for (int i = 0; i < triangle.length; i++) {
      PlaneRotation.eliminate(triangle[i], column, i);
    }
  }

  /** Writes the sum of the outer products of the columns' leading values. */
  static void square(double[][] columns, double[][] covariance) {
    for (int i = 0; i < covariance.length; i++) {
      double[] row = covariance[i];
      Arrays.fill(row, 0);
      for (double[] column : columns) {
        for (int j = 0; column[i] != 0 && j < row.length; j++) {
          row[j] += column[i] * column[j];
        }
      }
    }
  }

  /** Writes the mean and the covariance as they stand. */
  void write(double[] toMean, double[][] covariance) {
    System.arraycopy(mean, 0, toMean, 0, size);
    square(columns, covariance);
  }

  double logLikelihood() {
    return logLikelihood;
  }

  void forecast(int cycle) {
    if (past != null) {
      double[][] stacked = new double[2 * size][2 * size];
      for (int k = 0; k < size; k++) {
        System.arraycopy(columns[k], 0, stacked[k], 0, size);
        stacked[k][size + k] = 1;
      }
      columns = stacked;
    }
    linear.setTime(observations.startOf(cycle));
    for (int step = model.stepsIn(observations.interval(cycle)); step > 0; step--) {
      step();
    }
  }

  private void step() {
    linear.step(0, mean);
    double[][] moved = columns;
    columns = new double[moved.length][moved.length];
    double[] extra = new double[moved.length];
    for (double[] column : moved) {
      System.arraycopy(column, 0, scratch, 0, size);
      linear.tangent(0, scratch);
      System.arraycopy(scratch, 0, column, 0, size);
      if (past == null) {
        Arrays.setAll(column, i -> Math.sqrt(growth) * column[i]);
      } else if (growth > 1) {
        // To a smoother, inflation is noise that owes nothing to the past.
        addNoise(Math.sqrt(growth - 1), scratch, extra);
      }
      absorb(columns, column);
    }
    for (double[] column : noise) {
      addNoise(Math.sqrt(model.timeStep()), column, extra);
    }
  }

  private void addNoise(double factor, double[] column, double[] zeros) {
    Vectors.addScaled(zeros, factor, column);
    absorb(columns, zeros);
  }

  void analyse(int cycle) {
    Observation observation = observations.at(cycle).ofOutput(model);
    double[][] rows = observation.operator().jacobian(mean);
    double[] stacked = Arrays.copyOf(mean, columns.length);
    logLikelihood =
        update(columns, rows, observation, (j, deviation) -> isSwamped(rows[j], deviation, cycle))
                .correct(stacked, observation.innovation(mean))
            + observation.whiteningLogDeterminant();
    System.arraycopy(stacked, 0, mean, 0, size);
    if (past != null) {
      past.add(new Analysed(mean.clone(), columns, Arrays.copyOfRange(stacked, size, 2 * size)));
    }
  }

  /**
   * Whether the next step's noise drowns the digits that this spread loses. Forecasts and the
   * likelihood then stay right, so an optimiser may try such a Q.
   */
  private boolean isSwamped(double[] row, double deviation, int cycle) {
    double variance =
        Arrays.stream(noise).mapToDouble(column -> Math.pow(Vectors.dot(row, column), 2)).sum();
    boolean swamped =
        past == null && deviation < LARGEST_SPREAD * Math.sqrt(variance * model.timeStep());
    firstSwamped = swamped && firstSwamped < 0 ? cycle : firstSwamped;
    return swamped;
  }

  String remark() {
    return firstSwamped < 0
        ? ""
        : Text.format(
            "imprecise analysis covariances from cycle %d: the model noise is vast beside the errors",
            firstSwamped);
  }

  /** Turns the root of a forecast's covariance into that of the analysis. */
  static Gain update(double[][] columns, double[][] rows, Observation observation) {
    return update(columns, rows, observation, (j, deviation) -> false);
  }

  private static Gain update(
      double[][] columns,
      double[][] rows,
      Observation observation,
      BiPredicate<Integer, Double> excused) {
    double[][] gains = new double[rows.length][columns.length];
    double[] variances = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      Progress.checkStop();
      double error = Math.sqrt(observation.variance(j));
      double deviation = error;
      for (double[] column : columns) {
        double seen = Vectors.dot(rows[j], column);
        if (seen != 0) {
          double length = Math.hypot(deviation, seen);
          PlaneRotation.apply(deviation / length, seen / length, gains[j], column, 0);
          deviation = length;
        }
      }
      // One variable has no other to swamp.
      if (!Double.isFinite(deviation)
          || rows[j].length > 1
              && deviation > LARGEST_SPREAD * error
              && !excused.test(j, deviation)) {
        throw new DivergedException(
            Text.format(
                "The forecast's spread is %s times an observation's error, so the covariance would lose its precision: give a smaller first covariance or a larger error, unless the covariance has blown up.",
                Text.number(
                    Double.isNaN(deviation) ? Double.POSITIVE_INFINITY : deviation / error)));
      }
      for (int i = 0; i < gains[j].length; i++) {
        gains[j][i] /= deviation;
      }
      variances[j] = deviation * deviation;
    }
    return new Gain(rows, observation, gains, variances);
  }

  /** Hands each cycle's smoothed mean and covariance to the consumer, the last cycle first. */
  void smooth(BiConsumer<double[], double[][]> consumer) {
    double[] z = new double[size];
    double[][] root = new double[size][size];
    for (int k = 0; k < size; k++) {
      root[k][k] = 1;
    }
    while (!past.isEmpty()) {
      Analysed analysed = past.remove(past.size() - 1);
      double[][] leading = Arrays.copyOf(analysed.columns, size);
      double[] both = new double[2 * size];
      Vectors.combine(leading, z, both);
      Arrays.setAll(analysed.mean, i -> analysed.mean[i] + both[i]);
      Arrays.setAll(z, i -> analysed.shift[i] + both[size + i]);

      double[][] spread = new double[size][2 * size];
      Kernels.BEST.multiplyAdd(root, leading, spread, size, size, 2 * size);
      double[][] covariance = new double[size][size];
      square(spread, covariance);
      consumer.accept(analysed.mean, covariance);

      root = new double[size][size];
      for (int k = 0; k < size; k++) {
        absorb(root, Arrays.copyOfRange(spread[k], size, 2 * size));
        absorb(root, Arrays.copyOfRange(analysed.columns[size + k], size, 2 * size));
      }
    }
  }
}
