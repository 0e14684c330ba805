package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz63;
import org.assimilab.observe.Observations;
import org.assimilab.variational.FourDVar;
import org.junit.jupiter.api.Test;

class InnovationsTest {
  private static final Twin TWIN =
      Twin.of(Lorenz63.standard())
          .observe(Observations.at(0, 2).every(0.1).missing(0.2))
          .cycles(60)
          .burnIn(0)
          .seed(1);
  private static final Filter ETKF = Etkf.members(10).inflation(1.05);

  @Test
  void theyAreObservationsLessForecastsWithGapsLeftOut() {
    Run run = TWIN.assimilate(ETKF);
    double[] seen = TWIN.observations().variable(2);
    int[] cycles = IntStream.range(0, 60).filter(k -> !Double.isNaN(seen[k])).toArray();
    Innovations third = run.innovations().variable(2);
    assertThat(third.cycles()).containsExactly(cycles).hasSizeLessThan(60);
    assertThat(third.values())
        .containsExactly(
            Arrays.stream(cycles).mapToDouble(k -> seen[k] - run.forecasts().state(k)[2]).toArray(),
            within(1e-12));
    assertThat(third.spreads())
        .containsExactly(
            Arrays.stream(cycles)
                .mapToDouble(k -> Math.hypot(1, run.forecastDeviations().state(k)[2]))
                .toArray(),
            within(1e-12));
    assertThat(third.where(k -> k >= 50).rows().intColumn("cycle").min())
        .isGreaterThanOrEqualTo(50);
  }

  @Test
  void aHindcastIsTheForecastOfARunThatWasToldNothingMore() {
    Run run = TWIN.hindcasts(4).assimilate(ETKF);
    assertThat(run.rmse()).isEqualTo(TWIN.assimilate(ETKF).rmse());
    assertThat(run.hindcast(1).values())
        .containsExactly(run.innovations().where(k -> k > 0).values(), within(1e-12));
    int target = run.hindcast(4).variable(0).where(k -> k > 20).cycles()[0];
    Ensemble first = Ensemble.around(TWIN.start(), 1, 10, Seeds.stream(1, "first ensemble"));
    Run blind =
        Cycle.of(Lorenz63.standard(), TWIN.observations().slice(0, target - 3).extended(4, 0.1))
            .assimilate(ETKF, first);
    assertThat(run.hindcast(4).variable(0).where(k -> k == target).predicted()[0])
        .isCloseTo(blind.forecasts().last()[0], within(1e-10));
    assertThatThrownBy(() -> run.hindcast(5)).hasMessageContaining("1 to 4");
  }

  @Test
  void fourDVarForecastsOnlyFromTheEndsOfItsWindows() {
    Run run = TWIN.hindcasts(1).assimilate(FourDVar.strong(Covariance.diagonal(3, 1)).window(0.3));
    assertThat(Arrays.stream(run.hindcast(1).cycles()).map(k -> k % 3).toArray()).containsOnly(0);
    assertThatThrownBy(() -> run.hindcast(1).spreads()).hasMessageContaining("no spread");
  }

  @Test
  void withoutATruthTheTableShowsThem() {
    Run run =
        Cycle.of(Lorenz63.standard(), TWIN.observations())
            .assimilate(ETKF, Ensemble.around(TWIN.start(), 1, 10, Seeds.stream(1, "first")));
    assertThat(run.table().columnNames())
        .containsExactly(
            "method", "members", "spread", "innovation RMS", "error / spread", "status");
    assertThat(run.table().doubleColumn("innovation RMS").getDouble(0))
        .isEqualTo(run.innovations().rms());
  }
}
