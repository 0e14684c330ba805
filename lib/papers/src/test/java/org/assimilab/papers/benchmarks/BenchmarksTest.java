package org.assimilab.papers.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Twin;
import org.assimilab.experiment.Verdict;
import org.assimilab.filter.Method;
import org.assimilab.model.Covariance;
import org.assimilab.model.Ensemble;
import org.assimilab.model.LinearModel;
import org.junit.jupiter.api.Test;

class BenchmarksTest {
  @Test
  void everyMethodRunsOnItsSetup() {
    for (Setup setup : Setup.values()) {
      Twin twin = setup.twin(Scale.CLASSROOM, 1).cycles(4).burnIn(0);
      assertThat(setup.benchmarks()).isNotEmpty();
      for (Benchmark benchmark : setup.benchmarks()) {
        assertThat(benchmark.score(twin.assimilate(benchmark.method(twin))))
            .as(benchmark.id())
            .isPositive();
      }
    }
  }

  /** For x → m x and one observation at the window's end, the analysis has a closed form. */
  @Test
  void slidingFourDVarCorrectsTheWindowsStartWithTheNewestObservationAlone() {
    double m = 0.9;
    double b = 4;
    int lag = 3;
    Twin twin =
        Twin.of(LinearModel.of(new double[][] {{m}}))
            .truthFrom(5)
            .startFrom(Ensemble.of(new double[] {0}))
            .cycles(8);
    double[] observed = twin.observations().variable(0);
    double[] expected = new double[observed.length];
    double analysis = 0;
    for (int k = 0; k < expected.length; k++) {
      double variance = b * Math.pow(m, 2 * Math.min(k + 1, lag));
      analysis = m * analysis + variance / (variance + 1) * (observed[k] - m * analysis);
      expected[k] = analysis;
    }

    Method method = new SlidingFourDVar(Covariance.diagonal(1, Math.sqrt(b)), lag);
    assertThat(twin.assimilate(method).analyses().variable(0))
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void aSweepIsJudgedByItsMedianAgainstTheRecord() {
    Benchmark benchmark = Benchmark.L63_ENKFN_10;
    Results<BenchmarkTrial> results =
        Sweep.of(
                "EnKF-N",
                LongStream.range(0, 5)
                    .mapToObj(seed -> new BenchmarkTrial(benchmark, Scale.CLASSROOM, seed))
                    .toList())
            .run();
    Scoreboard board = new Scoreboard(results);
    Claims claims = BenchmarkClaims.of(board);

    assertThat(board.rmse(benchmark)).isEqualTo(results.median("rmse"));
    assertThat(board.table().stringColumn("lost").asList()).containsExactly("0 of 5");
    assertThat(claims.verdict("l63-enkfn-10")).isEqualTo(Verdict.HOLDS);
    assertThat(claims.csv()).contains("Lorenz-63: EnKF-N, N = 10, rotated", ",0.54,");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> board.rmse(Benchmark.KS_OI))
        .withMessageContaining("KS_OI was not run");
  }
}
