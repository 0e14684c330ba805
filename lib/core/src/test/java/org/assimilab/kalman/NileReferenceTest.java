package org.assimilab.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.Reference;
import org.assimilab.experiment.Cycle;
import org.assimilab.experiment.Innovations;
import org.assimilab.experiment.Run;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Model;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.junit.jupiter.api.Test;

class NileReferenceTest {
  private static final Reference NILE = Reference.read("filters/nile_local_level.csv");
  private static final KalmanFilter FILTER = KalmanFilter.of(Covariance.of(new double[][] {{1e7}}));

  private static Cycle cycle() {
    Model level =
        LinearModel.of(new double[][] {{1}}).withNoise(Covariance.of(new double[][] {{1469.1}}));
    double[] times = Arrays.stream(NILE.column("year")).map(year -> year - 1871).toArray();
    return Cycle.of(
        level,
        ObservationSeries.of(
            times,
            Arrays.stream(NILE.column("flow"))
                .mapToObj(
                    flow ->
                        Observation.of(ObservationOperator.select(0), new double[] {flow}, 15099))
                .toList()));
  }

  private static void assertMatches(Run run, String kind) {
    double[] variances = NILE.column(kind + "_variance");
    double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    assertThat(run.analyses().variable(0))
        .containsExactly(NILE.column(kind + "_mean"), within(1e-6));
    assertThat(IntStream.range(0, 100).mapToDouble(k -> run.covariance(k)[0][0]).toArray())
        .containsExactly(variances, within(1e-6));
    assertThat(run.spreads()).containsExactly(deviations, within(1e-8));
    assertThat(run.deviations().variable(0)).containsExactly(deviations, within(1e-8));
  }

  @Test
  void theFilterMatchesStatsmodels() {
    assertMatches(cycle().assimilate(FILTER, Ensemble.of(new double[1])), "filtered");
  }

  @Test
  void theSmootherMatchesStatsmodels() {
    Run run = cycle().assimilate(FILTER.smoother(), Ensemble.of(new double[1]));
    assertMatches(run, "filtered");
    assertMatches(run.smoothed(), "smoothed");
  }

  @Test
  void theLikelihoodMatchesStatsmodels() {
    Ensemble zero = Ensemble.of(new double[1]);
    assertThat(cycle().assimilate(FILTER, zero).logLikelihood())
        .isCloseTo(-641.58557846, within(1e-7));
    Run later = cycle().burnIn(1).assimilate(FILTER, zero);
    assertThat(later.logLikelihood()).isCloseTo(-632.54421228, within(1e-7));
    assertThat(99 * later.innovations().logScore()).isCloseTo(-632.54421228, within(1e-7));
  }

  @Test
  void aHindcastIsTheEarlierLevelWithTheNoiseSince() {
    Innovations ahead =
        cycle().hindcasts(3).assimilate(FILTER, Ensemble.of(new double[1])).hindcast(3);
    assertThat(ahead.observed()).containsExactly(Arrays.copyOfRange(NILE.column("flow"), 3, 100));
    assertThat(ahead.predicted())
        .containsExactly(Arrays.copyOf(NILE.column("filtered_mean"), 97), within(1e-6));
    assertThat(ahead.spreads())
        .containsExactly(
            Arrays.stream(NILE.column("filtered_variance"), 0, 97)
                .map(v -> Math.sqrt(v + 3 * 1469.1 + 15099))
                .toArray(),
            within(1e-8));
  }
}
