package org.assimilab.experiment.internal.sweep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.experiment.Cluster;
import org.assimilab.experiment.Recording;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.nn.TrainingDivergedException;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;
import org.assimilab.progress.StoppedException;

/** One run of a sweep: it takes what is stored, computes the rest, and reports what threw. */
public final class SweepRun<T extends Trial> {
  private static final int MOST_FAILURES_NAMED = 10;

  private final String label;
  private final List<T> trials;
  private final Venue venue;
  private final Provenance provenance;
  private final Throwable[] failures;

  /** Nothing runs before {@link #finish}. */
  public SweepRun(String label, List<T> trials, Venue venue, Provenance provenance) {
    this.label = label;
    this.trials = trials;
    this.venue = venue;
    this.provenance = provenance;
    failures = new Throwable[trials.size()];
  }

  /** The row of each trial. */
  public List<Row> finish() {
    Row[] rows;
    try (StoredRows stored = new StoredRows(label, trials, venue.store(), provenance)) {
      rows = stored.load();
      int[] pending = IntStream.range(0, rows.length).filter(i -> rows[i] == null).toArray();
      List<T> waiting = Arrays.stream(pending).mapToObj(trials::get).toList();
      try (Progress progress = Progress.start(label, pending.length)) {
        Placement placement = new Placement(label, waiting, venue, provenance);
        Parallel.forEach(
            pending.length,
            placement.atOnce(),
            p -> {
              int i = pending[p];
              rows[i] = attempt(i, () -> placement.run(p));
              if (rows[i] != null) {
                stored.save(i, rows[i]);
              }
              progress.advance();
            });
      }
    }
    reportFailures();
    record(rows);
    return List.of(rows);
  }

  /** The launcher names a file in which a run at paper scale collects its {@link Recording}. */
  private void record(Row[] rows) {
    String file = Venue.variable("ROWS");
    if (!file.isEmpty()) {
      RowsFile.append(
          Path.of(file),
          IntStream.range(0, rows.length)
              .mapToObj(i -> new RowsFile.Entry(label, trials.get(i), rows[i]))
              .toList());
    }
  }

  /** The trial's row, or that of its divergence. */
  public static Row rowOf(Supplier<Row> trial) {
    try {
      return Objects.requireNonNull(trial.get(), "The trial returned null: return a Row.");
    } catch (DivergedException | TrainingDivergedException e) {
      return RowParts.diverged(e.getMessage()).toRow();
    }
  }

  private Row attempt(int i, Supplier<Row> trial) {
    try {
      return rowOf(trial);
    } catch (StoppedException | Cluster.UnavailableException e) {
      throw e;
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      failures[i] = e;
      return null;
    }
  }

  /** What the first trial to fail threw; null if none did. */
  public Throwable firstFailure() {
    return Arrays.stream(failures).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private void reportFailures() {
    int[] failed = IntStream.range(0, failures.length).filter(i -> failures[i] != null).toArray();
    if (failed.length == 0) {
      return;
    }
    String named =
        Arrays.stream(failed)
            .limit(MOST_FAILURES_NAMED)
            .mapToObj(i -> TrialSettings.describe(trials.get(i)) + ": " + failures[i])
            .collect(Collectors.joining("\nThen "));
    throw new IllegalStateException(
        Text.format(
            "%d of %d trials threw. The first was %s", failed.length, failures.length, named),
        failures[failed[0]]);
  }
}
