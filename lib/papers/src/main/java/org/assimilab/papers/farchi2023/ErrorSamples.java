package org.assimilab.papers.farchi2023;

import static org.assimilab.papers.farchi2023.QgSetup.MODEL;
import static org.assimilab.papers.farchi2023.QgSetup.TRUTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.ColumnNetwork;
import org.assimilab.model.Correction;
import org.assimilab.model.QgChannel;
import org.assimilab.nn.Examples;
import org.assimilab.progress.Progress;
import org.assimilab.variational.FourDVar;

/**
 * States on successive days, each with the model error of the day that follows it, divided by the
 * 72 steps of that day (eqs. 17 and 18).
 *
 * @param states one a row
 * @param errors one a row, per model step
 */
public record ErrorSamples(double[][] states, double[][] errors) {
  /** A long run goes in pieces, since its hourly truth takes 0.3 MB a day. */
  private static final int DAYS_AT_A_TIME = 64;

  /** True states from this one on, with the true error of the forecast model. */
  public static ErrorSamples ofTruth(double[] start, int days) {
    double[][] truth = TRUTH.trajectory(start, days, TRUTH.stepsPerDay()).states();
    double[][] errors = new double[days][];
    try (Progress progress = Progress.start("Measuring the model error", days)) {
      for (int day = 0; day < days; day++) {
        errors[day] = perStep(truth[day + 1], MODEL.advance(truth[day], MODEL.stepsPerDay()));
        progress.advance();
      }
    }
    return new ErrorSamples(Arrays.copyOf(truth, days), errors);
  }

  /** Analyses of strong-constraint 4D-Var after a spin-up, each with the next day's increment. */
  public static ErrorSamples ofAnalyses(double[] start, int spinUpDays, int days, long seed) {
    int first = Checks.atLeast("The spin-up", spinUpDays, 0);
    int total = first + Checks.atLeast("The number of days", days, 1) + 1;
    List<double[]> analyses = new ArrayList<>();
    List<double[]> increments = new ArrayList<>();
    FourDVar method =
        QgSetup.daily(FourDVar.strong(QgSetup.B))
            .onWindow(
                window -> {
                  analyses.add(window.analysis());
                  increments.add(perStep(window.analysis(), window.background()));
                });
    double[] truth = start;
    double[] background = MODEL.uniformFlow();
    try (Progress progress = Progress.start("Collecting increments", total)) {
      for (int day = 0; day < total; day += DAYS_AT_A_TIME) {
        int length = Math.min(DAYS_AT_A_TIME, total - day);
        Twin twin = QgSetup.twin(truth, background, length, Seeds.derive(seed, "noise", day));
        background =
            twin.assimilate(method.onWindow(w -> progress.advance())).lastEnsemble().mean();
        truth = twin.truth().last();
      }
    }
    return new ErrorSamples(
        analyses.subList(first, total - 1).toArray(double[][]::new),
        increments.subList(first + 1, total).toArray(double[][]::new));
  }

  private static double[] perStep(double[] better, double[] forecast) {
    double[] error = new double[better.length];
    Arrays.setAll(error, i -> (better[i] - forecast[i]) / MODEL.stepsPerDay());
    return error;
  }

  /** One example for each column of each day. */
  public Examples examples() {
    return ColumnNetwork.examples(QgChannel.GRID, states, errors);
  }

  /** The root mean square of the errors, over a whole day. */
  public double dailySize() {
    double squares = Arrays.stream(errors).mapToDouble(error -> Vectors.dot(error, error)).sum();
    return MODEL.stepsPerDay() * Math.sqrt(squares / errors.length / MODEL.size());
  }

  /** The score of Figure 2: a correction's mean squared error over that of no correction. */
  public double normalisedError(Correction correction) {
    double missed = 0;
    double total = 0;
    for (int day = 0; day < states.length; day++) {
      Progress.checkStop();
      double[] miss = Vectors.plus(errors[day], -1, correction.at(states[day]));
      missed += Vectors.dot(miss, miss);
      total += Vectors.dot(errors[day], errors[day]);
    }
    return missed / total;
  }

  @Override
  public String toString() {
    return states.length + " days of states and model errors";
  }
}
