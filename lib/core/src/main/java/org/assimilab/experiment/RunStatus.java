package org.assimilab.experiment;

import org.assimilab.internal.Text;

/** See {@link Run#status}. */
final class RunStatus {
  /** An error this many times the spread cannot be bad luck. */
  private static final double OVERCONFIDENT = 3;

  private RunStatus() {}

  static String of(Run.Ending ending, double[] times, double errorOverSpread, boolean hasTruth) {
    String verdict = "ok";
    if (ending.divergence() != null) {
      int cycle = ending.completed();
      verdict = Text.format("diverged at cycle %d (time %s)", cycle, Text.number(times[cycle]));
    } else if (errorOverSpread > OVERCONFIDENT) {
      verdict =
          hasTruth
              ? "overconfident: the error is over 3 times the spread"
              : "overconfident: the innovations are over 3 times their spread";
    }
    if (ending.remark().isEmpty()) {
      return verdict;
    }
    return verdict.equals("ok") ? ending.remark() : verdict + "; " + ending.remark();
  }
}
