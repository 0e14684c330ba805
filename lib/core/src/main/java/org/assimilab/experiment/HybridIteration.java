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

  /** The hybrid that this round assimilates with; null in round 0. */
  private final HybridModel earlier;

  private final Trajectory analyses;
  private final HybridModel hybrid;

  private HybridIteration(Problem problem, int number, HybridModel earlier) {
    this.problem = problem;
    this.number = number;
    this.earlier = earlier;
    analyses = analyses(problem.observations, problem.first);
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
    Problem problem =
        new Problem(imperfect, observations, method, first.copy(), reservoir, training, seed);
    return new HybridIteration(problem, 0, null);
  }

  /**
   * Runs the next round.
   *
   * @throws DivergedException if the assimilation blows up
   */
  public HybridIteration next() {
    return new HybridIteration(problem, number + 1, hybrid);
  }

  /** This round's analysis mean at each cycle. */
  public Trajectory analyses() {
    return analyses;
  }

  /**
   * The analyses of other observations, made as this round's own were: with the model of the round
   * before. Forecasts from them test {@link #hybrid} on data that it has not trained on.
   *
   * @param observations as for {@link #start}
   * @param first as for {@link #start}
   * @throws DivergedException if the assimilation blows up
   */
  public Trajectory analyses(ObservationSeries observations, Ensemble first) {
    int warmUp = problem.training.warmUp();
    Checks.atLeast("The number of cycles", observations.cycles(), warmUp + 2);
    Checks.require(
        problem.imperfect.stepsIn(observations.interval(0))
            == problem.imperfect.stepsIn(observations.interval(1)),
        "The first observation is at time %s: give it one interval, %s, after the first ensemble.",
        Text.number(observations.interval(0)),
        Text.number(observations.interval(1)));
    if (earlier == null) {
      return finished(
          Cycle.of(problem.imperfect, observations)
              .seed(problem.seed)
              .assimilate(problem.method, first));
    }
    double[][] resting =
        Arrays.stream(first.states())
            .map(member -> Arrays.copyOf(member, earlier.size()))
            .toArray(double[][]::new);
    Run early =
        Cycle.of(earlier.listening(), observations.slice(0, warmUp))
            .seed(problem.seed)
            .assimilate(problem.method, Ensemble.wrap(resting));
    double[][] means = Arrays.copyOf(finished(early).states(), observations.cycles());
    Run late =
        Cycle.of(earlier, observations.slice(warmUp, means.length))
            .seed(Seeds.derive(problem.seed, "after the warm-up", 0))
            .assimilate(problem.method, early.lastEnsemble());
    System.arraycopy(finished(late).states(), 0, means, warmUp, means.length - warmUp);
    return Trajectory.of(observations.times(), means);
  }

  private Trajectory finished(Run run) {
    if (run.diverged()) {
      throw new DivergedException(
          Text.format(
              "In round %d, %s. Try more training data, a larger ridge or another inflation.",
              number, run));
    }
    return run.analyses();
  }

  /** The round's number: 0 where the analyses owe nothing to a reservoir. */
  public int number() {
    return number;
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
