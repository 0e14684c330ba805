package org.assimilab.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.progress.Resources;
import org.assimilab.variational.CostFunction;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.assimilab.variational.WindowAnalysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ErrorModelTest {
  private static final double EXACT = 3;

  static Stream<ErrorModel> models() {
    return Stream.of(
        ErrorModel.gaussian(0.5),
        ErrorModel.studentT(5, 0.5),
        ErrorModel.huber(0.5, 1.2),
        ErrorModel.logNormal(0.2),
        ErrorModel.withOutliers(0.5, 0.1, 3),
        ErrorModel.of("Gumbel", 1, e -> -2 * e - Math.exp(-2 * e)));
  }

  private static double integral(DoubleUnaryOperator f, double from, double to) {
    int count = 20_000;
    return IntStream.range(0, count)
            .mapToDouble(k -> f.applyAsDouble(from + (k + 0.5) * (to - from) / count))
            .sum()
        * (to - from)
        / count;
  }

  @ParameterizedTest
  @MethodSource("models")
  void drawsDensityVarianceAndSlopeAgree(ErrorModel errors) {
    DoubleUnaryOperator density = y -> Math.exp(errors.logDensity(y, EXACT));
    assertThat(integral(density, -60, 60)).isCloseTo(1, within(1e-5));
    double meanSquare =
        integral(y -> (y - EXACT) * (y - EXACT) * density.applyAsDouble(y), -60, 60);
    assertThat(errors.variance(EXACT))
        .isCloseTo(meanSquare, withinPercentage(errors instanceof LogNormalError ? 8 : 0.01));
    var random = new SplittableRandom(1);
    double[] draws =
        DoubleStream.generate(() -> errors.sample(EXACT, random)).limit(40_000).toArray();
    for (double y : new double[] {1.5, 2.4, 3, 3.3, 4.5}) {
      double below = integral(density, -60, y);
      double standardError = Math.sqrt(below * (1 - below) / draws.length);
      assertThat(Arrays.stream(draws).filter(draw -> draw < y).count() / 40_000.0)
          .isCloseTo(below, within(4 * standardError + 1e-6));
      double difference =
          (errors.logDensity(y, EXACT - 1e-6) - errors.logDensity(y, EXACT + 1e-6)) / 2e-6;
      assertThat(errors.slope(y, EXACT)).isCloseTo(difference, within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void particlesFindThePosteriorMeanAndThreeDVarItsMode(ErrorModel errors) {
    Observation far = Observation.of(ObservationOperator.select(0), new double[] {5}, errors);
    DoubleUnaryOperator posterior =
        x -> Math.exp(-2 * (x - EXACT) * (x - EXACT) + errors.logDensity(5, x));
    double mean = integral(x -> x * posterior.applyAsDouble(x), 0, 8) / integral(posterior, 0, 8);
    Ensemble prior = Ensemble.around(new double[] {EXACT}, 0.5, 100_000, new SplittableRandom(2));
    assertThat(ParticleFilter.members(100_000).analyse(prior, far).mean()[0])
        .isCloseTo(mean, within(0.02));
    double mode =
        IntStream.range(0, 80_000)
            .mapToDouble(k -> k * 1e-4)
            .reduce((a, b) -> posterior.applyAsDouble(a) > posterior.applyAsDouble(b) ? a : b)
            .orElseThrow();
    WindowAnalysis found =
        ThreeDVar.of(Covariance.diagonal(1, 0.5))
            .tolerance(1e-10)
            .analyse(new double[] {EXACT}, far);
    assertThat(found.analysis()[0]).isCloseTo(mode, within(3e-4));
  }

  @Test
  void theCostOfAWindowHasItsGradient() {
    Twin twin =
        Twin.of(Lorenz96.standard())
            .observe(Observations.everyNth(2).noise(ErrorModel.studentT(3, 1)))
            .cycles(3);
    CostFunction cost =
        FourDVar.strong(Covariance.diagonal(40, 1))
            .cost(Lorenz96.standard(), twin.start(), twin.observations());
    double[] v = Seeds.gaussian(new SplittableRandom(3), 40);
    double[] along = Seeds.gaussian(new SplittableRandom(4), 40);
    double difference =
        (cost.value(Vectors.plus(v, 1e-6, along)) - cost.value(Vectors.plus(v, -1e-6, along)))
            / 2e-6;
    assertThat(Vectors.dot(cost.gradient(v), along)).isCloseTo(difference, within(1e-5));
  }

  @Test
  void onlyKalmanTypeMethodsSayWhatTheyAssume() {
    Observations plan = Observations.all().noise(ErrorModel.studentT(4, 1)).missing(0.1);
    Twin twin = Twin.of(Lorenz63.standard()).observe(plan).cycles(100).seed(1);
    assertThat(twin.assimilate(Etkf.members(10).inflation(1.05)).status())
        .contains("assumes Gaussian errors of deviation 1.414", "Student's t");
    assertThat(twin.assimilate(ParticleFilter.members(200)).status()).isEqualTo("ok");
    assertThat(twin.assimilate(ThreeDVar.of(Covariance.diagonal(3, 0.5))).status()).isEqualTo("ok");
    assertThat(
            twin.observe(plan.assumedNoise(1.4))
                .assimilate(Etkf.members(10).inflation(1.05))
                .status())
        .isEqualTo("ok");
  }

  @Test
  void aDensityWithAKinkReachesItsKnownLeastCost() {
    double[] values = Seeds.gaussian(new SplittableRandom(5), 60);
    Observation all =
        Observation.of(
            ObservationOperator.select(IntStream.range(0, 60).toArray()),
            values,
            ErrorModel.of("Laplace", 1, e -> -Math.abs(e)));
    WindowAnalysis found = ThreeDVar.of(Covariance.diagonal(60, 1)).analyse(new double[60], all);
    assertThat(found.status()).isEqualTo("converged");
    // The least of x² / 2 + |y - x| is Huber's function of y.
    double least =
        Arrays.stream(values).map(y -> Math.abs(y) < 1 ? y * y / 2 : Math.abs(y) - 0.5).sum();
    assertThat(found.cost()).isBetween(least, least * 1.001);
  }

  @Test
  void impossibleDensitiesAreRefused() {
    assertThatThrownBy(() -> ErrorModel.of("rising", 1, e -> e * e)).hasMessageContaining("rising");
    assertThatThrownBy(() -> ErrorModel.of("Cauchy", 1, e -> -Math.log1p(e * e)))
        .hasMessageContaining("no finite variance");
    assertThatThrownBy(() -> ErrorModel.of("root", 1, Math::sqrt)).hasMessageContaining("NaN");
    assertThatThrownBy(
            () ->
                Twin.of(Lorenz96.standard())
                    .observe(Observations.all().noise(ErrorModel.logNormal(0.1)))
                    .observations())
        .hasMessageContaining("above 0");
  }

  @Test
  void anOwnDensityIsProbedOnceInARunAndAgainInTheNext() {
    double[] width = {1};
    AtomicInteger calls = new AtomicInteger();
    ErrorModel laplace =
        ErrorModel.of("Laplace", 1, e -> -Math.abs(e) / width[0] + 0 * calls.incrementAndGet());
    calls.set(0);
    Resources.during(
        () -> IntStream.range(0, 100).mapToDouble(k -> laplace.logDensity(k, 0)).sum());
    assertThat(calls.get()).isBetween(100, 110);
    width[0] = 2;
    assertThat(Resources.during(() -> laplace.variance(0))).isCloseTo(8, within(1e-3));
  }
}
