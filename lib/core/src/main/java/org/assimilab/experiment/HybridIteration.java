package org.assimilab.experiment;

import java.util.Arrays;
import org.assimilab.filter.Method;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.reservoir.HybridModel;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirTraining;

/**
 * One round of training a hybrid on its own analyses (Wikner et al. 2021, section II C). Round 0
 * assimilates with the imperfect model. Each later round assimilates the same observations with the
 * hybrid of the round before. Every round trains a new readout for the same reservoir, and none
 * sees a truth. A round is immutable.
 *
 * <pre>{@code
 * var round = HybridIteration.start(imperfect, observations, etkf, first, reservoir, training, seed);
 * HybridModel better = round.next().next().hybrid();
 * }</pre>
 */
public final class HybridIteration {
  private record Problem(
      Model imperfect,
      ObservationSeries observations,
      Method method,
      Ensemble first,
      Reservoir reservoir,
      ReservoirTraining training,
      long seed) {}

  private final Problem problem;
  private final int number;
  private final Trajectory analyses;
  private final HybridModel hybrid;

  private HybridIteration(Problem problem, int number, Trajectory analyses) {
    this.problem = problem;
    this.number = number;
    this.analyses = analyses;
    hybrid = problem.training.fitHybrid(problem.imperfect, problem.reservoir, analyses);
  }

  /**
   * Runs round 0.
   *
   * @param observations at even intervals, the first one interval after time 0
   * @param first the imperfect model's states at time 0, as many as the method has members
   * @param training its warm-up is also the number of cycles in which later rounds still forecast
   *     with the imperfect model, while each member's reservoir synchronises
   * @param seed for the method's own draws
   * @throws DivergedException if the assimilation blows up
   */
  public static HybridIteration start(
      Model imperfect,
      ObservationSeries observations,
      Method method,
      Ensemble first,
      Reservoir reservoir,
      ReservoirTraining training,
      long seed) {
    Checks.atLeast("The training's warm-up", training.warmUp(), 1);
    Checks.atLeast("The number of cycles", observations.cycles(), training.warmUp() + 2);
    Checks.require(
        imperfect.stepsIn(observations.interval(0)) == imperfect.stepsIn(observations.interval(1)),
        "The first observation is at time %s: give it one interval, %s, after the first ensemble.",
        Text.number(observations.interval(0)),
        Text.number(observations.interval(1)));
    Problem problem =
        new Problem(imperfect, observations, method, first.copy(), reservoir, training, seed);
    Run run = Cycle.of(imperfect, observations).seed(seed).assimilate(method, first);
    return new HybridIteration(problem, 0, finished(run, 0));
  }

  /**
   * Runs the next round.
   *
   * @throws DivergedException if the assimilation blows up
   */
  public HybridIteration next() {
    ObservationSeries observations = problem.observations;
    int warmUp = problem.training.warmUp();
    double[][] resting =
        Arrays.stream(problem.first.states())
            .map(member -> Arrays.copyOf(member, hybrid.size()))
            .toArray(double[][]::new);
    Run early =
        Cycle.of(hybrid.listening(), observations.slice(0, warmUp))
            .seed(problem.seed)
            .assimilate(problem.method, Ensemble.wrap(resting));
    double[][] means = Arrays.copyOf(finished(early, number + 1).states(), observations.cycles());
    Run late =
        Cycle.of(hybrid, observations.slice(warmUp, means.length))
            .seed(Seeds.derive(problem.seed, "after the warm-up", 0))
            .assimilate(problem.method, early.lastEnsemble());
    System.arraycopy(finished(late, number + 1).states(), 0, means, warmUp, means.length - warmUp);
    return new HybridIteration(problem, number + 1, Trajectory.of(observations.times(), means));
  }

  private static Trajectory finished(Run run, int round) {
    if (run.diverged()) {
      throw new DivergedException(
          Text.format(
              "In round %d, %s. Try more training data, a larger ridge or another inflation.",
              round, run));
    }
    return run.analyses();
  }

  /** The round's number: 0 where the analyses owe nothing to a reservoir. */
  public int number() {
    return number;
  }

  /** This round's analysis mean at each cycle. */
  public Trajectory analyses() {
    return analyses;
  }

  /** The hybrid trained on this round's analyses. */
  public HybridModel hybrid() {
    return hybrid;
  }

  @Override
  public String toString() {
    return "Round " + number + ": " + hybrid;
  }
}
