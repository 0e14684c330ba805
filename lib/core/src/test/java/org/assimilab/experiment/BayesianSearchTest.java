package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.assimilab.experiment.internal.search.GaussianProcess;
import org.assimilab.experiment.internal.search.Proposals;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.Test;
import smile.math.kernel.MaternKernel;
import smile.regression.GaussianProcessRegression;

class BayesianSearchTest {
  private final BayesianSearch branin = BayesianSearch.box().linear("x", -5, 10).linear("y", 0, 15);
  private final BayesianSearch line = BayesianSearch.box().linear("x", 0, 1).rounds(10, 1);

  /** Its least value is 5 / (4π), at three points. */
  private static double branin(double[] p) {
    double valley = p[1] - 5.1 * Math.pow(p[0] / (2 * Math.PI), 2) + 5 * p[0] / Math.PI - 6;
    return valley * valley + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(p[0]) + 10;
  }

  @Test
  void processAgreesWithSmiles() {
    double[][] points = Proposals.latinHypercube(12, 2, new SplittableRandom(1));
    double[] values = Arrays.stream(points).mapToDouble(p -> Math.sin(5 * p[0]) + p[1]).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
    var smile =
        GaussianProcessRegression.fit(
            points, centred, new MaternKernel(0.4, 2.5), 1e-3, false, 0, 0);
    GaussianProcess ours = new GaussianProcess(points, values, new double[] {0.4, 0.4, 1e-3});

    double[] point = {0.3, 0.8};
    double[] expected = new double[2];
    smile.predict(point, expected);
    assertThat(ours.at(point).mean() - mean).isCloseTo(expected[0], within(1e-9));
    assertThat(ours.at(point).deviation() / Math.sqrt(ours.variance))
        .isCloseTo(expected[1], within(1e-7));
  }

  @Test
  void expectedImprovementIsItsIntegral() {
    double integral = 0;
    for (int k = 0; k < 20_000; k++) {
      double shortfall = (k + 0.5) * 1e-3;
      double z = (0.5 - shortfall - 1) / 2;
      integral += shortfall * Math.exp(-z * z / 2) / (2 * Math.sqrt(2 * Math.PI)) * 1e-3;
    }
    assertThat(new GaussianProcess.Belief(1, 2).expectedImprovement(0.5))
        .isCloseTo(integral, within(1e-6));
  }

  @Test
  void findsTheMinimumOfBraninsFunctionInFortyTries() {
    // Forty random points come this close about one time in 130.
    for (int seed = 1; seed <= 3; seed++) {
      assertThat(branin.minimise(BayesianSearchTest::branin, seed).value())
          .isCloseTo(5 / (4 * Math.PI), within(0.01));
    }
  }

  @Test
  void roundsOfSeveralPointsAreRepeatableAndNeverTryOneTwice() {
    SearchResult found = branin.rounds(8, 4).minimise(BayesianSearchTest::branin, 1);
    SearchResult again =
        branin
            .rounds(8, 4)
            .minimiseInRounds(
                points -> Arrays.stream(points).mapToDouble(BayesianSearchTest::branin).toArray(),
                1);

    assertThat(found.points()).isDeepEqualTo(again.points());
    assertThat(Arrays.stream(found.points()).map(Arrays::toString).distinct()).hasSize(42);
    assertThat(found.value()).isCloseTo(5 / (4 * Math.PI), within(0.05));
    assertThat(found.bestSoFar()[41]).isEqualTo(branin(found.best()));
  }

  @Test
  void logarithmicRangeReachesSmallValuesAndBoundsAreIncluded() {
    SearchResult found =
        BayesianSearch.box()
            .logarithmic("ridge", 1e-8, 1)
            .linear("edge", 2, 3)
            .rounds(15, 1)
            .minimise(p -> Math.pow(Math.log10(p[0]) + 6, 2) + 5 * p[1], 1);
    assertThat(found.best("ridge")).isBetween(0.7e-6, 1.4e-6);
    assertThat(found.best("edge")).isEqualTo(2);
  }

  @Test
  void failedPointsAreCountedAndAvoided() {
    SearchResult found =
        line.minimise(
            p -> {
              if (p[0] > 0.8) {
                throw new DivergedException("Too large.");
              }
              return p[0] < 0.1 ? Double.NEGATIVE_INFINITY : Math.abs(p[0] - 0.4);
            },
            1);
    assertThat(found.best("x")).isCloseTo(0.4, within(0.02));
    assertThat(found.failures()).isBetween(3, 6);
    assertThat(found.table().stringColumn("status").countOccurrences("failed"))
        .isEqualTo(found.failures());
    assertThatThrownBy(() -> line.minimise(p -> Double.NaN, 1))
        .isInstanceOf(DivergedException.class)
        .hasMessageContaining("All 20 points");
  }

  @Test
  void flatAndHugeValuesDoNoHarm() {
    assertThat(line.minimise(p -> 3, 1).value()).isEqualTo(3);
    assertThat(line.minimise(p -> 1e308 * (2 * p[0] - 1), 1).best("x")).isZero();
  }

  @Test
  void badBoxesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> line.linear("y", 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> line.logarithmic("y", 0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> line.linear("X", 0, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> BayesianSearch.box().minimise(p -> 0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> line.rounds(1000, 4))
        .withMessageContaining("4010 points");
  }
}
