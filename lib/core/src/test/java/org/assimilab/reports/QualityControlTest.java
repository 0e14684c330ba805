package org.assimilab.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Estimator;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Method;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.assimilab.observe.Observations;
import org.assimilab.space.Space;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QualityControlTest {
  private static final Observations PLAN =
      Observations.all().noise(ErrorModel.withOutliers(1, 0.02, 20)).assumedNoise(1);
  private static final Twin TWIN = Twin.of(Lorenz96.standard()).observe(PLAN).cycles(300).seed(1);

  static Stream<Method> methods() {
    Covariance b = Covariance.diagonal(40, 0.4);
    return Stream.of(
        Etkf.members(24).inflation(1.03),
        Etkf.members(24).inflation(1.05).window(0.1),
        ThreeDVar.of(b),
        FourDVar.strong(b).window(0.2),
        Ienks.members(24).inflation(1.03));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void noMethodSeesAGrossError(Method method) {
    Run checked = TWIN.check(QualityControl.background(4)).assimilate(method);
    int gross = 0;
    for (int cycle = 10; cycle < 300; cycle++) {
      double[] truth = TWIN.truth().state(cycle);
      gross +=
          Arrays.stream(TWIN.observations().at(cycle).innovation(truth))
              .filter(e -> Math.abs(e) > 9)
              .toArray()
              .length;
      assertThat(
              Arrays.stream(checked.observations().at(cycle).innovation(truth))
                  .map(Math::abs)
                  .max()
                  .orElseThrow())
          .isLessThan(9);
    }
    assertThat(checked.rejected().rowCount()).isBetween(gross, 300 * 40 * 3 / 100);
    assertThat(checked.rmse()).isLessThan(0.6 * TWIN.assimilate(method).rmse());
    Run again =
        Cycle.of(Lorenz96.standard(), checked.observations())
            .assimilate(
                method,
                Ensemble.around(
                    TWIN.start(), 1, method.members(), Seeds.stream(1, "first ensemble")));
    assertThat(again.analyses().last()).containsExactly(checked.analyses().last());
  }

  @Test
  void buddiesRescueAStormAndCondemnALoner() {
    double[] values = new double[30];
    Arrays.fill(values, 5, 14, 9);
    values[20] = 9;
    Observation seen =
        Observation.of(ObservationOperator.select(IntStream.range(0, 30).toArray()), values, 1)
            .on(Space.ring(30));
    double[] spread = new double[30];
    Arrays.fill(spread, 1);
    String[] reasons = new String[30];
    QualityControl.background(4)
        .then(QualityControl.buddies(2, 4))
        .judge(seen, new double[30], spread, reasons);
    assertThat(IntStream.range(0, 30).filter(j -> reasons[j] != null)).containsExactly(20);
    String[] alone = new String[30];
    QualityControl.buddies(2, 4).judge(seen, new double[30], spread, alone);
    assertThat(alone[20]).startsWith("buddy check");
  }

  @Test
  void aRejectedValueIsAsIfMissingEvenAmongCorrelatedOnes() {
    Covariance errors = Covariance.of(3, (i, j) -> i.equals(j) ? 1 : 0.6);
    var all = ObservationOperator.select(0, 1, 2);
    Ensemble first = Ensemble.around(new double[3], 1, 5, new SplittableRandom(1));
    Function<Double, Cycle> cycle =
        middle ->
            Cycle.of(
                Model.discrete(3, 1, x -> {}),
                ObservationSeries.of(
                    new double[] {1}, all, new double[][] {{1, middle, 2}}, errors));
    Run run =
        cycle
            .apply(7.0)
            .check((seen, forecast, spread, reasons) -> reasons[1] = "mine: it is broken")
            .assimilate(Etkf.members(5), first);
    assertThat(run.analyses().last())
        .containsExactly(
            cycle.apply(Double.NaN).assimilate(Etkf.members(5), first).analyses().last(),
            within(1e-12));
    assertThat(run.rejected().getString(0, "check")).isEqualTo("mine");
    assertThat(run.rejected().doubleColumn("value").get(0)).isEqualTo(7);
    assertThat(run.status()).contains("rejected 33%");
  }

  @Test
  void aFilterThatStartsFarOffIsNotLockedOut() {
    Ensemble wrong =
        Ensemble.around(
            Lorenz96.standard().advance(TWIN.start(), 500), 0.3, 10, new SplittableRandom(2));
    Run run =
        TWIN.startFrom(wrong)
            .burnIn(200)
            .check(QualityControl.background(4))
            .assimilate(Letkf.members(10).radius(3).inflation(1.08));
    assertThat(run.rmse()).isLessThan(0.4);
  }

  @Test
  void aFilterThatOnlyLaterLooksAheadIsRefusedAndNotJudgedByAnOldState() {
    Filter peeking =
        new Filter() {
          @Override
          public String name() {
            return "Peeking";
          }

          @Override
          public int members() {
            return 2;
          }

          @Override
          public Analysis analysis(RandomGenerator random) {
            return (ensemble, observation) -> {};
          }

          @Override
          public Estimator start(
              Model model, ObservationSeries seen, Ensemble first, RandomGenerator random) {
            return new Estimator() {
              @Override
              public Ensemble forecast(int cycle) {
                return first;
              }

              @Override
              public Ensemble analyse(int cycle) {
                seen.at(cycle == 3 ? 4 : cycle);
                return first;
              }
            };
          }
        };
    assertThatThrownBy(() -> TWIN.check(QualityControl.background(4)).assimilate(peeking))
        .hasMessageContaining("cycle 4 before its forecast");
  }
}
