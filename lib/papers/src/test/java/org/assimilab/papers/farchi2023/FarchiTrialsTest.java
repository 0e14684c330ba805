package org.assimilab.papers.farchi2023;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.internal.Vectors;
import org.assimilab.model.ColumnNetwork;
import org.assimilab.model.Correction;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;

class FarchiTrialsTest {
  private static final double[] FLOW =
      QgSetup.TRUTH.advance(QgSetup.TRUTH.uniformFlow(), 144 * 100);

  @Test
  void aDayHas360ObservationsAtOddHours() {
    ObservationSeries day = QgSetup.twin(FLOW, FLOW, 1, 1).observations();
    assertThat(day.time(0)).isCloseTo(1.0 / 24, within(1e-12));
    assertThat(IntStream.range(0, 24).map(hour -> day.at(hour).size()).toArray())
        .containsExactly(IntStream.range(0, 24).map(hour -> hour % 2 == 0 ? 30 : 0).toArray());
    assertThat(QgSetup.sites().sites()).doesNotHaveDuplicates();
  }

  @Test
  void eachAnalysisGoesWithTheIncrementOfTheNextDay() {
    ErrorSamples samples = ErrorSamples.ofAnalyses(FLOW, 1, 2, 1);
    double[] forecast = QgSetup.MODEL.advance(samples.states()[0], 72);
    assertThat(Vectors.plus(forecast, 72, samples.errors()[0]))
        .containsExactly(samples.states()[1], within(1e-12));
  }

  @Test
  void theStoredNetworksExplainPartOfAnUnseenError() {
    ErrorSamples test = ErrorSamples.ofTruth(FLOW, 32);
    assertThat(test.normalisedError(Correction.constant(new double[1600]))).isEqualTo(1);
    assertThat(test.normalisedError(ErrorNetworks.stored(Teacher.TRUTH))).isBetween(0.25, 0.45);
    assertThat(test.normalisedError(ErrorNetworks.stored(Teacher.ANALYSIS))).isBetween(0.6, 0.85);
  }

  @Test
  void aPackedNetworkComesBackWhole() {
    ColumnNetwork network = ErrorNetworks.stored(Teacher.ANALYSIS);
    assertThat(ErrorNetworks.unpack(ErrorNetworks.pack(network))).isEqualTo(network);
  }

  @Test
  void forecastDaysOneAndTwoAreTheAnalysisAndTheNextFirstGuess() {
    double[] network = ErrorNetworks.pack(ErrorNetworks.stored(Teacher.ANALYSIS));
    var protocol = new CyclingTrial.Protocol(4, 3, 1, 1, 10);
    Results<CyclingTrial> results =
        Sweep.of(
                "test",
                List.of(
                    new CyclingTrial(Variant.WC, network, protocol, 1),
                    new CyclingTrial(Variant.NN, network, protocol, 1)))
            .run();
    for (Row row : results.rows()) {
      assertThat(Arrays.stream(row.series("day 1"), 1, 3).sum() / 2)
          .isCloseTo(row.value("analysis"), within(1e-12));
      assertThat(Arrays.stream(row.series("day 2"), 0, 2).sum() / 2)
          .isCloseTo(row.value("first guess"), within(1e-12));
      assertThat(row.series("lead")[1]).isEqualTo(row.series("day 2")[2]);
    }
    Row constant = results.rows().get(0);
    Row online = results.rows().get(1);
    assertThat(constant.series("day 2 frozen")).containsExactly(constant.series("day 2"));
    assertThat(online.series("day 2 frozen")).isNotEqualTo(online.series("day 2"));
  }
}
