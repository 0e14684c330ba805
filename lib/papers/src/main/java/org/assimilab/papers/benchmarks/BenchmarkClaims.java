package org.assimilab.papers.benchmarks;

import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;

/** For each benchmark, the claim that our median RMSE lies within 10% of DAPPER's. */
public final class BenchmarkClaims {
  private static final double TOLERANCE = 0.1;
  private static final String BAD_SPELLS = "some runs lose the truth for a spell";

  private BenchmarkClaims() {}

  /** One claim for each benchmark on the board. */
  public static Claims of(Scoreboard board) {
    Claims claims = new Claims();
    for (Benchmark each : board.benchmarks()) {
      // For smoothing DAPPER publishes no number, so the one to meet is from a run of ours.
      boolean ourRun = each.setup() == Setup.L96_SMOOTHING;
      String source = ourRun ? "One DAPPER run of " : "DAPPER, ";
      Claim claim =
          Claim.of(each.id(), source + each.setup().file(), board.describe(each))
              .published(each.recorded())
              .kind(ourRun ? Claim.Kind.OURS : Claim.Kind.NUMBER)
              .within(TOLERANCE * each.recorded(), "10%")
              .measured(board.rmse(each));
      claims = claims.add(withFinding(each, claim));
    }
    return claims;
  }

  /** Our own range, for the benchmarks that are known to lie near the tolerance or beyond it. */
  private static Claim withFinding(Benchmark benchmark, Claim claim) {
    double recorded = benchmark.recorded();
    return switch (benchmark) {
      case L96_4DVAR -> claim.differsBetween(0.47, 0.53, "the record fits B = 0.02 I");
      case L96_3DVAR -> claim.differsBetween(recorded, 0.48, "DAPPER's own runs give 0.43 to 0.45");
      case L96_EKF -> claim.differsBetween(0.20, recorded, "our propagator is exact");
      case L96_IENKS_EVERY_12 -> claim.differsBetween(recorded, 0.62, BAD_SPELLS);
      case KS_LETKF_4 ->
          claim.differsBetween(0.15, recorded, "ours analyses single variables, in shorter runs");
      case KS_LETKF_6, KS_LETKF_16 -> claim.differsBetween(recorded, 1.25 * recorded, BAD_SPELLS);
      default -> claim;
    };
  }
}
