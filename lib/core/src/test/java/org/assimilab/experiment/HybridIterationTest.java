package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.assimilab.Reference;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.HybridModel;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirTraining;
import org.assimilab.score.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HybridIterationTest {
  private static final Lorenz63 WRONG = Lorenz63.standard().rho(30.8);
  private static final Twin TWIN =
      Twin.of(Lorenz63.standard()).observe(Observations.at(0, 2).noise(0.1)).cycles(3000).seed(1);
  private static final Reservoir RESERVOIR = Reservoir.nodes(60).oneInputPerNode().build(3, 1);
  private static final Ensemble FIRST =
      Ensemble.around(TWIN.start(), 1, 15, Seeds.stream(1, "first"));
  private static final Etkf ETKF = Etkf.members(15).priorInflation(1.2);

  static List<Filter> filters() {
    return List.of(ETKF, Enkf.members(15).inflation(1.1));
  }

  private static HybridIteration start(Filter filter, ObservationSeries observations) {
    return HybridIteration.start(
        WRONG, observations, filter, FIRST, RESERVOIR, ReservoirTraining.withRidge(1e-4), 1);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void theHybridImprovesTheAnalysesAfterTheWarmUp(Filter filter) {
    HybridIteration first = start(filter, TWIN.observations());
    HybridIteration second = first.next();
    assertThat(second.number()).isEqualTo(1);
    Reference.assertClose(
        second.analyses().slice(0, 100).states(), first.analyses().slice(0, 100).states(), 1e-9);
    assertThat(Scores.relativeError(second.analyses(), TWIN.truth(), i -> i != 1))
        .isLessThan(0.7 * Scores.relativeError(first.analyses(), TWIN.truth(), i -> i != 1));
  }

  @Test
  void otherObservationsAreAnalysedAsTheRoundsOwnWere() {
    HybridIteration first = start(ETKF, TWIN.observations());
    for (HybridIteration round : List.of(first, first.next())) {
      assertThat(round.analyses(TWIN.observations().slice(0, 500), FIRST).states())
          .isDeepEqualTo(round.analyses().slice(0, 500).states());
    }
  }

  @Test
  void eachMembersReservoirReadsThatMembersAnalyses() {
    HybridModel hybrid = start(ETKF, TWIN.observations()).hybrid().listening();
    double[][] history = new double[41][];
    history[0] = FIRST.member(4);
    Watcher watcher =
        new Watcher() {
          @Override
          public void analysis(int cycle, Ensemble states) {
            history[cycle + 1] = Arrays.copyOf(states.member(4), 3);
          }
        };
    Ensemble resting =
        Ensemble.wrap(
            Arrays.stream(FIRST.states()).map(x -> Arrays.copyOf(x, 63)).toArray(double[][]::new));
    Run run = Cycle.of(hybrid, TWIN.observations().slice(0, 40)).assimilate(ETKF, resting, watcher);
    assertThat(run.lastEnsemble().member(4))
        .containsExactly(hybrid.warmUp(Trajectory.of(0.01, history)));
  }

  @Test
  void aRunGoesOnThroughASliceOfTheObservations() {
    ObservationSeries all = TWIN.observations();
    Ensemble halfway = Cycle.of(WRONG, all.slice(0, 30)).assimilate(ETKF, FIRST).lastEnsemble();
    assertThat(Cycle.of(WRONG, all.slice(30, 50)).assimilate(ETKF, halfway).analyses().last())
        .containsExactly(Cycle.of(WRONG, all).assimilate(ETKF, FIRST).analyses().state(49));
    assertThatThrownBy(() -> start(ETKF, all.slice(0, 50))).hasMessageContaining("102 or more");
  }
}
