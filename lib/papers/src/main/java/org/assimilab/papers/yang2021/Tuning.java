package org.assimilab.papers.yang2021;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.assimilab.experiment.BayesianSearch;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.SearchResult;

/** The search for each method's best setting: equally long for all, and on a seed of its own. */
final class Tuning {
  static final int MEMBERS = 100;

  private static final List<Integer> SMALL_ENSEMBLES = List.of(5, 7, 10, 20);
  private static final int FEW_SAMPLES = 10;
  private static final int SEED = 9000;
  private static final int CYCLES = 70;
  private static final int BURN_IN = 20;
  private static final MathContext TWO_DIGITS = new MathContext(2);

  private final Path store;
  private final List<Outcome> outcomes = new ArrayList<>();

  Tuning(Path store) {
    this.store = store;
  }

  List<Outcome> runAll() {
    for (Scheme scheme : Scheme.values()) {
      search(scheme, MEMBERS);
    }
    SMALL_ENSEMBLES.forEach(members -> search(Scheme.ESRF, members));
    search(Scheme.EIGHTH, FEW_SAMPLES);
    return outcomes;
  }

  /** The best setting of each search among these outcomes. */
  static List<Setting> best(List<Outcome> outcomes) {
    Map<List<?>, Outcome> best = new LinkedHashMap<>();
    // This order puts a diverged run's NaN last.
    BinaryOperator<Outcome> better =
        BinaryOperator.minBy(Comparator.comparingDouble(Outcome::rmse));
    for (Outcome outcome : outcomes) {
      Setting setting = outcome.trial().setting();
      best.merge(List.of(setting.scheme(), setting.members()), outcome, better);
    }
    return best.values().stream().map(outcome -> outcome.trial().setting()).toList();
  }

  private void search(Scheme scheme, int members) {
    SearchResult found =
        box(scheme)
            .firstPoints(8)
            .rounds(4, 2)
            .storeIn(store)
            .minimise(
                p -> Math.log(trial(scheme, members, p).run().value("rmse")), Scale.seed(SEED));
    double[][] points = found.points();
    for (int i = 0; i < points.length; i++) {
      double rmse = Math.exp(found.values()[i]);
      outcomes.add(new Outcome(Part.TUNING, trial(scheme, members, points[i]), rmse));
    }
  }

  private static AnalogTrial trial(Scheme scheme, int members, double[] point) {
    return new AnalogTrial(setting(scheme, members, point), CYCLES, BURN_IN, Scale.seed(SEED));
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
}
