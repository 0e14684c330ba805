package org.assimilab.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Method;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under a vague prior, a level and its slope are the line of least squares. */
class VaguePriorTest {
  private static final double[] VALUES = {1.2, 1.7, 3.4, 3.8, 5.3, 5.9};
  private static final double SLOPE = 17.35 / 17.5;
  private static final Model TREND = LinearModel.of(new double[][] {{1, 1}, {0, 1}});

  private static Run run(Model model, Method method) {
    List<Observation> seen =
        Arrays.stream(VALUES)
            .mapToObj(y -> Observation.of(ObservationOperator.select(0), new double[] {y}, 1))
            .toList();
    return Cycle.of(model, ObservationSeries.of(new double[] {1, 2, 3, 4, 5, 6}, seen))
        .assimilate(method, Ensemble.of(new double[2]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e5, 1e7, 1e10, 1e12})
  void theSmootherDrawsTheLineOfLeastSquares(double deviation) {
    Run run = run(TREND, KalmanFilter.of(Covariance.diagonal(2, deviation)).smoother());
    assertThat(run.status()).isEqualTo("ok");
    for (int k = 0; k < VALUES.length; k++) {
      double t = k - 2.5;
      assertThat(run.smoothed().analyses().state(k))
          .containsExactly(new double[] {3.55 + SLOPE * t, SLOPE}, within(1e-6));
      assertThat(run.smoothed().covariance(k)[0])
          .containsExactly(new double[] {1.0 / 6 + t * t / 17.5, t / 17.5}, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e5, 1e7, 1e10, 1e12})
  void theFilterEndsOnIt(double deviation) {
    Run run = run(TREND, KalmanFilter.of(Covariance.diagonal(2, deviation)));
    assertThat(run.analyses().last())
        .containsExactly(new double[] {3.55 + 2.5 * SLOPE, SLOPE}, within(1e-6));
  }

  @Test
  void aVagueSlopeDoesNotSwampAKnownLevel() {
    // The level at time 0 is one more observation, of the value 0.
    double slope = (-2 * 1.2 - 1.7 + 3.8 + 2 * 5.3 + 3 * 5.9) / 28;
    Run run = run(TREND, KalmanFilter.of(Covariance.diagonal(new double[] {1, 1e10})).smoother());
    for (double found : run.smoothed().analyses().variable(1)) {
      assertThat(found).isCloseTo(slope, within(1e-9));
    }
  }

  @Test
  void theRootsAgreeWithTheCovariancesUnderNoiseAndInflation() {
    for (int seed = 0; seed < 5; seed++) {
      double[][] matrix =
          Ensemble.around(new double[3], 0.6, 3, Seeds.stream(seed, "model")).states();
      Model model =
          LinearModel.of(matrix)
              .timeStep(0.5)
              .withNoise(Covariance.ofRoot(new double[][] {{1}, {0.5}, {0}}));
      var seen =
          Twin.of(model)
              .spinUp(0)
              .observe(Observations.at(0, 2).every(1).missing(0.3))
              .cycles(8)
              .seed(seed)
              .observations();
      KalmanFilter settings =
          KalmanFilter.of(Covariance.diagonal(3, 2)).inflationRate(1 + 0.1 * seed).smoother();
      Run plain = Cycle.of(model, seen).assimilate(settings, Ensemble.of(new double[3]));
      RootFilter roots = new RootFilter(settings, model, seen, new double[3]);
      double logLikelihood = 0;
      for (int cycle = 0; cycle < seen.cycles(); cycle++) {
        roots.forecast(cycle);
        roots.analyse(cycle);
        logLikelihood += roots.logLikelihood();
      }
      assertThat(logLikelihood).isCloseTo(plain.logLikelihood(), within(1e-9));
      int[] cycle = {seen.cycles()};
      roots.smooth(
          (mean, covariance) -> {
            assertThat(mean)
                .containsExactly(plain.smoothed().analyses().state(--cycle[0]), within(1e-9));
            assertThat(covariance[1])
                .containsExactly(plain.smoothed().covariance(cycle[0])[1], within(1e-9));
          });
      assertThat(cycle[0]).isZero();
    }
  }

  @Test
  void optimalInterpolationSolvesForWhatItKnowsNothingOf() {
    var sumAndDifference = ObservationOperator.matrix(new double[][] {{1, 1}, {1, -1}, {1, 1}});
    var seen =
        ObservationSeries.of(
            new double[] {1}, List.of(Observation.of(sumAndDifference, new double[] {4, 1, 6}, 1)));
    Run run =
        Cycle.of(TREND, seen)
            .assimilate(
                OptimalInterpolation.of(new double[2], Covariance.diagonal(2, 1e10)),
                Ensemble.of(new double[2]));
    assertThat(run.analyses().last()).containsExactly(new double[] {3, 2}, within(1e-5));
    assertThat(run.covariance(0)[0]).containsExactly(new double[] {0.375, -0.125}, within(1e-5));
  }

  @Test
  void pastThatItNamesTheLostPrecision() {
    Run run = run(TREND, KalmanFilter.of(Covariance.diagonal(2, 1e20)).smoother());
    assertThatThrownBy(run::smoothed).hasMessageContaining("lose its precision");
  }

  @Test
  void aVastModelNoiseKeepsItsLikelihoodAndWarnsOfItsCovariances() {
    Model still = Model.discrete(2, 1, x -> {});
    Twin twin =
        Twin.of(still)
            .observe(Observations.through(ObservationOperator.matrix(new double[][] {{1, 1}})))
            .cycles(20)
            .burnIn(0);
    Run run =
        twin.forecastWith(still.withNoise(Covariance.diagonal(new double[] {0, 1e27})))
            .assimilate(KalmanFilter.of(Covariance.diagonal(2, 1)));
    assertThat(run.logLikelihood())
        .isCloseTo(-20 * Math.log(1e27 * Math.sqrt(2 * Math.PI)), within(1e-9));
    assertThat(run.status()).contains("imprecise analysis covariances from cycle 0");
  }
}
