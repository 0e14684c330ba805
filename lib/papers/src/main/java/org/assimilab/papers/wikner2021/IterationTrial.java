package org.assimilab.papers.wikner2021;

import org.assimilab.experiment.HybridIteration;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.assimilab.score.Scores;

/**
 * The trial of Figure 9: assimilate, train, and assimilate again with what was learnt. The row
 * holds the series "all", "observed" and "unobserved": the analysis error of eq. 17 in those
 * variables, for rounds 0 to {@code iterations}. The series "valid times 0" and "valid times 1" are
 * those of forecasts by the first two rounds' hybrids, in model time units.
 *
 * @param setting the problem
 * @param inflation ρ, the factor on the forecast covariance
 * @param iterations the rounds after round 0
 * @param forecasts by each of them: the paper's one from the last analysis, and then others on a
 *     second truth
 * @param seed of the truth, the noise, the first ensemble and the reservoir
 * @deprecated Write the trial in a cell and sweep it, as the notebook does.
 */
@Deprecated
public record IterationTrial(
    Setting setting, double inflation, int iterations, int forecasts, long seed) implements Trial {
  /** Checks the settings. */
  public IterationTrial {
    Checks.atLeast("The number of nodes", setting.nodes(), 1);
    Checks.positive("The inflation", inflation);
    Checks.between("The number of iterations", iterations, 0, 1000);
    Checks.between("The number of forecasts", forecasts, 1, 100_000);
  }

  @Override
  public Row run() {
    Testbed testbed = setting.testbed();
    Twin twin = setting.twin(0, seed);
    HybridIteration round =
        HybridIteration.start(
            setting.imperfect(),
            twin.observations(),
            setting.filter(inflation),
            first(twin),
            setting.reservoir(seed),
            Setting.TRAINING,
            seed);
    double[] all = new double[iterations + 1];
    double[] observed = new double[iterations + 1];
    double[] unobserved = new double[iterations + 1];
    Row row = Row.empty();
    for (int i = 0; i <= iterations; i++) {
      round = i == 0 ? round : round.next();
      Trajectory analyses = round.analyses();
      if (i <= 1) {
        row = row.with("valid times " + i, validTimes(round, twin));
      }
      all[i] = Scores.relativeError(analyses, twin.truth(), variable -> true);
      observed[i] = Scores.relativeError(analyses, twin.truth(), testbed::observes);
      unobserved[i] =
          Scores.relativeError(analyses, twin.truth(), variable -> !testbed.observes(variable));
    }
    return row.with("all", all).with("observed", observed).with("unobserved", unobserved);
  }

  private Ensemble first(Twin twin) {
    Testbed testbed = setting.testbed();
    return Ensemble.around(
        twin.start(),
        testbed.initialSpread(),
        testbed.members(),
        Seeds.stream(seed, "first ensemble"));
  }

  private double[] validTimes(HybridIteration round, Twin trainedOn) {
    double[] times = new double[forecasts];
    times[0] = validTime(round, round.analyses(), trainedOn, round.analyses().length());
    if (forecasts > 1) {
      int spacing = setting.testbed().spacing();
      int settled = Setting.SYNCHRONISATION + Setting.MEMORY;
      Twin other =
          trainedOn
              .cycles(settled + (forecasts - 1) * spacing)
              .seed(Seeds.derive(seed, "second truth", 0));
      Trajectory analyses = round.analyses(other.observations(), first(other));
      for (int f = 1; f < forecasts; f++) {
        times[f] = validTime(round, analyses, other, settled + f * spacing);
      }
    }
    return times;
  }

  private double validTime(HybridIteration round, Trajectory analyses, Twin twin, int known) {
    Testbed testbed = setting.testbed();
    Trajectory future =
        testbed.model(0).trajectory(twin.truth().state(known - 1), testbed.horizon());
    double[] start = round.hybrid().warmUp(analyses.slice(known - Setting.MEMORY, known));
    return Setting.VALID_TIME.of(round.hybrid(), start, future);
  }
}
