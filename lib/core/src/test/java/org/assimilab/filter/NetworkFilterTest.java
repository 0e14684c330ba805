package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.assimilab.model.Ensemble;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.junit.jupiter.api.Test;

class NetworkFilterTest {
  private static final Ensemble FORECAST =
      Ensemble.of(new double[] {0, 2, 1}, new double[] {1, 4, 4}, new double[] {2, 6, 7});
  private static final Observation LAST =
      Observation.of(ObservationOperator.select(2), new double[] {10}, 3);

  /** 0.1 of the mean, 0.5 of the innovation, and the deviation. */
  private static final Network LINEAR =
      Network.input(3, 3)
          .convolution(1, 1, Padding.CIRCULAR)
          .weights(new double[] {0.1, 0.5, 1, 0});

  @Test
  void itReadsMeanInnovationAndDeviation() {
    assertThat(NetworkFilter.inputs(FORECAST, LAST)).containsExactly(1, 4, 4, 0, 0, 6, 1, 2, 3);
    Observation twice =
        Observation.of(ObservationOperator.select(0, 0), new double[] {2, 6}, new double[] {1, 3});
    assertThat(NetworkFilter.inputs(FORECAST, twice)[3]).isCloseTo(2, within(1e-14));
  }

  @Test
  void theNetworkSetsTheMeanAndTheOtherFilterTheSpread() {
    Filter siteBySite = Esrf.members(3).localisation(Localisation.step(0));
    Ensemble analysis =
        NetworkFilter.of(LINEAR).anomaliesFrom(siteBySite).analyse(FORECAST, LAST, 1);
    assertThat(analysis.mean()).containsExactly(new double[] {2.1, 6.4, 10.4}, within(1e-12));
    assertThat(analysis.variance())
        .containsExactly(new double[] {1, 4, 9 * 3 / 12.0}, within(1e-12));
  }

  @Test
  void wrongSizesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFilter.of(Network.input(4).dense(2).initialise(1)))
        .withMessageContaining("three channels");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NetworkFilter.of(LINEAR).analyse(Ensemble.of(new double[5]), LAST, 1))
        .withMessageContaining("5 values");
  }
}
