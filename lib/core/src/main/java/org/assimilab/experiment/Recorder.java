package org.assimilab.experiment;

import java.util.Arrays;
import org.assimilab.internal.Memory;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.score.RankHistogram;
import org.assimilab.score.Scores;

/** What a run keeps of its forecasts, or of its analyses. NaN marks what was never measured. */
final class Recorder {
  final Trajectory truth;
  final double[] errors;
  final double[] spreads;

  /** Null if only scores are kept. */
  final double[][] means;

  /** Null until an ensemble has been ranked. */
  RankHistogram ranks;

  private final Model model;
  private final double[] scratchMean;
  private final double[] variance;
  private Ensemble outputs;

  Recorder(Model model, int cycles, Trajectory truth, boolean keepMeans) {
    this.model = model;
    this.truth = truth;
    int size = model.outputSize();
    if (keepMeans) {
      Memory.requireRoom("A run's mean states", 2L * cycles, size, "call scoresOnly()");
    }
    means = keepMeans ? new double[cycles][size] : null;
    errors = new double[cycles];
    Arrays.fill(errors, Double.NaN);
    spreads = errors.clone();
    scratchMean = new double[size];
    variance = new double[size];
  }

  void record(int cycle, Ensemble states, boolean rank) {
    Ensemble physical = physical(states);
    double[] mean = means == null ? scratchMean : means[cycle];
    physical.moments(mean, variance);
    if (DivergedException.hasDiverged(mean) || DivergedException.hasDiverged(variance)) {
      throw new DivergedException("A state blew up.");
    }
    if (physical.members() > 1) {
      spreads[cycle] = Scores.spread(variance);
    }
    if (truth != null) {
      errors[cycle] = Scores.rmse(mean, truth.state(cycle));
      if (rank && physical.members() > 1) {
        ranks = ranks == null ? new RankHistogram(physical.members()) : ranks;
        ranks.add(physical, truth.state(cycle));
      }
    }
  }

  private Ensemble physical(Ensemble states) {
    if (!model.hasHiddenState()) {
      return states;
    }
    if (outputs == null || outputs.members() != states.members()) {
      outputs = Ensemble.wrap(new double[states.members()][model.outputSize()]);
    }
    for (int n = 0; n < states.members(); n++) {
      model.output(states.member(n), outputs.member(n));
    }
    outputs.weighLike(states);
    return outputs;
  }
}
