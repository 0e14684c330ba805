package org.assimilab.reservoir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assimilab.reservoir.ReservoirTest.draw;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.Reference;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.model.Covariance;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.Trajectory;
import org.assimilab.progress.StoppedException;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReservoirTrainingTest {
  private static final Lorenz63 TRUE = Lorenz63.standard();
  private static final Lorenz63 WRONG = TRUE.rho(31);
  private static final Trajectory TRUTH =
      TRUE.trajectory(TRUE.advance(new double[] {1, 2, 20}, 1000), 3100);
  private static final Trajectory PAST = TRUTH.slice(0, 3001);
  private static final Reservoir RESERVOIR =
      Reservoir.nodes(100).spectralRadius(0.4).inputScale(0.02).bias(1).build(3, 1);
  private static final ReservoirTraining TRAINING = ReservoirTraining.withRidge(1e-7);

  private static double worstError(Trajectory forecast, int stride) {
    double worst = 0;
    for (int k = 0; k < forecast.length(); k++) {
      for (int i = 0; i < 3; i++) {
        worst = Math.max(worst, Math.abs(forecast.state(k)[i] - TRUTH.state(3000 + stride * k)[i]));
      }
    }
    return worst;
  }

  @ParameterizedTest
  @EnumSource
  void aReservoirAloneForecastsLorenz(Features features) {
    ReservoirModel model = TRAINING.features(features).fit(RESERVOIR, PAST);
    assertThat(model.timeStep()).isEqualTo(0.01);
    assertThat(worstError(model.forecast(PAST, 100), 1)).isLessThan(0.1);
    assertThat(worstError(model.trajectory(model.warmUp(PAST), 100), 1)).isLessThan(0.1);
  }

  @ParameterizedTest
  @EnumSource
  void aHybridCorrectsItsModelOverSeveralOfItsSteps(Features features) {
    Trajectory coarse = TRUE.trajectory(TRUTH.state(0), 1500, 2);
    HybridModel hybrid = TRAINING.features(features).fitHybrid(WRONG, RESERVOIR, coarse);
    assertThat(hybrid.stride()).isEqualTo(2);
    assertThat(worstError(hybrid.forecast(coarse, 50), 2)).isLessThan(0.1);
    assertThat(worstError(WRONG.trajectory(coarse.last(), 50, 2), 2)).isGreaterThan(2);
  }

  @Test
  void aListeningHybridIsItsModelAndGathersAMemory() {
    HybridModel listening = TRAINING.fitHybrid(WRONG, RESERVOIR, PAST).listening();
    Trajectory alone = WRONG.trajectory(PAST.last(), 30);
    assertThat(listening.advance(Arrays.copyOf(PAST.last(), 103), 30))
        .containsExactly(listening.warmUp(alone));
  }

  @Test
  void severalSeriesWithTargetsOfAnotherSizeEqualOneDenseRegression() {
    Reservoir reservoir = Reservoir.nodes(20).inputScale(1).build(5, 1);
    ReservoirTraining training = ReservoirTraining.withRidge(0.5).warmUp(10);
    SimpleMatrix gram = SimpleMatrix.identity(20).scale(0.5);
    SimpleMatrix cross = new SimpleMatrix(20, 2);
    try (Ridge ridge = Ridge.of(20, 2)) {
      for (int s = 0; s < 3; s++) {
        double[][] inputs = draw(60, 5, s);
        double[][] targets = draw(60, 2, 10 + s);
        training.feed(ridge, reservoir, inputs, targets);
        SimpleMatrix states = new SimpleMatrix(reservoir.run(inputs)).rows(10, 60);
        gram = gram.plus(states.transpose().mult(states));
        cross = cross.plus(states.transpose().mult(new SimpleMatrix(targets).rows(10, 60)));
        Readout readout = ridge.solve(0.5);
        Reference.assertClose(readout.weights(), gram.solve(cross).transpose().toArray2(), 1e-12);
        if (s == 0) {
          assertThat(training.readout(reservoir, inputs, targets).weights())
              .isDeepEqualTo(readout.weights());
        }
      }
    }
  }

  @Test
  void theSameSeriesTwiceHalvesTheRidge() {
    double[][] twice = TRAINING.ridge(2).fit(RESERVOIR, PAST, PAST).readout().weights();
    assertThat(twice[0])
        .containsExactly(
            TRAINING.ridge(1).fit(RESERVOIR, PAST).readout().weights()[0], within(1e-8));
  }

  @Property(tries = 20, seed = "1")
  void ensemblesStepExactlyAsTheirMembers(
      @ForAll @IntRange(min = 1, max = 70) int members, @ForAll Features features) {
    Model alone = new ReservoirModel(RESERVOIR, features, Readout.of(draw(3, 100, 1)), 0.01);
    Model hybrid = new HybridModel(WRONG, RESERVOIR, features, Readout.of(draw(3, 103, 1)), 2);
    for (Model model : new Model[] {alone, hybrid}) {
      double[][] together = draw(members, model.size(), 2);
      double[][] expected =
          Arrays.stream(together).map(x -> model.advance(x, 2)).toArray(double[][]::new);
      Stepper stepper = model.stepper();
      stepper.stepAll(together);
      stepper.stepAll(together);
      assertThat(together).isDeepEqualTo(expected);
    }
  }

  @Test
  void theStopButtonEndsAFit() {
    int[] steps = {0};
    Model pressing =
        Model.ode(
            3,
            0.01,
            (x, dxdt) -> {
              if (++steps[0] == 4000) {
                Thread.currentThread().interrupt();
              }
            });
    assertThatThrownBy(() -> TRAINING.fitHybrid(pressing, RESERVOIR, PAST))
        .isInstanceOf(StoppedException.class);
    assertThat(steps[0]).isEqualTo(4000);
  }

  @Test
  void badSeriesNameTheRemedy() {
    assertThatThrownBy(() -> TRAINING.fit(RESERVOIR, PAST.slice(0, 50)))
        .hasMessageContaining("shorten the warm-up");
    assertThatThrownBy(() -> TRAINING.fit(RESERVOIR, PAST, Trajectory.of(0.02, PAST.states())))
        .hasMessageContaining("give a state every 0.01");
    double[][] gap = PAST.states().clone();
    gap[7] = new double[] {0, Double.NaN, 0};
    assertThatThrownBy(() -> TRAINING.fit(RESERVOIR, Trajectory.of(0.01, gap)))
        .hasMessageContaining("Step 7 of a series holds NaN");
    assertThatThrownBy(() -> TRAINING.fitHybrid(WRONG, Reservoir.nodes(9).build(2, 1), PAST))
        .hasMessageContaining("2 inputs");
  }

  @Test
  void aHybridsFirstMembersEachWarmUpOnTheirOwnHistory() {
    HybridModel hybrid = TRAINING.fitHybrid(WRONG, RESERVOIR, PAST);
    Trajectory history = PAST.slice(0, 50);
    assertThat(hybrid.synchronise(history, 2, 0, 1).member(1))
        .containsExactly(hybrid.warmUp(history));
    double[] variance = hybrid.synchronise(history, 400, 0.5, 1).variance();
    assertThat(variance[0]).isCloseTo(0.25, within(0.06));
    assertThat(variance[hybrid.size() - 1]).isPositive();
  }

  @Test
  void aTwinSynchronisesLearnedModelsWithItsSpinUp() {
    Twin twin = Twin.of(Lorenz63.standard()).cycles(5).initialSpread(0).seed(1);
    Model hybrid = TRAINING.fitHybrid(WRONG, RESERVOIR, PAST).withNoise(Covariance.diagonal(3, 1));
    for (Model learned : new Model[] {TRAINING.fit(RESERVOIR, PAST), hybrid}) {
      assertThat(twin.forecastWith(learned).assimilate(Filter.freeRun(1)).rmse()).isLessThan(0.01);
    }
    Twin sudden = twin.spinUp(0);
    assertThatThrownBy(
            () -> sudden.forecastWith(TRAINING.fit(RESERVOIR, PAST)).assimilate(Filter.freeRun(1)))
        .hasMessageContaining("startFrom");
    // A hybrid's reservoir is only a memory, which can start empty.
    double[] start = Arrays.copyOf(sudden.start(), hybrid.size());
    assertThat(sudden.forecastWith(hybrid).assimilate(Filter.freeRun(1)).forecasts().state(0))
        .containsExactly(hybrid.trajectory(start, 1).last());
  }
}
