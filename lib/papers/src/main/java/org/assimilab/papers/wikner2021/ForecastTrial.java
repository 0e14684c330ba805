package org.assimilab.papers.wikner2021;

import org.assimilab.experiment.Row;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Checks;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.reservoir.HybridModel;
import org.assimilab.score.Scores;

/**
 * The paper's trial (section II D): a new truth and a new reservoir, the ETKF with the imperfect
 * model, a hybrid trained on its analyses, and a forecast by each model from the last analysis. For
 * further forecasts the filter runs on past the training period.
 *
 * <p>The row holds the series "baseline" and, if there are nodes, "hybrid": a valid time for each
 * forecast, in model time units. Its "analysis error" is that of eq. 17, after synchronisation.
 *
 * @param setting the problem
 * @param inflation ρ, the factor on the forecast covariance
 * @param forecasts the number of starts; the paper has 1
 * @param seed of the truth, the noise, the first ensemble and the reservoir
 * @deprecated Write the trial in a cell and sweep it, as the notebook does.
 */
@Deprecated
public record ForecastTrial(Setting setting, double inflation, int forecasts, long seed)
    implements Trial {
  /** Checks the settings. */
  public ForecastTrial {
    Checks.positive("The inflation", inflation);
    Checks.between("The number of forecasts", forecasts, 1, 100_000);
  }

  @Override
  public Row run() {
    Testbed testbed = setting.testbed();
    Twin twin = setting.twin((forecasts - 1) * testbed.spacing(), seed);
    Run run = twin.assimilate(setting.filter(inflation));
    if (run.diverged()) {
      throw new DivergedException(run.toString());
    }
    Trajectory analyses = run.analyses();
    Model imperfect = setting.imperfect();
    HybridModel hybrid =
        setting.nodes() == 0
            ? null
            : Setting.TRAINING.fitHybrid(
                imperfect, setting.reservoir(seed), analyses.slice(0, setting.trainingCycles()));
    double[] baselineTimes = new double[forecasts];
    double[] hybridTimes = new double[forecasts];
    for (int f = 0; f < forecasts; f++) {
      int known = setting.trainingCycles() + f * testbed.spacing();
      Trajectory history = analyses.slice(known - Setting.MEMORY, known);
      Trajectory future =
          testbed.model(0).trajectory(twin.truth().state(known - 1), testbed.horizon());
      baselineTimes[f] = Setting.VALID_TIME.of(imperfect, history.last(), future);
      if (hybrid != null) {
        hybridTimes[f] = Setting.VALID_TIME.of(hybrid, hybrid.warmUp(history), future);
      }
    }
    int from = Setting.SYNCHRONISATION;
    int to = analyses.length();
    double error =
        Scores.relativeError(analyses.slice(from, to), twin.truth().slice(from, to), i -> true);
    Row row = Row.of("analysis error", error).with("baseline", baselineTimes);
    return hybrid == null ? row : row.with("hybrid", hybridTimes);
  }
}
