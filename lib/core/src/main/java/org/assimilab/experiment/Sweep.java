package org.assimilab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.nn.TrainingDivergedException;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;
import org.assimilab.progress.StoppedException;

/**
 * A list of trials, run on all cores, or on the Spark cluster whose master the variable {@code
 * ASSIMILAB_SPARK} names. The rows do not depend on where they run, or on the number of threads.
 *
 * <p>At paper scale, or after {@link #storeIn}, each finished trial is stored at once and reused
 * for as long as its settings and the code stay the same. Trials defined in a notebook cell are
 * never stored, since their code can change unseen.
 *
 * @param <T> the kind of trial
 */
public final class Sweep<T extends Trial> {
  private static final int MOST_FAILURES_NAMED = 10;

  private final String label;
  private final List<T> trials;
  private final int threads;
  private final Path folder;
  private final String master;

  private Sweep(String label, List<T> trials, int threads, Path folder, String master) {
    this.label = label;
    this.trials = trials;
    this.threads = threads;
    this.folder = folder;
    this.master = master;
  }

  /** A sweep whose progress bar has this label. */
  public static <T extends Trial> Sweep<T> of(String label, List<T> trials) {
    Checks.atLeast("The number of trials", trials.size(), 1);
    // The property serves a cluster's executors, which look for the driver's store as they start.
    String store = System.getProperty("assimilab.store", variable("STORE", "assimilab-store"));
    Path folder = Scale.current().pick(null, Path.of(store));
    return new Sweep<>(
        label, List.copyOf(trials), Parallel.threads(), folder, variable("SPARK", "").strip());
  }

  private static String variable(String name, String otherwise) {
    return Objects.requireNonNullElse(System.getenv("ASSIMILAB_" + name), otherwise);
  }

  /**
   * Runs at most this many trials at a time, as when each needs much memory. On Spark each trial
   * has memory of its own, and this does not apply.
   */
  public Sweep<T> threads(int count) {
    Checks.atLeast("The number of threads", count, 1);
    return new Sweep<>(label, trials, count, folder, master);
  }

  /** Runs on this machine's threads even where Spark is set, as for trials that take no time. */
  public Sweep<T> locally() {
    return new Sweep<>(label, trials, threads, folder, "");
  }

  /** Stores finished trials in this folder, and reuses those already there, at any scale. */
  public Sweep<T> storeIn(Path store) {
    return new Sweep<>(label, trials, threads, Objects.requireNonNull(store), master);
  }

  /**
   * Runs the trials that are not stored. If some throw, the others still finish and are stored;
   * then an {@link IllegalStateException} names the settings of those that threw.
   */
  public Results<T> run() {
    TrialStore store = new TrialStore(folder);
    List<Optional<String>> keys = new ArrayList<>();
    Row[] rows = new Row[trials.size()];
    int damaged = 0;
    for (int i = 0; i < rows.length; i++) {
      T trial = trials.get(i);
      keys.add(folder == null ? Optional.empty() : TrialStore.key(trial));
      if (keys.get(i).isPresent() && store.holds(trial, keys.get(i).get())) {
        rows[i] = store.load(trial, keys.get(i).get()).orElse(null);
        damaged += rows[i] == null ? 1 : 0;
      }
      Progress.checkStop();
    }
    int[] pending = IntStream.range(0, rows.length).filter(i -> rows[i] == null).toArray();
    Throwable[] failures = new Throwable[rows.length];
    Placement placement;
    try (Progress progress = Progress.start(label, pending.length)) {
      placement =
          Placement.of(Arrays.stream(pending).mapToObj(trials::get).toList(), master, threads);
      Parallel.forEach(
          pending.length,
          placement.atOnce(),
          p -> {
            int i = pending[p];
            rows[i] = attempt(placement, i, failures);
            if (rows[i] != null) {
              keys.get(i).ifPresent(key -> store.save(trials.get(i), key, rows[i]));
            }
            progress.advance();
          });
    }
    reportFailures(failures);
    record(rows, keys);
    String origin = origin(rows.length - pending.length, damaged, keys, placement);
    return new Results<>(label + origin, trials, List.of(rows));
  }

  /** The launcher names a file in which a run at paper scale collects its {@link Recording}. */
  private void record(Row[] rows, List<Optional<String>> keys) {
    String file = variable("ROWS", "");
    if (!file.isEmpty() && keys.stream().allMatch(Optional::isPresent)) {
      RowsFile.append(
          Path.of(file),
          IntStream.range(0, rows.length)
              .mapToObj(i -> new RowsFile.Entry(label, trials.get(i), rows[i]))
              .toList());
    }
  }

  static Row rowOf(Trial trial, Function<Trial, Row> runner) {
    try {
      return Objects.requireNonNull(runner.apply(trial), "run() returned null: return a Row.");
    } catch (DivergedException | TrainingDivergedException e) {
      return Row.diverged(e.getMessage());
    }
  }

  private Row attempt(Placement placement, int i, Throwable[] failures) {
    try {
      return rowOf(trials.get(i), placement.runner());
    } catch (StoppedException | Cluster.UnavailableException e) {
      throw e;
    } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
      failures[i] = e;
      return null;
    }
  }

  private void reportFailures(Throwable[] failures) {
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

  private String origin(int reused, int damaged, List<Optional<String>> keys, Placement placement) {
    List<String> notes = new ArrayList<>();
    if (reused > 0) {
      notes.add(reused + " of " + trials.size() + " trials from the store");
    }
    if (damaged > 0) {
      notes.add(damaged + " damaged in the store and run again");
    }
    if (folder != null && keys.contains(Optional.<String>empty())) {
      notes.add("trials defined in a cell are not stored");
    }
    if (!placement.note().isEmpty()) {
      notes.add(placement.note());
    }
    return notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")";
  }
}
