package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assimilab.math.Summary;
import org.junit.jupiter.api.Test;

class ClaimsTest {
  private final Claim bare = Claim.of("rmse", "Table 2", "The error");
  private final Claim claim = bare.published(1).within(0.1, "the spread");

  @Test
  void verdicts() {
    Claim known = claim.differsBetween(0.2, 0.4, "ours is better");
    assertThat(known.measured(1.05).verdict(Scale.CLASSROOM)).isEqualTo(Verdict.HOLDS);
    assertThat(known.measured(0.3).verdict(Scale.CLASSROOM)).isEqualTo(Verdict.DIFFERS);
    assertThat(known.measured(0.6).verdict(Scale.CLASSROOM)).isEqualTo(Verdict.FAILS);
    assertThat(claim.verdict(Scale.CLASSROOM)).isEqualTo(Verdict.FAILS);
    assertThat(bare.above(0, "order").measured(0).verdict(Scale.PAPER)).isEqualTo(Verdict.FAILS);
    assertThat(bare.below(0, "order").measured(-1).verdict(Scale.PAPER)).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void costlyClaimIsJudgedAtPaperScaleAlone() {
    Claim costly = claim.paperScaleOnly().measured(5);
    assertThat(costly.verdict(Scale.CLASSROOM)).isEqualTo(Verdict.PAPER_SCALE);
    assertThat(costly.verdict(Scale.PAPER)).isEqualTo(Verdict.FAILS);
  }

  @Test
  void fileKeepsTextAsTextAndReplacesARepeatedId() {
    Claims claims =
        new Claims(Scale.CLASSROOM)
            .add(claim.measured(7))
            .add(Claim.of("order", "=A1", "a \"b\", c").below(0, "why").measured(-0.25))
            .add(Claim.of("long", "Fig. 1", "Slow").above(0, "why").paperScaleOnly())
            .add(claim.measured(Summary.of(0.9, 1.1)));
    assertThat(claims.csv())
        .isEqualTo(
            """
            id,source,claim,published,measured,spread,trials,verdict
            rmse,Table 2,The error,1,1,0.1,2,holds
            order,'=A1,"a ""b"", c",,-0.25,,1,holds
            long,Fig. 1,Slow,,,,0,paper-scale
            """);
  }

  @Test
  void claimNeedsATestWithAReason() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Claims().add(bare.measured(1)));
    assertThatIllegalArgumentException().isThrownBy(() -> bare.above(0, " "));
    assertThatIllegalArgumentException().isThrownBy(() -> bare.within(1, "no published value"));
  }

  @Test
  void environmentSetsScaleAndShiftsSeeds() {
    assertThat(Scale.parse(null)).isEqualTo(Scale.CLASSROOM);
    assertThat(Scale.parse(" Paper")).isEqualTo(Scale.PAPER);
    assertThat(Scale.shift(5, null)).isEqualTo(5);
    assertThat(Scale.shift(5, "7")).isGreaterThan(1_000_000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scale.parse("big"))
        .withMessageContaining("big");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Scale.shift(1, "x"))
        .withMessageContaining("whole number");
  }
}
