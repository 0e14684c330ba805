package org.assimilab.nongaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Run;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Localisation;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Covariance;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Parameter;
import org.assimilab.observe.ErrorModel;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.Observations;
import org.assimilab.space.LengthUnit;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NonGaussianFiltersTest {
  private static final int SIZE = 12;
  private static final int N = 24;
  private static final ObservationOperator FIRST = ObservationOperator.select(0);
  private static final Model RING =
      Model.ode(
          SIZE,
          0.05,
          (x, dxdt) ->
              Arrays.setAll(
                  dxdt,
                  i -> (x[(i + 1) % SIZE] - x[(i + 10) % SIZE]) * x[(i + 11) % SIZE] - x[i] + 8));
  private static final Twin TWIN = Twin.of(RING).cycles(80).burnIn(20).seed(1);

  static Stream<Filter> local(Localisation weights) {
    var ranks = RankHistogramFilter.members(N).localisation(weights).inflation(1.08);
    return Stream.of(
        LocalParticleFilter.members(N).localisation(weights).inflation(1.1),
        ranks,
        ranks.adjustingMarginals());
  }

  static Stream<Filter> filters() {
    return Stream.concat(
        local(Localisation.radius(1.5)),
        Stream.of(ScoreFilter.members(N).steps(10).inflation(1.2)));
  }

  private static Ensemble prior(int size) {
    return Ensemble.around(new double[size], 1, N, Seeds.stream(1, "prior"));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void itFollowsALambdaThroughWildErrorsAndGaps(Filter filter) {
    Twin twin = TWIN.observe(Observations.all().noise(ErrorModel.studentT(1, 0.3)).missing(0.1));
    for (Filter each : List.of(filter, filter.relaxedToPriorSpread(0.1).rotated())) {
      Run run = twin.assimilate(each);
      assertThat(run.rmse()).as("the climate's error is 3.6").isLessThan(1);
      assertThat(run.status()).doesNotContain("assumes Gaussian");
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void itTakesANonlinearLambdaWithCorrelatedErrorsAndLearnsItsInflation(Filter filter) {
    var squashed =
        ObservationOperator.of(
                SIZE, (x, y) -> Arrays.setAll(y, j -> x[j] / (1 + Math.abs(x[j]) / 20)))
            .locatedAt(IntStream.range(0, SIZE).asDoubleStream().toArray());
    var errors = Covariance.of(SIZE, (i, j) -> 0.25 * Math.pow(0.3, Math.abs(i - j)));
    Twin twin = TWIN.cycles(50).observe(Observations.through(squashed).noise(errors));
    assertThat(twin.assimilate(filter.adaptiveInflation()).rmse()).isLessThan(0.6);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void itEstimatesAParameter(Filter filter) {
    Lorenz96 truth = Lorenz96.standard();
    var unknown = AugmentedModel.of(p -> truth.forcing(p[0]), Parameter.of("F", 5, 2).drift(0.1));
    Run run =
        Twin.of(truth)
            .observe(Observations.all().noise(0.5))
            .forecastWith(unknown)
            .cycles(100)
            .seed(1)
            .assimilate(filter);
    assertThat(run.lastEnsemble().mean()[40]).isCloseTo(8, within(1.5));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void theUnitsDoNotMatter(Filter filter) {
    Ensemble kelvin = prior(SIZE);
    for (double[] member : kelvin.states()) {
      Arrays.setAll(member, i -> 300 + 1e-3 * member[i]);
    }
    Ensemble plain = filter.analyse(prior(SIZE), Observation.of(FIRST, new double[] {1}, 0.5), 1);
    Ensemble scaled =
        filter.analyse(kelvin, Observation.of(FIRST, new double[] {300.001}, 5e-7), 1);
    for (int n = 0; n < N; n++) {
      assertThat(Arrays.stream(scaled.member(n)).map(x -> (x - 300) * 1e3).toArray())
          .containsExactly(plain.member(n), within(1e-7));
    }
  }

  @Test
  void onAGlobeAnObservationReachesAcrossTheDateLineAndNoFurther() {
    double[] longitudes = IntStream.range(0, 36).mapToDouble(k -> 10 * k - 180).toArray();
    Space globe = Space.latLon(new double[] {-10, 0, 10}, longitudes).variables("T", "u");
    var seen =
        Observation.of(
            ObservationOperator.at(globe, "T", List.of(globe.placeOf(36))), new double[] {1}, 0.2);
    Ensemble before = prior(globe.size());
    for (Filter filter : local(Localisation.gaspariCohn(1000).in(LengthUnit.KM)).toList()) {
      double[] after = filter.analyse(before, seen, 1).mean();
      Place station = globe.placeOf(36);
      for (int i = 0; i < after.length; i++) {
        int column = i % 36;
        assertThat(Math.abs(after[i] - before.mean()[i]) > 1e-12)
            .as("%s moves %s from %s", filter, globe.placeOf(i), station)
            .isEqualTo(column <= 1 || column == 35);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void membersThatAgreeStayAsTheyAre(Filter filter) {
    Ensemble same = Ensemble.around(new double[] {0.1, 0.7, 3}, 0, N, Seeds.stream(1, "prior"));
    Ensemble after = filter.analyse(same, Observation.of(FIRST, new double[] {5}, 1), 1);
    assertThat(after.member(3)).containsExactly(same.member(3), within(1e-14));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void aVeryPreciseObservationPullsWithoutOverflow(Filter filter) {
    Ensemble after = filter.analyse(prior(3), Observation.of(FIRST, new double[] {1}, 1e-20), 1);
    assertThat(after.mean()[0]).isCloseTo(1, within(0.35));
  }

  @Test
  void anImpossibleObservationEndsTheRunAndSaysWhy() {
    var bounded = ErrorModel.of("flat", 1, e -> Math.abs(e) < 1 ? 0 : Double.NEGATIVE_INFINITY);
    var seen = Observation.of(FIRST, new double[] {50}, bounded);
    for (Filter filter : local(Localisation.none()).toList()) {
      assertThatThrownBy(() -> filter.analyse(prior(2), seen, 1))
          .isInstanceOf(DivergedException.class)
          .hasMessageContaining("which reads 50");
    }
  }

  @Test
  void theScoreFilterSaysWhichOperatorsItCannotFollow() {
    var filter = ScoreFilter.members(N);
    var stairs = ObservationOperator.of(1, (x, y) -> y[0] = Math.floor(x[0]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filter.analyse(prior(1), Observation.of(stairs, new double[] {1}, 1), 1))
        .withMessageContaining("jumps");
    var root = ObservationOperator.of(1, (x, y) -> y[0] = Math.sqrt(x[0]));
    assertThatThrownBy(() -> filter.analyse(prior(1), Observation.of(root, new double[] {1}, 1), 1))
        .hasMessageContaining("define it for every state");
  }

  @Test
  void settingsAreChecked() {
    assertThatIllegalArgumentException().isThrownBy(() -> RankHistogramFilter.members(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LocalParticleFilter.members(9).leastEffective(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ScoreFilter.members(9).batch(10))
        .withMessageContaining("at most the 9 members");
    var nowhere =
        Observation.of(ObservationOperator.of(1, (x, y) -> y[0] = x[0]), new double[1], 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LocalParticleFilter.members(N).radius(2).analyse(prior(9), nowhere, 1))
        .withMessageContaining("locatedAt");
  }

  @Test
  void ranksAreExactWhereValuesDifferInTheirLastBits() {
    double[] values = {-5, 1 + 3e-15, 1 + 2e-15, 1, -7, 1 + 1e-15, 1};
    Ranking ranking = new Ranking(values.length);
    ranking.rank(values);
    assertThat(ranking.order).containsExactly(4, 0, 3, 6, 5, 2, 1);
  }
}
