package org.assimilab.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.progress.Progress;
import org.assimilab.progress.Resources;
import org.assimilab.score.internal.FreeForecast;

/**
 * The correlations between the physical variables of an ensemble forecast, at each step from its
 * start (Penny et al. 2022, eqs. 25 and 26). They are what carries an observation's news to other
 * variables. A variable without spread has correlation 0 with all others.
 */
public final class ErrorCorrelations {
  private final double timeStep;
  private final double[][][] covariances;

  private ErrorCorrelations(double timeStep, double[][][] covariances) {
    this.timeStep = timeStep;
    this.covariances = covariances;
  }

  /**
   * Forecasts a copy of the ensemble over this many steps.
   *
   * @throws DivergedException if a member blows up
   */
  public static ErrorCorrelations of(Model model, Ensemble start, int steps) {
    Checks.atLeast("The number of members", start.members(), 2);
    Checks.atLeast("The number of steps", steps, 0);
    Checks.length("Each member", start.member(0), model.size());
    int size = model.outputSize();
    Memory.requireRoom("The covariances", (steps + 1L) * size, size, "use fewer steps");
    double[][] physical = new double[start.members()][size];
    double[][][] covariances = new double[steps + 1][][];
    Stepper stepper = Resources.held(model.stepper());
    try (Progress progress = Progress.start("Error correlations", steps + 1L)) {
      FreeForecast.run(
          model,
          stepper,
          start.copy().states(),
          steps,
          k -> k * model.timeStep(),
          (k, states) -> {
            for (int m = 0; m < states.length; m++) {
              model.output(states[m], physical[m]);
              DivergedException.check(physical[m], k * model.timeStep());
            }
            covariances[k] = Ensemble.wrap(physical).covariance();
            progress.advance();
            return states;
          });
    }
    return new ErrorCorrelations(model.timeStep(), covariances);
  }

  /** The correlations of the mean covariance over all steps of these forecasts, at every step. */
  public static ErrorCorrelations climatology(List<ErrorCorrelations> forecasts) {
    Checks.atLeast("The number of forecasts", forecasts.size(), 1);
    ErrorCorrelations first = forecasts.get(0);
    double[][] mean = new double[first.size()][first.size()];
    double weight = 1.0 / forecasts.size() / first.covariances.length;
    for (ErrorCorrelations forecast : forecasts) {
      first.checkMatch(forecast);
      for (double[][] covariance : forecast.covariances) {
        for (int i = 0; i < mean.length; i++) {
          Vectors.addScaled(mean[i], weight, covariance[i]);
        }
      }
    }
    double[][][] constant = new double[first.covariances.length][][];
    Arrays.fill(constant, mean);
    return new ErrorCorrelations(first.timeStep, constant);
  }

  /** The lead time of each step, from 0, in model time units. */
  public double[] times() {
    double[] times = new double[covariances.length];
    Arrays.setAll(times, k -> k * timeStep);
    return times;
  }

  /** The root of the mean variance at each step, in the physical state's units. */
  public double[] spreads() {
    return Arrays.stream(covariances)
        .mapToDouble(
            c -> Scores.spread(IntStream.range(0, c.length).mapToDouble(i -> c[i][i]).toArray()))
        .toArray();
  }

  /** The correlation matrix after this many steps. */
  public double[][] at(int step) {
    double[][] c = covariances[Checks.index("The step", step, covariances.length)];
    double[][] correlations = new double[c.length][c.length];
    for (int i = 0; i < c.length; i++) {
      for (int j = 0; j < c.length; j++) {
        double scale = Math.sqrt(c[i][i]) * Math.sqrt(c[j][j]);
        correlations[i][j] = i == j ? 1 : scale == 0 ? 0 : c[i][j] / scale;
      }
    }
    return correlations;
  }

  /** At each step, the RMS difference from the reference over all entries of the matrix. */
  public double[] rmse(ErrorCorrelations reference) {
    checkMatch(reference);
    double[] errors = new double[covariances.length];
    Arrays.setAll(errors, k -> Scores.rmse(flat(at(k)), flat(reference.at(k))));
    return errors;
  }

  private static double[] flat(double[][] matrix) {
    return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).toArray();
  }

  private int size() {
    return covariances[0].length;
  }

  private void checkMatch(ErrorCorrelations other) {
    Checks.require(
        other.size() == size()
            && other.covariances.length == covariances.length
            && Math.abs(other.timeStep - timeStep) <= 1e-6 * timeStep,
        "%s do not match %s: forecast the same variables over the same steps.",
        this,
        other);
  }

  @Override
  public String toString() {
    return Text.format(
        "Error correlations of %d variables over %d steps of %s",
        size(), covariances.length - 1, Text.number(timeStep));
  }
}
