package org.assimilab.papers.howard2023;

import java.util.stream.IntStream;
import org.assimilab.experiment.Calibration;
import org.assimilab.experiment.ForecastSkill;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Trial;
import org.assimilab.math.Summary;
import org.assimilab.model.Trajectory;
import smile.sort.QuickSelect;

/**
 * One network against the sparse EnKF on the same truth and noise, at the base setting: the numbers
 * behind Figures 4 to 7. All but "augmented", which the paper scores over all steps, are taken at
 * the EnKF's steps. Errors are in model units.
 *
 * <p>The row has "sparse" and "augmented" (RMSE); "gain" (sparse less augmented); "wins" (the share
 * of steps at which augmented is better); "tail-gain" (between the 99th percentiles); "day-5-gain"
 * (between forecasts); "sparse-ratio" and "augmented-ratio" (error over spread); and "sparse-ends"
 * (how much too often the truth lies outside the ensemble).
 *
 * @deprecated Write the trial in a cell and sweep it, as the notebook does.
 */
@Deprecated
public record ComparisonTrial(DenseStep.Learned network, int cycles, long seed) implements Trial {
  private static final int FIVE_DAYS = 20;

  private record Diagnosis(Run run, double[] errors, ForecastSkill skill, Calibration calibration) {
    static Diagnosis of(Alternation problem, DenseStep dense) {
      Trajectory truth = problem.twin().truth();
      ForecastSkill skill = new ForecastSkill(Setting.MODEL, truth, FIVE_DAYS, k -> k % 40 == 39);
      Calibration calibration = new Calibration(truth, k -> k % 2 == 1);
      Run run = problem.run(dense, skill, calibration);
      return new Diagnosis(run, Alternation.errorsAtEnkfSteps(run), skill, calibration);
    }

    double tail() {
      return QuickSelect.select(errors.clone(), errors.length * 99 / 100);
    }
  }

  @Override
  public Row run() {
    Alternation problem = Alternation.of(Setting.BASE, cycles, seed);
    Diagnosis sparse = Diagnosis.of(problem, new DenseStep.Ignored());
    Diagnosis augmented = Diagnosis.of(problem, network);
    int steps = sparse.errors.length;
    long wins =
        IntStream.range(0, steps).filter(k -> augmented.errors[k] < sparse.errors[k]).count();
    double[] ranks = sparse.calibration.ranks().relativeFrequencies();
    return Row.of("sparse", Summary.of(sparse.errors).value())
        .with("augmented", augmented.run.rmse())
        .with("gain", Summary.ofDifferences(sparse.errors, augmented.errors).value())
        .with("wins", (double) wins / steps)
        .with("tail-gain", sparse.tail() - augmented.tail())
        .with("day-5-gain", sparse.skill.errors()[FIVE_DAYS] - augmented.skill.errors()[FIVE_DAYS])
        .with("sparse-ratio", sparse.calibration.errorOverSpread())
        .with("augmented-ratio", augmented.calibration.errorOverSpread())
        .with("sparse-ends", (ranks[0] + ranks[ranks.length - 1]) / 2);
  }
}
