package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.SplittableRandom;
import org.assimilab.experiment.Claim.Kind;
import org.assimilab.math.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private static Verdict verdict(Claim claim, double value, double error, int trials) {
    return claim.measured(new Summary(value, error, trials)).verdict(Scale.PAPER);
  }

  /** The quantiles are those of printed tables of Student's t. */
  @ParameterizedTest
  @CsvSource({
    "2, 12.706",
    "3, 4.303",
    "5, 2.776",
    "16, 2.131",
    "121, 1.980",
    "2000000000, 1.960",
    "1, 1.960"
  })
  void intervalIsStudents(int trials, double t) {
    Claim gain = bare.above(0, "order");
    assertThat(verdict(gain, t + 0.001, 1, trials)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(gain, t - 0.001, 1, trials)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(gain, -t + 0.001, 1, trials)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(gain, -t - 0.001, 1, trials)).isEqualTo(Verdict.FAILS);
  }

  @Test
  void intervalAcrossAnyEdgeIsInconclusive() {
    assertThat(verdict(bare.above(0, "order"), 0.086, 0.077, 16)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(bare.below(0, "order"), -0.086, 0.077, 16)).isEqualTo(Verdict.INCONCLUSIVE);
    for (double value : new double[] {0.89, 0.91, 1.09, 1.11}) {
      assertThat(verdict(claim, value, 0.01, 100)).isEqualTo(Verdict.INCONCLUSIVE);
    }
    assertThat(verdict(claim, 1, 5, 100)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(claim, 1, 0.01, 100)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(claim, 1.09, Double.NaN, 100)).isEqualTo(Verdict.HOLDS);
    assertThat(verdict(bare.between(0, 0, "none"), 0, 0, 8)).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void claimDiffersOnlyIfItClearlyMissesThePapersTest() {
    Claim known = claim.differsBetween(0.5, 0.9, "ours is better");
    assertThat(verdict(known, 0.89, 0.01, 100)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(known, 0.51, 0.01, 100)).isEqualTo(Verdict.DIFFERS);
    assertThat(verdict(known, 0.49, 0.01, 100)).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(verdict(known, 0.47, 0.01, 100)).isEqualTo(Verdict.FAILS);
  }

  @Test
  void gainOfNothingHoldsInOneOfFortyExperiments() {
    SplittableRandom random = new SplittableRandom(1);
    int held = 0;
    for (int n = 0; n < 8000; n++) {
      Summary noise =
          Summary.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      held += bare.above(0, "order").measured(noise).verdict(Scale.PAPER) == Verdict.HOLDS ? 1 : 0;
    }
    // 200 are expected, with a standard deviation of 14.
    assertThat(held).isBetween(150, 250);
  }

  @Test
  void kindFollowsFromTheTestUnlessNamed() {
    assertThat(claim.kind()).isEqualTo(Kind.NUMBER);
    assertThat(bare.published(1).between(0, 2, "why").kind()).isEqualTo(Kind.NUMBER);
    assertThat(bare.published(1).above(0, "why").kind()).isEqualTo(Kind.ORDERING);
    assertThat(bare.published(5).between(0, 2, "why").kind()).isEqualTo(Kind.OURS);
    assertThat(bare.between(0, 2, "why").kind()).isEqualTo(Kind.OURS);
    assertThat(Claim.of("a", "Our aim", "b").above(0, "why").kind()).isEqualTo(Kind.OURS);
    assertThat(Claim.of("a", "Ourmazd 2020", "b").above(0, "why").kind()).isEqualTo(Kind.ORDERING);
    assertThat(claim.kind(Kind.OURS).measured(1).kind()).isEqualTo(Kind.OURS);
    assertThatIllegalArgumentException().isThrownBy(() -> bare.kind(Kind.NUMBER));
  }

  @Test
  void changedSettingEndsTheJudgingUntilItIsChangedBack() {
    Claims claims = new Claims(Scale.PAPER).add(claim.measured(7));
    claims.setting("noise", 1, 1.0).setting("sites", new int[] {1, 2}, new int[] {1, 2});
    assertThat(claims.verdict("rmse")).isEqualTo(Verdict.FAILS);
    claims.setting("members", 50, 100).setting("sites", new int[] {1}, new int[] {1, 2});
    assertThat(claims.changedSettings())
        .containsExactly("members is 50, not 100", "sites is [1], not [1, 2]");
    assertThat(claims.csv()).endsWith(",not-judged,number\n");
    assertThat(claims.table().name()).contains("no longer judges the paper", "members is 50");
    claims.setting("members", 100, 100).setting("sites", "all", "all");
    assertThat(claims.verdict("rmse")).isEqualTo(Verdict.FAILS);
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
            id,source,claim,published,measured,spread,trials,verdict,kind
            rmse,Table 2,The error,1,1,0.1,2,inconclusive,number
            order,'=A1,"a ""b"", c",,-0.25,,1,holds,ordering
            long,Fig. 1,Slow,,,,0,paper-scale,ordering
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
