package org.assimilab.experiment.internal.sweep;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.assimilab.experiment.Row;
import org.assimilab.internal.JobNotes;

/** Carries the status of the runs that a trial reads into that trial's row. */
public final class TrialWarnings {
  /** A trial that reads many bad runs names the first few. */
  private static final int MOST = 3;

  private TrialWarnings() {}

  /** Tells the trial on this thread, if there is one, of a status other than {@code ok}. */
  public static void note(String status) {
    Consumer<String> trial = JobNotes.listener();
    if (trial != null) {
      trial.accept(status);
    }
  }

  /** Whether this thread works for a trial. */
  public static boolean isInTrial() {
    return JobNotes.listener() != null;
  }

  /** The trial's row, with what was noted while it was made. */
  static Row around(Supplier<Row> trial) {
    Consumer<String> outer = JobNotes.listener();
    Set<String> noted = new ConcurrentSkipListSet<>();
    JobNotes.listen(noted::add);
    try {
      Row row = trial.get();
      return row == null || noted.isEmpty()
          ? row
          : RowParts.of(row).warned(String.join("; ", noted.stream().limit(MOST).toList())).toRow();
    } finally {
      JobNotes.listen(outer);
    }
  }

  /** Such as "2 overconfident"; empty if no row has a warning. */
  public static String tally(List<Row> rows) {
    Map<String, Integer> counts = new TreeMap<>();
    for (Row row : rows) {
      String warning = RowParts.of(row).warning();
      if (warning != null) {
        String kind = warning.split("[:;]", 2)[0];
        counts.merge(
            kind.startsWith("diverged") ? "scored from a diverged run" : kind, 1, Integer::sum);
      }
    }
    StringJoiner text = new StringJoiner(", ");
    counts.forEach((kind, count) -> text.add(count + " " + kind));
    return text.toString();
  }
}
