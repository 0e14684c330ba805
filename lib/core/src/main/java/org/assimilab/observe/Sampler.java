package org.assimilab.observe;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.observe.Observations.Network;
import org.assimilab.observe.Observations.Turn;

/** Carries out a plan of {@link Observations}, for any cycle. It serves one thread. */
final class Sampler {
  private final List<Turn> turns;
  private final List<Network> networks;
  private final long seed;
  private final Map<Covariance, CorrelatedErrors> correlated = new HashMap<>();

  /** The operator may be the user's, and may write to what it is given. */
  private final double[] state;

  private double[] variances = {};

  /** The values that the last cycle asked for, missing ones too. */
  int asked;

  /** Whether the operator has given any number so far. */
  boolean answered;

  Sampler(List<Turn> turns, int size, long seed) {
    this.turns = turns;
    this.seed = seed;
    networks = turns.stream().map(turn -> turn.network().apply(size)).toList();
    state = new double[size];
  }

  Observation observe(int cycle, double[] truth) {
    RandomGenerator random = new SplittableRandom(Seeds.derive(seed, "observe", cycle));
    Turn turn = turns.get(cycle % turns.size());
    ObservationOperator operator = networks.get(cycle % turns.size()).at(cycle, random);
    operator.checkStateSize(state.length);
    double[] values = new double[operator.size()];
    System.arraycopy(Checks.length("A true state", truth, state.length), 0, state, 0, state.length);
    operator.apply(state, values);
    asked = values.length;
    answered = answered || Arrays.stream(values).anyMatch(value -> !Double.isNaN(value));
    if (turn.covariance() != null) {
      CorrelatedErrors.checkSize(turn.covariance(), operator);
    }
    addNoise(turn, cycle, values, random);
    if (turn.assumed() == null && turn.errors() != null) {
      return Observation.of(operator, values, turn.errors());
    }
    if (turn.assumed() == null && turn.covariance() != null) {
      return correlated
          .computeIfAbsent(turn.covariance(), CorrelatedErrors::new)
          .observation(operator, values);
    }
    double[] stated = statedVariances(turn, cycle, values.length);
    // Sharing the unchanged variances halves the memory of a long series.
    variances = Arrays.equals(stated, variances) ? variances : stated;
    return Observation.owning(operator, values, variances);
  }

  private static void addNoise(Turn turn, int cycle, double[] values, RandomGenerator random) {
    if (turn.covariance() != null) {
      Vectors.addScaled(values, 1, turn.covariance().sample(random));
    }
    for (int j = 0; turn.errors() != null && j < values.length; j++) {
      values[j] = turn.errors().sample(values[j], random);
    }
    for (int j = 0; turn.noise() != null && j < values.length; j++) {
      double noise =
          Checks.nonNegative("The noise's standard deviation", turn.noise().at(cycle, j));
      values[j] += noise * random.nextGaussian();
    }
    for (int j = 0; turn.missing() > 0 && j < values.length; j++) {
      if (random.nextDouble() < turn.missing()) {
        values[j] = Double.NaN;
      }
    }
  }

  /** The variances that the methods are told. */
  private static double[] statedVariances(Turn turn, int cycle, int count) {
    double[] variances = new double[count];
    for (int j = 0; j < count; j++) {
      double assumed = (turn.assumed() == null ? turn.noise() : turn.assumed()).at(cycle, j);
      if (assumed == 0) {
        throw new IllegalArgumentException(
            "The noise is 0, but methods need an error above 0: add assumedNoise(deviation).");
      }
      variances[j] = assumed * assumed;
    }
    return variances;
  }

  /** Throws if values were asked for, and the operator never gave one. */
  void requireAnswer(boolean anyAsked) {
    Checks.require(
        answered || !anyAsked,
        "The observation operator gave NaN for every true state, so all values would be missing: look for a root or a logarithm of a negative number.");
  }
}
