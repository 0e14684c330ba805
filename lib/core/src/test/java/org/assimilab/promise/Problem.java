package org.assimilab.promise;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.space.Space;

/**
 * A short twin experiment that starts far from its truth, so that the free run is poor from the
 * first cycle. The errors of the start are mixtures of a few stretches of the truth's climate.
 */
final class Problem {
  private static final int PATTERNS = 6;
  private static final int LEAD_IN = 4;
  private static final int APART = 40;
  private static final int MOST_MEMBERS = 200;

  final Model model;
  final Space space;
  final Path python;

  /** The truth's states at other times. */
  final Trajectory climate;

  /** The climate's standard deviation about its mean state. */
  final double scale;

  final int cycles;

  private final Twin twin;
  private final double[][] members = new double[MOST_MEMBERS][];
  private final Map<List<Double>, Twin> observed = new HashMap<>();
  private final Map<Integer, Run> freeRuns = new HashMap<>();

  Problem(Model truth, Model model, Path python, long seed) {
    this.model = model;
    this.python = python;
    space = truth.space().orElseThrow();
    RandomGenerator random = Seeds.stream(seed, "problem");
    Trajectory all =
        truth.trajectory(truth.advance(truth.initialState(random), 400), (PATTERNS + 1) * APART);
    climate = all.slice(0, PATTERNS * APART);
    double[] mean = climate.mean();
    scale = Ensemble.of(climate.states()).spread();
    double[] offset = random.doubles(PATTERNS).map(u -> u < 0.5 ? -1 : 1).toArray();
    for (int n = 0; n < members.length; n++) {
      double[] weights =
          n == 0 ? offset : Vectors.plus(offset, 1, Seeds.gaussian(random, PATTERNS));
      double[][] history = all.slice(all.length() - LEAD_IN, all.length()).states();
      for (int k = 0; k < LEAD_IN; k++) {
        for (int p = 0; p < PATTERNS; p++) {
          double[] anomaly = Vectors.plus(all.state(p * APART + k), -1, mean);
          Vectors.addScaled(history[k], 1.1 * weights[p] / Math.sqrt(PATTERNS), anomaly);
        }
      }
      members[n] =
          model.synchronise(Trajectory.of(truth.timeStep(), history), 1, 0.1 * scale, n).member(0);
    }
    // The methods with a whole covariance cost the cube of the size.
    cycles = space.size() > 100 ? 4 : 16;
    twin =
        Twin.of(truth)
            .truthFrom(all.last())
            .forecastWith(model)
            .cycles(cycles)
            .burnIn(cycles / 2)
            .seed(seed);
  }

  /**
   * The twin that observes after each step.
   *
   * @param noise in climate deviations
   * @param missing the share of the values that is not observed
   */
  Twin twin(Method method, double noise, double missing) {
    return observed
        .computeIfAbsent(
            List.of(noise, missing),
            key -> twin.observe(Observations.all().noise(noise * scale).missing(missing)))
        .startFrom(first(method.members()));
  }

  Ensemble first(int count) {
    return Ensemble.of(Arrays.copyOf(members, count));
  }

  /** The forecasts from the method's first members, without any observation. */
  Run freeRun(Method method) {
    return freeRuns.computeIfAbsent(
        method.members(), count -> twin(method, 1, 0).assimilate(Filter.freeRun(count)));
  }

  /** Two cycles. */
  double window() {
    return 2 * model.timeStep();
  }

  /** The number of values that an analysis changes. */
  int analysed() {
    return model.size() - model.memorySize();
  }

  /** A static B, on the hidden state if that is what gets analysed. */
  Covariance background() {
    if (analysed() == space.size()) {
      return Covariance.diagonal(analysed(), 0.25 * scale);
    }
    return Covariance.ofStates(Trajectory.of(1, members)).times(0.5);
  }
}
