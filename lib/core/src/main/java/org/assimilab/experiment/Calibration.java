package org.assimilab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.assimilab.internal.Checks;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.assimilab.score.RankHistogram;
import org.assimilab.score.Scores;

/**
 * Watches chosen analyses of one run to see whether the ensemble's spread is honest. The members
 * must be physical states.
 */
public final class Calibration implements Watcher {
  private final Trajectory truth;
  private final IntPredicate chosen;
  private final List<double[]> standardised = new ArrayList<>();
  private RankHistogram ranks;

  /** Makes a watcher of the chosen cycles; the truth has one state for each cycle of the run. */
  public Calibration(Trajectory truth, IntPredicate chosen) {
    this.truth = truth;
    this.chosen = chosen;
  }

  @Override
  public void analysis(int cycle, Ensemble ensemble) {
    if (!chosen.test(cycle)) {
      return;
    }
    double[] state = truth.state(cycle);
    ranks = ranks == null ? new RankHistogram(ensemble.members()) : ranks;
    ranks.add(ensemble, state);
    double[] errors = new double[state.length];
    double[] variance = new double[state.length];
    ensemble.moments(errors, variance);
    for (int i = 0; i < state.length; i++) {
      errors[i] -= state[i];
      errors[i] /= Math.sqrt(Checks.positive("The ensemble's variance", variance[i]));
    }
    standardised.add(errors);
  }

  /** Each variable's (mean - truth) / standard deviation at each chosen cycle; ideally N(0, 1). */
  public double[] standardisedErrors() {
    requireSeen();
    return standardised.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** The root mean square of {@link #standardisedErrors}: above 1, the spread is too small. */
  public double errorOverSpread() {
    double[] errors = standardisedErrors();
    return Scores.rmse(errors, new double[errors.length]);
  }

  /** The ranks of the truth among the members. */
  public RankHistogram ranks() {
    requireSeen();
    return ranks.copy();
  }

  private void requireSeen() {
    if (standardised.isEmpty()) {
      throw new IllegalStateException("No cycle was seen: pass this watcher to a run first.");
    }
  }

  @Override
  public String toString() {
    return "Calibration over " + standardised.size() + " cycles";
  }
}
