package org.assimilab.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.space.Place;
import org.assimilab.space.Space;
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
  void anInterpolatedInnovationIsSharedAmongThePointsRoundItsSite() {
    Space space = Space.rectangle(2, 2).variables("h", "u");
    var site = ObservationOperator.at(space, "u", List.of(Place.at(0.25, 0.5)));
    Ensemble forecast = Ensemble.of(new double[] {9, 9, 9, 9, 0, 4, 0, 4});
    double[] inputs = NetworkFilter.inputs(forecast, Observation.of(site, new double[] {9}, 3));
    assertThat(Arrays.copyOfRange(inputs, 8, 16)).containsExactly(0, 0, 0, 0, 3, 1, 3, 1);
  }

  @Test
  void correlatedErrorsLeaveTheInnovationsAsMeasured() {
    Covariance errors = Covariance.of(2, (i, j) -> i == j ? 2 : 1);
    var seen = Observation.of(ObservationOperator.select(0, 2), new double[] {3, 10}, errors);
    assertThat(Arrays.copyOfRange(NetworkFilter.inputs(FORECAST, seen), 3, 6))
        .containsExactly(2, 0, 6);
  }

  @Test
  void underAMaskTheNetworkCoversTheWholeGrid() {
    Space gap = Space.line(4).without(new boolean[] {false, true, false, false});
    // The mean on the left, and the innovation on the right.
    Network neighbours =
        NetworkFilter.layers(gap)
            .convolution(1, 3, gap)
            .weights(new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0});
    assertThat(
            NetworkFilter.of(neighbours)
                .analyse(Ensemble.of(FORECAST.mean()), LAST.on(gap), 1)
                .mean())
        .containsExactly(1, 4 + 6, 4 + 4);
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
