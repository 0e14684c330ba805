package org.assimilab.experiment;

import java.util.Locale;

/** What became of a claim. */
public enum Verdict {
  /** The measurement passes the test, and so does all of its 95% interval. */
  HOLDS,

  /** It clearly misses the test, for a cause that was looked into, and lies in our own range. */
  DIFFERS,

  /** It clearly misses the test and any range of our own, or was not measured. */
  FAILS,

  /** Too costly or too noisy to judge at classroom scale. */
  PAPER_SCALE,

  /** The measurement's 95% interval lies on both sides of the test's edge. It is no failure. */
  INCONCLUSIVE,

  /**
   * A {@linkplain Claims#setting setting} is not the paper's, so this says nothing of the paper.
   */
  NOT_JUDGED;

  /** The word in a claims file: the name in lower case, such as paper-scale. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
