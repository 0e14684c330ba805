package org.assimilab.papers.farchi2023;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.assimilab.experiment.Claims;
import org.assimilab.experiment.Results;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Verdict;
import org.assimilab.model.DivergedException;
import org.assimilab.papers.FullSize;
import org.junit.jupiter.api.Test;

class FarchiClaimsTest {
  @Test
  void curvesCrossBetweenTheirDays() {
    double[][] rising = {{1, 2, 3, 4, 5, 6}, {0, 0, 0, 0, 0, 0}};
    double[][] level = {{4.25, 4.25, 4.25, 4.25, 4.25, 4.25}, {9, 9, 9, 9, 9, 9}};
    assertThat(FarchiClaims.crossing(rising, level, 1)).isEqualTo(4.25);
    assertThat(FarchiClaims.crossing(rising, level, -1)).isEqualTo(6);
  }

  @Test
  void divergedVariantFailsItsClaimsAndLeavesTheOthers() {
    var recorded =
        FullSize.of("farchi2023").results("Cycling the five variants", CyclingTrial.class);
    Results<?> results =
        Sweep.of(
                "",
                List.of("SC", "WC", "SC-NNt", "SC-NNa", "NN"),
                new long[] {0, 1},
                (name, seed) -> {
                  if (name.equals("WC")) {
                    throw new DivergedException("It blew up.");
                  }
                  return FarchiTables.of(recorded, name).rows().get((int) seed);
                })
            .run();
    Claims claims = new Claims(Scale.PAPER);
    FarchiClaims.addScores(claims, results);
    assertThat(claims.verdict("wc-analysis")).isEqualTo(Verdict.FAILS);
    assertThat(claims.verdict("sc-analysis")).isNotEqualTo(Verdict.FAILS);
    assertThat(FarchiTables.table2(results).doubleColumn("runs diverged").asList())
        .containsExactly(0.0, 2.0, 0.0, 0.0, 0.0);
    assertThat(FarchiTables.finished(results, List.of("SC", "WC"))).containsExactly("SC");
  }
}
