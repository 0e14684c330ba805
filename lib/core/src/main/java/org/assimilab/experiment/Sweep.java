package org.assimilab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;
import org.assimilab.nn.TrainingDivergedException;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;
import org.assimilab.progress.StoppedException;

/**
 * A list of trials, run on all cores. The rows do not depend on the number of threads.
 *
 * <p>At paper scale, or after {@link #storeIn}, each finished trial is stored at once and reused
 * for as long as its settings and the code stay the same. Trials defined in a notebook cell are
 * never stored, since their code can change unseen.
 *
 * @param <T> the kind of trial
 */
public final class Sweep<T extends Trial> {
  private final String label;
  private final List<T> trials;
  private final int threads;
  private final Path folder;

  private Sweep(String label, List<T> trials, int threads, Path folder) {
    this.label = label;
    this.trials = trials;
    this.threads = threads;
    this.folder = folder;
  }

  /** A sweep whose progress bar has this label. */
  public static <T extends Trial> Sweep<T> of(String label, List<T> trials) {
    Checks.atLeast("The number of trials", trials.size(), 1);
    String store = Objects.requireNonNullElse(System.getenv("ASSIMILAB_STORE"), "assimilab-store");
    Path folder = Scale.current().pick(null, Path.of(store));
    return new Sweep<>(label, List.copyOf(trials), Parallel.threads(), folder);
  }

  /** Runs at most this many trials at a time, as when each needs much memory. */
  public Sweep<T> threads(int count) {
    return new Sweep<>(label, trials, Checks.atLeast("The number of threads", count, 1), folder);
  }

  /** Stores finished trials in this folder, and reuses those already there, at any scale. */
  public Sweep<T> storeIn(Path store) {
    return new Sweep<>(label, trials, threads, Objects.requireNonNull(store));
  }

  /**
   * Runs the trials that are not stored. If some throw, the others still finish and are stored;
   * then an {@link IllegalStateException} names the settings of the first that threw.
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
    RuntimeException[] failures = new RuntimeException[rows.length];
    try (Progress progress = Progress.start(label, pending.length)) {
      Parallel.forEach(
          pending.length,
          threads,
          p -> {
            int i = pending[p];
            rows[i] = attempt(i, failures);
            if (rows[i] != null) {
              keys.get(i).ifPresent(key -> store.save(trials.get(i), key, rows[i]));
            }
            progress.advance();
          });
    }
    reportFailures(failures);
    String origin = origin(rows.length - pending.length, damaged, keys);
    return new Results<>(label + origin, trials, List.of(rows));
  }

  private Row attempt(int i, RuntimeException[] failures) {
    try {
      return Objects.requireNonNull(trials.get(i).run(), "run() returned null: return a Row.");
    } catch (DivergedException | TrainingDivergedException e) {
      return Row.diverged(e.getMessage());
    } catch (StoppedException e) {
      throw e;
    } catch (RuntimeException e) {
      failures[i] = e;
      return null;
    }
  }

  private void reportFailures(RuntimeException[] failures) {
    long count = Arrays.stream(failures).filter(Objects::nonNull).count();
    for (int i = 0; i < failures.length; i++) {
      if (failures[i] != null) {
        throw new IllegalStateException(
            Text.format(
                "%d of %d trials threw. The first was %s: %s",
                count, failures.length, TrialSettings.describe(trials.get(i)), failures[i]),
            failures[i]);
      }
    }
  }

  private String origin(int reused, int damaged, List<Optional<String>> keys) {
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
    return notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")";
  }
}
