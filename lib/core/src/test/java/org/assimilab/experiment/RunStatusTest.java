package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.assimilab.filter.DirectInsertion;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Method;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Model;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunStatusTest {
  private static LinearModel diagonal(double first, double second) {
    return LinearModel.of(new double[][] {{first, 0}, {0, second}});
  }

  /** The forecast model makes the variable that nobody observes grow. */
  private static Twin unstable(double unit, double growth) {
    return Twin.of(diagonal(0.5, 0.5))
        .forecastWith(diagonal(0.5, growth))
        .observe(Observations.at(0).noise(unit))
        .initialSpread(unit)
        .cycles(250)
        .seed(1);
  }

  private static Ensemble members(int count, double deviation, double... centre) {
    return Ensemble.around(centre, deviation, count, Seeds.stream(1, "first"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1, 1e30})
  void aRunawayDivergesAtOneCycleWhateverTheUnits(double unit) {
    Covariance b = Covariance.diagonal(2, unit);
    double scale =
        Arrays.stream(unstable(1, 1).observations().variable(0))
            .map(y -> Math.hypot(y, 1))
            .max()
            .orElseThrow();
    for (Method method :
        List.of(
            Etkf.members(24),
            Enks.members(8),
            ThreeDVar.of(b),
            KalmanFilter.of(b),
            FourDVar.strong(b).window(2))) {
      for (double growth : new double[] {1.1, 1.5}) {
        Run run = unstable(unit, growth).assimilate(method);
        assertThat(run.status()).as(method.name()).startsWith("diverged");
        assertThat(run.errors()[run.errors().length - 1] / unit)
            .isBetween(1000 * scale / (growth * growth), 1000 * scale);
        assertThatThrownBy(run::rmse)
            .isInstanceOf(DivergedException.class)
            .hasMessageContaining("1000 times");
      }
    }
    assertThat(unstable(unit, 1.5).assimilate(Etkf.members(24)).status())
        .isEqualTo(unstable(1, 1.5).assimilate(Etkf.members(24)).status());
    assertThat(unstable(unit, 0.9).assimilate(Etkf.members(24)).diverged()).isFalse();
  }

  @Test
  void aRunawayDivergesWithoutATruthToo() {
    Cycle cycle = Cycle.of(diagonal(0.5, 1.5), unstable(1, 1.5).observations());
    assertThat(cycle.assimilate(Etkf.members(24), members(24, 1, 0, 0)).diverged()).isTrue();
    assertThat(cycle.scoresOnly().assimilate(new DirectInsertion(), members(1, 1, 0, 0)).diverged())
        .isTrue();
  }

  @Test
  void aTruthThatGrowsIsFollowed() {
    Twin twin = Twin.of(diagonal(1.1, 1.1)).truthFrom(1, 1).cycles(200).seed(1);
    assertThat(twin.truth().last()[0]).isGreaterThan(1e8);
    assertThat(twin.assimilate(Etkf.members(10)).status()).isEqualTo("ok");
    assertThat(twin.assimilate(Filter.freeRun(10)).diverged()).isFalse();
    assertThat(
            Cycle.of(diagonal(1.1, 1.1), twin.observations())
                .assimilate(Etkf.members(10), members(10, 1, 1, 1))
                .status())
        .isEqualTo("ok");
  }

  @Test
  void whatIsLargeForAReasonHasNotDiverged() {
    ObservationSeries speeds =
        Twin.of(diagonal(1, 1))
            .truthFrom(1, 0)
            .observe(Observations.at(0).noise(0.1))
            .cycles(300)
            .observations();
    Model travelling = LinearModel.of(new double[][] {{1, 0}, {86_400, 1}});
    assertThat(
            Cycle.of(travelling, speeds)
                .assimilate(Etkf.members(5), members(5, 0.1, 1, 0))
                .diverged())
        .as("a position in metres")
        .isFalse();

    Cycle beyondTheData = Cycle.of(diagonal(1, 1.5), speeds.slice(0, 3).extended(80, 1));
    assertThat(beyondTheData.assimilate(Etkf.members(5), members(5, 0.1, 1, 1)).diverged())
        .isFalse();

    Observations inMegametres =
        Observations.through(ObservationOperator.matrix(new double[][] {{1e-6, 0}}));
    Twin twin = Twin.of(diagonal(0.5, 0.5)).observe(inMegametres).cycles(50);
    Run run = twin.assimilate(ThreeDVar.of(Covariance.diagonal(2, 1e6)));
    assertThat(run.rmse()).as("the instrument's own error").isGreaterThan(1e5);
  }

  @Test
  void aRunMayComeBackWithinItsBurnIn() {
    int[] calls = {0};
    Filter jolt = Filter.of("Jolt", 1, (e, y) -> e.member(0)[1] += calls[0]++ % 250 == 0 ? 1e5 : 0);
    assertThat(unstable(1, 0.5).assimilate(jolt).rmse()).isLessThan(0.01);
    assertThat(unstable(1, 0.5).burnIn(0).assimilate(jolt).status())
        .startsWith("diverged at cycle 0");
  }

  @Test
  void aFreeForecastThatRunsAwayEndsTheRun() {
    Twin twin = unstable(1, 0.5).cycles(100);
    var skill = new ForecastSkill(diagonal(0.5, 3), twin.truthFrom(1, 1).truth(), 50, k -> k == 0);
    assertThatThrownBy(twin.truthFrom(1, 1).assimilate(Etkf.members(5), skill)::rmse)
        .hasMessageContaining("free forecast");
  }

  @Test
  void withoutATruthTheInnovationsTellOfOverconfidence() {
    Twin twin =
        Twin.of(Lorenz63.standard()).observe(Observations.at(2).every(0.1)).cycles(200).seed(1);
    ObservationSeries z = twin.observations();
    double[][] rows =
        Arrays.stream(z.variable(2))
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);
    ObservationSeries takenForX =
        ObservationSeries.of(
            z.times(), ObservationOperator.select(0), rows, Covariance.diagonal(1, 1));
    Ensemble first = members(20, 1, twin.start());
    Method etkf = Etkf.members(20).inflation(1.02);

    Run wrong = Cycle.of(Lorenz63.standard(), takenForX).assimilate(etkf, first);
    assertThat(wrong.status()).startsWith("overconfident");
    assertThat(wrong.innovations().errorOverSpread()).isGreaterThan(3);
    Run lean = Cycle.of(Lorenz63.standard(), takenForX).scoresOnly().assimilate(etkf, first);
    assertThat(lean.status()).isEqualTo(wrong.status());
    assertThat(lean.table().doubleColumn("error / spread").get(0))
        .isEqualTo(wrong.innovations().errorOverSpread());
    assertThat(Cycle.of(Lorenz63.standard(), z).assimilate(etkf, first).status()).isEqualTo("ok");
  }
}
