package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.PatchLayout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirTraining;
import org.junit.jupiter.api.Test;

class WindowedFilterTest {
  private static final Letkf LOCAL = Letkf.members(8).radius(2);

  @Property(tries = 40, seed = "1")
  void onALinearProblemEachStateHasSeenTheWindowsThatHaveEnded(
      @ForAll @IntRange(min = 2, max = 7) int members,
      @ForAll @IntRange(min = 1, max = 20) int steps,
      @ForAll long seed) {
    LinearProblem problem = new LinearProblem(members, seed);
    Run run = problem.twin.assimilate(Etkf.members(members).window(0.1 * steps));
    int seen = -1;
    for (int k = 0; k < LinearProblem.CYCLES; k++) {
      // Cycle k is at step 2 k + 2. It ends a window if a boundary comes before the next cycle.
      boolean ends = (2 * k + 2) % steps == 0 || (2 * k + 3) % steps == 0;
      seen = ends || k == LinearProblem.CYCLES - 1 ? k : seen;
      Gaussian exact = problem.exact(k, seen);
      assertThat(run.analyses().state(k)).containsExactly(exact.centre(), within(1e-10));
      assertThat(run.spreads()[k])
          .isCloseTo(Math.sqrt(exact.covariance().trace() / 3), within(1e-10));
    }
  }

  @Test
  void aWindowOfOneCycleIsThePlainFilterWithItsInflations() {
    Twin twin = Twin.of(Lorenz96.standard()).observe(Observations.everyNth(2)).cycles(10).seed(1);
    Letkf filter = LOCAL.priorInflation(1.3).inflation(1.05);
    assertThat(twin.assimilate(filter.window(0.05)).analyses().last())
        .containsExactly(twin.assimilate(filter).analyses().last(), within(1e-9));
  }

  @Test
  void onAStillModelThreeTimesCountAsOneObservationOfAThirdTheVariance() {
    Ensemble first = Ensemble.around(new double[12], 1, 8, new SplittableRandom(2));
    Twin still =
        Twin.of(Model.ode(12, 1, (x, dxdt) -> {}))
            .truthFrom(new SplittableRandom(3).doubles(12).toArray())
            .startFrom(first);
    Observations exact = Observations.everyNth(3).noise(0);
    Letkf filter = LOCAL.priorInflation(1.2);
    Run windowed =
        still.observe(exact.assumedNoise(Math.sqrt(3))).cycles(3).assimilate(filter.window(3));
    Run once = still.observe(exact.assumedNoise(1)).cycles(1).assimilate(filter);
    assertThat(windowed.analyses().last()).containsExactly(once.analyses().last(), within(1e-10));
  }

  @Test
  void aHiddenStateIsObservedThroughItsOutput() {
    Lorenz96 ring = Lorenz96.standard().size(8).timeStep(0.01);
    Trajectory past = ring.trajectory(Twin.of(ring).seed(4).start(), 1000);
    var local =
        LocalReservoirs.fitShared(
            new PatchLayout(8, 2, 2),
            Reservoir.nodes(60).inputScale(0.05).bias(1).build(6, 5),
            ReservoirTraining.withRidge(1e-4),
            past);
    Twin twin =
        Twin.of(ring)
            .truthFrom(past.last())
            .observe(Observations.everyNth(2).noise(0.5))
            .cycles(5)
            .forecastWith(local)
            .startFrom(local.synchronise(past.slice(950, 1001), 6, 0.5, 6));
    assertThat(twin.assimilate(local.letkf(6).window(0.01)).analyses().last())
        .containsExactly(twin.assimilate(local.letkf(6)).analyses().last(), within(1e-7));
  }

  @Test
  void aWindowIsAWholeNumberOfSteps() {
    Twin twin = Twin.of(Lorenz96.standard()).cycles(2);
    for (double window : List.of(0.07, -0.2, Double.NaN)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> twin.assimilate(LOCAL.window(window)))
          .withMessageContaining(String.valueOf(window));
    }
  }
}
