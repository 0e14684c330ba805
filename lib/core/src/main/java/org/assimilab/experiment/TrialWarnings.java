package org.assimilab.experiment;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;

/** Carries the status of the runs that a trial reads into that trial's row. */
final class TrialWarnings {
  /** A trial that reads many bad runs names the first few. */
  private static final int MOST = 3;

  private static final ThreadLocal<Set<String>> NOTED = new ThreadLocal<>();

  private TrialWarnings() {}

  /** Tells the trial on this thread, if there is one, of a status other than {@code ok}. */
  static void note(String status) {
    Set<String> noted = NOTED.get();
    if (noted != null && noted.size() < MOST) {
      noted.add(status);
    }
  }

  /** The trial's row, with what was noted while it was made. */
  static Row around(Supplier<Row> trial) {
    Set<String> outer = NOTED.get();
    Set<String> noted = new LinkedHashSet<>();
    NOTED.set(noted);
    try {
      return trial.get();
    } finally {
      NOTED.set(outer);
    }
  }
}
