package org.assimilab.papers.wikner2021;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.assimilab.math.Seeds;
import org.assimilab.model.DivergedException;
import org.junit.jupiter.api.Test;

class ResamplingTest {
  private static final int TRIALS = 400;

  /** The standard error of the median of standard normal draws, sqrt(π / 2n). */
  private static final double EXACT = Math.sqrt(Math.PI / 2 / TRIALS);

  private static Forecasts normal(int copies, long seed) {
    double[] draws = Seeds.gaussian(Seeds.stream(seed, "times"), TRIALS);
    double[] times =
        IntStream.range(0, TRIALS * copies).mapToDouble(k -> 10 + draws[k / copies]).toArray();
    return new Forecasts(1, times, 0, TRIALS);
  }

  private static double meanError(int copies) {
    return IntStream.range(0, 8)
        .mapToObj(seed -> normal(copies, seed))
        .mapToDouble(box -> Resampling.ofMedians(box, box, (a, b) -> a).standardError())
        .average()
        .orElseThrow();
  }

  @Test
  void independentForecastsHaveTheErrorOfAMedian() {
    assertThat(meanError(1)).isCloseTo(EXACT, withinPercentage(20));
  }

  @Test
  void copiesOfAForecastAddNoKnowledge() {
    assertThat(meanError(4)).isCloseTo(EXACT, withinPercentage(20));
  }

  @Test
  void whatBothModelsShareCancels() {
    Forecasts box = normal(1, 1);
    assertThat(Resampling.ofMedians(box, box, (a, b) -> a - b).standardError()).isZero();
  }

  @Test
  void aRatioToLostForecastsIsRefused() {
    Forecasts lost = new Forecasts(1, new double[TRIALS], TRIALS);
    assertThatThrownBy(() -> Resampling.ofMedians(normal(1, 1), lost, (a, b) -> a / b))
        .isInstanceOf(DivergedException.class)
        .hasMessageContaining("a median is 0");
  }
}
