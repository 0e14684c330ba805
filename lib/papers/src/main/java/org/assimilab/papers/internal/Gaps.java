package org.assimilab.papers.internal;

import java.util.Comparator;
import java.util.stream.Stream;
import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Verdict;
import org.assimilab.math.Summary;

/** For a claim that several gaps are all above zero. */
public final class Gaps {
  private static final Claim POSITIVE = Claim.of("gap", "", "").above(0, "an ordering");

  private Gaps() {}

  /**
   * The gap that decides the claim: the least of those with the worst verdict. A small gap that is
   * sure must not hide a larger one that may be no gap at all.
   */
  public static Summary weakest(Stream<Summary> gaps) {
    return gaps.min(Comparator.comparingInt(Gaps::strength).thenComparingDouble(Summary::value))
        .orElseThrow();
  }

  private static int strength(Summary gap) {
    Verdict verdict = POSITIVE.measured(gap).verdict(Scale.PAPER);
    return verdict == Verdict.FAILS ? 0 : verdict == Verdict.INCONCLUSIVE ? 1 : 2;
  }
}
