package org.assimilab.papers.benchmarks;

import org.assimilab.experiment.Claim;
import org.assimilab.experiment.Claims;

/** For each benchmark, the claim that our median RMSE lies within 10% of DAPPER's. */
public final class BenchmarkClaims {
  private static final double TOLERANCE = 0.1;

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

  /** Our own range, for the benchmarks that are known to miss the tolerance or to graze it. */
  private static Claim withFinding(Benchmark benchmark, Claim claim) {
    return switch (benchmark) {
      case L96_4DVAR -> claim.differsBetween(0.47, 0.53, "the record fits B = 0.02 I");
      case L96_EKF -> claim.differsBetween(0.20, 0.214, "our propagator is exact");
      case KS_LETKF_4 ->
          claim.differsBetween(0.15, 0.16, "ours analyses single variables, in shorter runs");
      default -> claim;
    };
  }
}
