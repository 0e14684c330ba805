package org.assimilab.papers.farchi2023;

import java.util.Locale;

/** What a network is trained on offline. */
public enum Teacher {
  /** The true model error, which only a twin experiment knows. */
  TRUTH,

  /** Analysis increments, which any forecast centre has. */
  ANALYSIS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
