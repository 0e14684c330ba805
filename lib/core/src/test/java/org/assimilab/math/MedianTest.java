package org.assimilab.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MedianTest {
  private static double[] range(int first, int last) {
    return IntStream.rangeClosed(first, last).map(i -> first + last - i).asDoubleStream().toArray();
  }

  @Test
  void theEndsAreTheTabulatedOrderStatistics() {
    Median hundred = Median.of(range(1, 100));
    assertThat(new double[] {hundred.value(), hundred.low(), hundred.high()})
        .containsExactly(50.5, 40, 61);
    assertThat(hundred.confidence()).isCloseTo(0.9648, within(1e-4));
    Median nine = Median.of(range(1, 9));
    assertThat(new double[] {nine.value(), nine.low(), nine.high()}).containsExactly(5, 2, 8);
    assertThat(nine.confidence()).isCloseTo(1 - 20.0 / 512, within(1e-6));
    assertThat(Median.of(1, 2, 9)).hasToString("2 (75% interval 1 to 9, from 3 values)");
    assertThat(Median.of(4).standardError()).isZero();
  }

  @Test
  void theIntervalCoversASkewedMedianAsOftenAsItSays() {
    RandomGenerator random = Seeds.stream(1, "samples");
    int covered = 0;
    double confidence = 0;
    for (int trial = 0; trial < 4000; trial++) {
      Median median = Median.of(DoubleStream.generate(random::nextExponential).limit(20).toArray());
      covered += median.low() < Math.log(2) && Math.log(2) < median.high() ? 1 : 0;
      confidence = median.confidence();
    }
    assertThat(covered / 4000.0).isCloseTo(confidence, within(0.01));
  }

  @Test
  void theStandardErrorOfAGaussianMedianIsItsKnownOne() {
    Median median = Median.of(Seeds.gaussian(Seeds.stream(1, "samples"), 100_000));
    assertThat(median.standardError()).isCloseTo(Math.sqrt(Math.PI / 2e5), withinPercentage(10));
  }

  @Test
  void moodsTestIsPearsonsOnTheCounts() {
    // 5 and 15 of 20 lie above the joint median: χ² = 10, with one degree of freedom.
    assertThat(Median.moodTest(range(1, 20), range(11, 30))).isCloseTo(0.0015654023, within(1e-9));
    // Unequal sizes, with a tie at the median: 0 of 4 and 4 of 6 above, χ² = 40 / 9.
    assertThat(Median.moodTest(range(1, 4), new double[] {5, 5, 6, 7, 8, 9}))
        .isCloseTo(0.0350149810, within(1e-9));
    assertThat(Median.moodTest(range(1, 9), range(1, 9))).isCloseTo(1, within(1e-12));
    assertThat(Median.moodTest(new double[5], new double[7])).isEqualTo(1);
    assertThatThrownBy(() -> Median.of(1, Double.NaN)).hasMessageContaining("values[1] is NaN");
  }
}
