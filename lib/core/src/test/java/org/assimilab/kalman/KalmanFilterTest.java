package org.assimilab.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Trajectory;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.variational.ThreeDVar;
import org.junit.jupiter.api.Test;

class KalmanFilterTest {
  private static final Covariance UNIT = Covariance.diagonal(1, 1);
  private static final Model WALK =
      LinearModel.of(new double[][] {{1}}).timeStep(0.25).withNoise(UNIT);

  private static ObservationSeries atTimeZero(
      ObservationOperator operator, double value, double variance) {
    return ObservationSeries.of(
        new double[1], List.of(Observation.of(operator, new double[] {value}, variance)));
  }

  @Test
  void onARandomWalkItSettlesAtTheGoldenRatioAndItsSpreadIsTrue() {
    Run run =
        Twin.of(WALK)
            .observe(Observations.all().every(1))
            .cycles(5000)
            .seed(1)
            .assimilate(KalmanFilter.of(UNIT));
    double steady = (Math.sqrt(5) - 1) / 2;
    assertThat(run.spread()).isCloseTo(Math.sqrt(steady), within(1e-12));
    assertThat(run.rmse()).isCloseTo(Math.sqrt(2 / Math.PI * steady), withinPercentage(4));
    assertThat(run.innovations().errorOverSpread()).isCloseTo(1, within(0.04));
    assertThat(run.status()).isEqualTo("ok");
    assertThatThrownBy(run::ranks).hasMessageContaining("no ranks");
  }

  @Test
  void inflationIsPerUnitTime() {
    ObservationSeries nothing = ObservationSeries.of(new double[] {2}, List.of(Observation.none()));
    Run run =
        Cycle.of(LinearModel.of(new double[][] {{1}}).timeStep(0.25), nothing)
            .assimilate(KalmanFilter.of(UNIT).inflationRate(3), Ensemble.of(new double[1]));
    assertThat(run.covariance(0)[0][0]).isCloseTo(9, within(1e-12));
  }

  @Test
  void aVaguePriorLosesNoDigits() {
    Run run =
        Cycle.of(WALK, atTimeZero(ObservationOperator.select(0), 5, 0.3))
            .assimilate(KalmanFilter.of(Covariance.diagonal(1, 1e9)), Ensemble.of(new double[1]));
    assertThat(run.covariance(0)[0][0]).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void aNonlinearOperatorIsLinearisedAtTheForecast() {
    ObservationOperator square = ObservationOperator.of(1, (x, y) -> y[0] = x[0] * x[0]);
    Run run =
        Cycle.of(WALK, atTimeZero(square, 10, 4))
            .assimilate(KalmanFilter.extended(UNIT), Ensemble.of(new double[] {3}));
    assertThat(run.analyses().last()[0]).isCloseTo(3 + 6.0 / 40, within(1e-9));
    assertThat(run.innovations().spreads()[0]).isCloseTo(Math.sqrt(40), within(1e-8));
  }

  @Test
  void threeDVarFindsTheModeUnderANonlinearOperator() {
    // J' = (x - 1) + 2 x (x² - 4.25) vanishes at x = 2.
    ObservationOperator square = ObservationOperator.of(1, (x, y) -> y[0] = x[0] * x[0]);
    Cycle cycle = Cycle.of(WALK, atTimeZero(square, 4.25, 1));
    Ensemble one = Ensemble.of(new double[] {1});
    Run run = cycle.assimilate(ThreeDVar.of(UNIT).outerLoops(15).tolerance(1e-10), one);
    assertThat(run.analyses().last()[0]).isCloseTo(2, within(1e-7));
    Cycle far = Cycle.of(WALK, atTimeZero(square, 20, 1));
    assertThat(far.assimilate(ThreeDVar.of(UNIT).outerLoops(1), one).status())
        .contains("1 of 1 analyses need more outer loops");
  }

  @Test
  void interpolationFromAFixedBackgroundForgetsThePast() {
    Twin twin = Twin.of(WALK).cycles(20).seed(2);
    Run run = twin.assimilate(OptimalInterpolation.of(new double[] {7}, UNIT.times(3)));
    double[] expected =
        Arrays.stream(twin.observations().variable(0)).map(y -> 7 + 0.75 * (y - 7)).toArray();
    assertThat(run.analyses().variable(0)).containsExactly(expected, within(1e-12));
    assertThat(run.spread()).isCloseTo(Math.sqrt(0.75), within(1e-12));
  }

  @Test
  void theBaselinesRankAsPublishedOnLorenz96() {
    Twin twin = Twin.of(Lorenz96.standard()).cycles(400).seed(1);
    Trajectory climate = twin.cycles(3000).seed(2).truth();
    assertThat(twin.assimilate(OptimalInterpolation.of(climate)).rmse())
        .isCloseTo(0.95, within(0.05));
    assertThat(twin.assimilate(ThreeDVar.of(Covariance.ofStates(climate).times(0.02))).rmse())
        .isCloseTo(0.41, within(0.06));
    assertThat(
            twin.assimilate(KalmanFilter.extended(Covariance.diagonal(40, 1)).inflationRate(10))
                .rmse())
        .isCloseTo(0.24, within(0.05));
  }

  @Test
  void misuseIsNamed() {
    Twin twin = Twin.of(Lorenz63.standard()).cycles(5);
    assertThatThrownBy(() -> twin.assimilate(KalmanFilter.of(Covariance.diagonal(3, 1))))
        .hasMessageContaining("KalmanFilter.extended");
    assertThatThrownBy(() -> twin.assimilate(KalmanFilter.extended(UNIT)))
        .hasMessageContaining("give one of 3");
    assertThatThrownBy(() -> twin.assimilate(Etkf.members(5)).logLikelihood())
        .hasMessageContaining("logScore");
    assertThatThrownBy(
            () ->
                twin.scoresOnly()
                    .assimilate(KalmanFilter.extended(Covariance.diagonal(3, 1)))
                    .covariance(0))
        .hasMessageContaining("only its last");
  }

  @Test
  void aCovarianceThatBlowsUpEndsTheRun() {
    ObservationSeries blind =
        ObservationSeries.of(new double[1], List.of(Observation.none())).extended(200, 1);
    Run run =
        Cycle.of(LinearModel.of(new double[][] {{10}}), blind)
            .assimilate(KalmanFilter.of(UNIT).smoother(), Ensemble.of(new double[1]));
    assertThat(run.status()).startsWith("diverged");
  }
}
