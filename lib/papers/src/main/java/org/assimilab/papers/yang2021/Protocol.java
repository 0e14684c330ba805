package org.assimilab.papers.yang2021;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.BayesianSearch;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;

/** Runs the trials of a {@link Study}: each method is tuned, then scored on other seeds. */
final class Protocol {
  static final int MEMBERS = 100;
  static final List<Integer> SMALL_ENSEMBLES = List.of(5, 7, 10, 20);
  static final int FEW_SAMPLES = 10;

  private static final int TUNING_SEEDS = 9000;
  private static final int SCORING_SEEDS = 9100;
  private static final int FIRST_POINTS = 8;
  private static final MathContext TWO_DIGITS = new MathContext(2);

  private final Effort effort;
  private final Path store;
  private final List<Outcome> outcomes = new ArrayList<>();

  /** With a null store, sweeps are stored as the current scale says. */
  Protocol(Effort effort, Path store) {
    this.effort = effort;
    this.store = store;
  }

  List<Outcome> runAll() {
    List.of(Scheme.ESRF, Scheme.ENOI, Scheme.ANENOI, Scheme.PCA)
        .forEach(scheme -> tuneAndScore(scheme, MEMBERS));
    SMALL_ENSEMBLES.forEach(members -> tuneAndScore(Scheme.ESRF, members));
    lengths();
    Setting eighths = tuneAndScore(Scheme.EIGHTH, MEMBERS);
    stages(eighths);
    tuneAndScore(Scheme.EIGHTH, FEW_SAMPLES);
    Setting quarters = tuneAndScore(Scheme.QUARTER, MEMBERS);
    grid(quarters);
    stages(quarters);
    tuneAndScore(Scheme.WHOLE, MEMBERS);
    stages(tuneAndScore(Scheme.SIXTEENTH, MEMBERS));
    stages(tuneAndScore(Scheme.THIRTY_SECOND, MEMBERS));
    List.of(Scheme.PLAIN, Scheme.TIGHT, Scheme.TIGHT_PLAIN)
        .forEach(scheme -> tuneAndScore(scheme, MEMBERS));
    return outcomes;
  }

  private Setting tuneAndScore(Scheme scheme, int members) {
    double[] point =
        box(scheme)
            .firstPoints(FIRST_POINTS)
            .rounds((effort.searchPoints() - FIRST_POINTS) / 2, 2)
            .minimiseInRounds(
                points -> logErrors(scheme, members, points), Scale.seed(TUNING_SEEDS))
            .best();
    Setting best = setting(scheme, members, point);
    run(Part.SCORES, List.of(best), effort.scoring());
    return best;
  }

  private double[] logErrors(Scheme scheme, int members, double[][] points) {
    List<Setting> settings = Arrays.stream(points).map(p -> setting(scheme, members, p)).toList();
    return Arrays.stream(run(Part.TUNING, settings, effort.tuning())).map(Math::log).toArray();
  }

  private static BayesianSearch box(Scheme scheme) {
    if (scheme == Scheme.ESRF) {
      return BayesianSearch.box()
          .logarithmic("L", 1.5, 128)
          .logarithmic("inflation - 1", 0.003, 0.5);
    }
    BayesianSearch box =
        BayesianSearch.box()
            .logarithmic("L", scheme.hasLatentNoise() ? 1.5 : 4, scheme.hasLatentNoise() ? 48 : 96)
            .logarithmic("f", 0.35, 1.6);
    return scheme.hasLatentNoise() ? box.logarithmic("r_z", 0.04, 1.6) : box;
  }

  private static Setting setting(Scheme scheme, int members, double... point) {
    double[] p = Arrays.copyOf(point, 3);
    Arrays.setAll(p, k -> new BigDecimal(p[k], TWO_DIGITS).doubleValue());
    if (scheme == Scheme.ESRF) {
      double inflation = BigDecimal.valueOf(p[1]).add(BigDecimal.ONE).doubleValue();
      return new Setting(scheme, Weights.NONE, members, p[0], 0, 0, inflation);
    }
    return new Setting(scheme, scheme.weights(), members, p[0], p[1], p[2], 0);
  }

  private void grid(Setting quarters) {
    List<Setting> settings = new ArrayList<>();
    for (double noise : new double[] {0.1, 0.4, 1.2}) {
      for (double length : new double[] {2, 5, 16}) {
        for (double spread : effort.gridSpreads()) {
          settings.add(quarters.tuning(length, spread, noise));
        }
      }
    }
    run(Part.GRID, settings, effort.sweeping());
  }

  private void stages(Setting best) {
    run(
        Part.STAGES,
        best.scheme().stages().stream().map(best::weights).toList(),
        effort.sweeping());
  }

  /** A filter loses the truth slowly, so these runs are as long as those that are scored. */
  private void lengths() {
    List<Setting> settings =
        Arrays.stream(new double[] {16, 128, 256, 384})
            .mapToObj(length -> new Setting(Scheme.ESRF, Weights.NONE, MEMBERS, length, 0, 0, 1.01))
            .toList();
    Effort.Runs scoring = effort.scoring();
    run(
        Part.LENGTHS,
        settings,
        new Effort.Runs(effort.sweeping().trials(), scoring.cycles(), scoring.burnIn()));
  }

  /** Returns each setting's mean RMSE, which is NaN if one of its trials diverged. */
  private double[] run(Part part, List<Setting> settings, Effort.Runs runs) {
    int firstSeed = part == Part.TUNING ? TUNING_SEEDS : SCORING_SEEDS;
    List<AnalogTrial> trials = new ArrayList<>();
    for (Setting setting : settings) {
      for (int n = 0; n < runs.trials(); n++) {
        trials.add(
            new AnalogTrial(setting, runs.cycles(), runs.burnIn(), Scale.seed(firstSeed + n)));
      }
    }
    Sweep<AnalogTrial> sweep = Sweep.of(settings.get(0).scheme() + ": " + part, trials);
    double[] errors =
        (store == null ? sweep : sweep.storeIn(store)).run().values("rmse", Double.NaN);
    double[] means = new double[settings.size()];
    for (int i = 0; i < errors.length; i++) {
      outcomes.add(new Outcome(part, trials.get(i), errors[i]));
      means[i / runs.trials()] += errors[i] / runs.trials();
    }
    return means;
  }
}
