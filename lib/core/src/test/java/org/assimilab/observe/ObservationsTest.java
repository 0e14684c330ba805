package org.assimilab.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Trajectory;
import org.junit.jupiter.api.Test;

class ObservationsTest {
  private static final double NAN = Double.NaN;
  private final Trajectory zeros = Trajectory.of(1, new double[4000][8]);

  @Test
  void noiseIsAStandardDeviation() {
    ObservationSeries series = Observations.at(3).noise(0.5).sample(zeros, 1);
    double[][] values =
        Arrays.stream(series.variable(3)).mapToObj(y -> new double[] {y}).toArray(double[][]::new);
    assertThat(Ensemble.wrap(values).spread()).isCloseTo(0.5, within(0.025));
    assertThat(series.at(0).variance(0)).isEqualTo(0.25);
  }

  @Test
  void exactValuesCanCarryAnAssumedError() {
    Observation first = Observations.everyNth(3).noise(0).assumedNoise(2).sample(zeros, 1).at(0);
    assertThat(first.values()).containsExactly(0, 0, 0);
    assertThat(first.index(2)).isEqualTo(6);
    assertThat(first.variance(2)).isEqualTo(4);
  }

  @Test
  void randomSitesAreDistinctAndEquallyLikely() {
    ObservationSeries series = Observations.random(2).sample(zeros, 1);
    for (int site = 0; site < 8; site++) {
      long seen = Arrays.stream(series.variable(site)).filter(y -> !Double.isNaN(y)).count();
      assertThat(seen).isBetween(880L, 1120L);
    }
    assertThat(IntStream.range(0, 4000))
        .allMatch(k -> series.at(k).index(0) < series.at(k).index(1));
  }

  @Test
  void plansThatAgreeAtACycleGiveTheSameValues() {
    ObservationSeries mixed =
        Observations.inTurn(Observations.all(), Observations.at()).sample(zeros, 4);
    assertThat(mixed.at(2).values()).isEqualTo(Observations.all().sample(zeros, 4).at(2).values());
    assertThat(mixed.at(3).size()).isZero();
  }

  @Test
  void missingValuesLeaveTheirRowsOutOfTheOperatorAndItsAdjoint() {
    ObservationOperator whole = ObservationOperator.matrix(new double[][] {{1, 2}, {3, 4}, {5, 6}});
    Observation once = Observation.of(whole, new double[] {7, NAN, 9}, new double[] {1, NAN, 3});
    assertThat(once.innovation(new double[] {1, 1})).containsExactly(4, -2);
    assertThat(once.variance(1)).isEqualTo(3);

    Observation twice = Observation.of(once.operator(), new double[] {NAN, 9}, 1);
    double[] dx = {1, 1};
    twice.operator().addAdjoint(new double[2], new double[] {2}, dx);
    assertThat(dx).containsExactly(11, 13);
  }

  @Test
  void mistakesNameTheValueAndTheRemedy() {
    ObservationOperator two = ObservationOperator.select(0, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Observation.of(two, new double[2], -0.5))
        .withMessageContainingAll("variance is -0.5", "above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Observation.of(two, new double[3], 1))
        .withMessageContainingAll("3 values", "exactly 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Observations.at(8).sample(zeros, 0))
        .withMessageContainingAll("is 8", "0 to 7");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Observations.random(9).sample(zeros, 0))
        .withMessageContainingAll("9 variables", "8 or fewer");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Observations.all().noise(0).sample(zeros, 0))
        .withMessageContaining("assumedNoise");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                ObservationSeries.of(
                    new double[] {2, 1}, List.of(Observation.none(), Observation.none())))
        .withMessageContaining("times[1] is 1.0");
  }
}
