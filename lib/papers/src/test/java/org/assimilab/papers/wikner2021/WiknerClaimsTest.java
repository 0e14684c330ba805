package org.assimilab.papers.wikner2021;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Verdict;
import org.assimilab.papers.FullSize;
import org.junit.jupiter.api.Test;

class WiknerClaimsTest {
  @Test
  void aBestInflationIsAnOrderingThatAnotherInflationCanUpset() {
    Recording full = FullSize.of("wikner2021");
    List<Comparison> sweep =
        Comparison.byInflation(full.results("Sweeping the inflation", Trial.class), 0.9);
    List<Comparison> upset =
        sweep.stream().map(pair -> pair.hybrid().inflation() == 1.2 ? halved(pair) : pair).toList();
    Claims claims = new Claims(Scale.PAPER);
    WiknerClaims.addInflation(claims, upset, sweep.get(4));
    assertThat(claims.csv()).containsPattern("l63-best-inflation-hybrid,.*,ordering");
    assertThat(claims.verdict("l63-best-inflation-hybrid")).isEqualTo(Verdict.FAILS);
    assertThat(claims.verdict("l63-best-inflation-baseline")).isNotEqualTo(Verdict.FAILS);
  }

  private static Comparison halved(Comparison pair) {
    Forecasts box = pair.hybrid();
    double[] times = Arrays.stream(box.validTimes()).map(time -> time / 2).toArray();
    return new Comparison(
        pair.setting(), pair.baseline(), new Forecasts(1.2, times, 0, box.trials()));
  }

  private static Verdict bestAnalysisAt(double best) {
    List<Experiment> experiments =
        List.of(1.5, 2.0, 3.0).stream()
            .map(rho -> new Experiment(Testbed.KS.published(), rho, 1))
            .toList();
    var runs =
        Sweep.of(
                "Made up",
                experiments,
                new long[] {1, 2, 3},
                (e, seed) -> Row.of("analysis error", Math.abs(e.inflation() - best) + seed))
            .withoutStore()
            .run();
    Claims claims = new Claims(Scale.PAPER);
    WiknerClaims.addAnalysisInflation(claims, runs);
    return claims.verdict("ks-best-inflation");
  }

  @Test
  void theAnalysesBestInflationMustBeTwo() {
    assertThat(bestAnalysisAt(2)).isEqualTo(Verdict.HOLDS);
    assertThat(bestAnalysisAt(3)).isEqualTo(Verdict.FAILS);
  }
}
