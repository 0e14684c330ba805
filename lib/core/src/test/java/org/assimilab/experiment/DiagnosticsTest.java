package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observations;
import org.assimilab.score.Scores;
import org.assimilab.space.Field;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
  @Test
  void desroziersFindsTheVariancesOfAnOptimalFilter() {
    Model walk =
        Model.discrete(Space.ring(10).variables("u", "v"), 1, x -> {})
            .withNoise(Covariance.diagonal(20, 1));
    Twin twin =
        Twin.of(walk)
            .spinUp(0)
            .observe(Observations.all().noise((cycle, j) -> j < 10 ? 1 : 2))
            .cycles(2000)
            .seed(1);
    Desroziers found = twin.assimilate(KalmanFilter.of(Covariance.diagonal(20, 1))).desroziers();
    // The steady forecast variance solves P² = Q (P + R).
    assertThat(found.variable("u").observationVariance()).isCloseTo(1, withinPercentage(4));
    assertThat(found.variable("u").forecastVariance())
        .isCloseTo((1 + Math.sqrt(5)) / 2, withinPercentage(4));
    assertThat(found.variable("v").observationVariance()).isCloseTo(4, withinPercentage(4));
    assertThat(found.variable("v").forecastVariance())
        .isCloseTo((1 + Math.sqrt(17)) / 2, withinPercentage(4));
  }

  @Test
  void theCrpsIsTheIntegralThatDefinesIt() {
    Ensemble members =
        Ensemble.of(new double[] {0.3}, new double[] {-1}, new double[] {2}, new double[] {0.3});
    for (double[] weights : new double[][] {{1, 1, 1, 1}, {1, 2, 3, 4}}) {
      members.weigh(weights);
      double integral = 0;
      for (double x = -3 + 5e-4; x < 3; x += 1e-3) {
        double below = 0;
        for (int n = 0; n < 4; n++) {
          below += members.member(n)[0] < x ? members.weight(n) : 0;
        }
        integral += Math.pow(below - (x > 0.5 ? 1 : 0), 2) * 1e-3;
      }
      assertThat(Scores.crps(members, new double[] {0.5})[0]).isCloseTo(integral, within(1e-9));
    }
    Ensemble many = Ensemble.around(new double[] {1}, 2, 100_000, new SplittableRandom(1));
    assertThat(Scores.crps(1, 2, 2.5))
        .isCloseTo(Scores.crps(many, new double[] {2.5})[0], within(0.015));
  }

  @Test
  void anHonestFilterScoresItsDeviationOverTheRootOfPi() {
    Model walk = Model.discrete(10, 1, x -> {}).withNoise(Covariance.diagonal(10, 1));
    Twin twin =
        Twin.of(walk)
            .spinUp(0)
            .cycles(1000)
            .seed(2)
            .withCrps()
            .withhold(Observations.at(3, 4).noise(0.5));
    for (Method method :
        List.of(
            KalmanFilter.of(Covariance.diagonal(10, 1)),
            Esrf.members(100).localisation(Localisation.step(0)))) {
      Run run = twin.assimilate(method);
      double variance = (Math.sqrt(5) - 1) / 2;
      assertThat(run.crps()).isCloseTo(Math.sqrt(variance / Math.PI), withinPercentage(4));
      assertThat(run.withheld().crps())
          .isCloseTo(Math.sqrt((variance + 0.25) / Math.PI), withinPercentage(7));
      assertThat(run.withheld().errorOverSpread()).isCloseTo(1, within(0.07));
    }
  }

  @Test
  void scoresAreByVariableAndWeightedByArea() {
    Space globe =
        Space.latLon(new double[] {-60, 0, 60}, new double[] {0, 120, 240})
            .variables("T")
            .surface("p")
            .levels("z", "km", 0, 1);
    double[] error =
        Field.of(globe, place -> place.y() != 0 ? 0 : place.hasLevel() ? 2 + 2 * place.level() : 10)
            .values();
    Twin twin =
        Twin.of(Model.discrete(globe, 1, x -> {}))
            .truthFrom(new double[27])
            .cycles(3)
            .startFrom(Ensemble.of(error))
            .scoresOnly();
    Run run = twin.assimilate(Filter.freeRun(1));
    // The band from 30° S to 30° N is half of the globe.
    assertThat(run.byVariable().doubleColumn("analysis RMSE").asDoubleArray())
        .containsExactly(new double[] {Math.sqrt(2), Math.sqrt(8), Math.sqrt(50)}, within(1e-12));
    assertThat(run.rmse("T")).isCloseTo(Math.sqrt(5), within(1e-12));
    assertThat(run.rmse()).isCloseTo(Math.sqrt(20), within(1e-12));
    assertThatThrownBy(() -> run.rmse("q")).hasMessageContaining("[T, p]");
    assertThatThrownBy(run::crps).hasMessageContaining("withCrps()");
  }

  @Test
  void aGapInTheTruthIsRefusedAndNeverScored() {
    Twin twin = Twin.of(Model.discrete(1, 1, x -> {})).cycles(2);
    Cycle cycle =
        Cycle.of(Model.discrete(1, 1, x -> {}), twin.observations())
            .truth(Trajectory.of(1, new double[][] {{0}, {Double.NaN}}));
    assertThatThrownBy(() -> cycle.assimilate(Filter.freeRun(1), Ensemble.of(new double[1])))
        .hasMessageContaining("missing value at cycle 1");
  }
}
