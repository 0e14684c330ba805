package org.assimilab.experiment;

import java.util.Locale;

/** What became of a claim. */
public enum Verdict {
  /** Measured within the tolerance. */
  HOLDS,

  /** Measured outside it, for a cause that was looked into, and within our own stated range. */
  DIFFERS,

  /** Anything else. */
  FAILS,

  /** Too costly or too noisy to judge at classroom scale. */
  PAPER_SCALE;

  /** The word in a claims file: holds, differs, fails or paper-scale. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
