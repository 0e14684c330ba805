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
 * variables, for rounds 0 to {@code iterations}. The series "valid time" is that of one forecast by
 * each round's hybrid, in model time units.
 *
 * @param setting the problem
 * @param inflation ρ, the factor on the forecast covariance
 * @param iterations the rounds after round 0
 * @param seed of the truth, the noise, the first ensemble and the reservoir
 */
public record IterationTrial(Setting setting, double inflation, int iterations, long seed)
    implements Trial {
  /** Checks the settings. */
  public IterationTrial {
    Checks.atLeast("The number of nodes", setting.nodes(), 1);
    Checks.positive("The inflation", inflation);
    Checks.between("The number of iterations", iterations, 0, 1000);
  }

  @Override
  public Row run() {
    Testbed testbed = setting.testbed();
    Twin twin = setting.twin(0, seed);
    Ensemble first =
        Ensemble.around(
            twin.start(),
            testbed.initialSpread(),
            testbed.members(),
            Seeds.stream(seed, "first ensemble"));
    HybridIteration round =
        HybridIteration.start(
            setting.imperfect(),
            twin.observations(),
            setting.filter(inflation),
            first,
            setting.reservoir(seed),
            Setting.TRAINING,
            seed);
    double[] all = new double[iterations + 1];
    double[] observed = new double[iterations + 1];
    double[] unobserved = new double[iterations + 1];
    double[] validTimes = new double[iterations + 1];
    Trajectory future = testbed.model(0).trajectory(twin.truth().last(), testbed.horizon());
    for (int i = 0; i <= iterations; i++) {
      round = i == 0 ? round : round.next();
      Trajectory analyses = round.analyses();
      Trajectory history = analyses.slice(analyses.length() - Setting.MEMORY, analyses.length());
      validTimes[i] = Setting.VALID_TIME.of(round.hybrid(), round.hybrid().warmUp(history), future);
      all[i] = Scores.relativeError(analyses, twin.truth(), variable -> true);
      observed[i] = Scores.relativeError(analyses, twin.truth(), testbed::observes);
      unobserved[i] =
          Scores.relativeError(analyses, twin.truth(), variable -> !testbed.observes(variable));
    }
    return Row.empty()
        .with("all", all)
        .with("observed", observed)
        .with("unobserved", unobserved)
        .with("valid time", validTimes);
  }
}
