package org.assimilab.experiment.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.code.Hash;
import org.assimilab.internal.code.Inputs;
import org.assimilab.internal.code.Reach;
import org.assimilab.progress.Progress;

/**
 * One run's dealings with the store. Its keys say what the trials reached before they ran. If any
 * of that changes under them, the rows may depend on their order, so all are taken out again.
 */
public final class StoredRows implements AutoCloseable {
  private static final String NOT_STORED = "not stored";

  /** Looking for changes may take a twentieth of the time. */
  private static final int REST_PER_LOOK = 20;

  private final String label;
  private final List<? extends Trial> trials;
  private final Provenance provenance;
  private final List<String> keys = new ArrayList<>();
  private final List<Integer> saved = new ArrayList<>();
  private TrialStore store;
  private Inputs inputs;
  private long nextLook = System.nanoTime();

  /** The folder is null for none. */
  StoredRows(String label, List<? extends Trial> trials, Path folder, Provenance provenance) {
    this.label = label;
    this.trials = trials;
    this.provenance = provenance;
    if (folder != null) {
      List<String> obstacles = findKeys();
      if (obstacles.isEmpty()) {
        store = new TrialStore(folder);
      } else {
        provenance.tell(NOT_STORED, label, obstacles);
      }
    }
  }

  private List<String> findKeys() {
    try {
      Reach reach = Reach.forKeys();
      for (Trial trial : trials) {
        keys.add(key(reach, trial));
        Progress.checkStop();
      }
      if (!reach.obstacles().isEmpty()) {
        return reach.obstacles();
      }
      inputs = new Inputs(reach, trials);
      return inputs.changedFile().stream().map(StoredRows::withRemedy).toList();
    } catch (UncheckedIOException e) {
      return List.of("its code cannot be read (" + e.getCause() + ")");
    }
  }

  /** The hash of all that the trial's row depends on. */
  public static String key(Reach reach, Trial trial) {
    Hash key = new Hash().add(Inputs.foundations(), Scale.current(), Scale.seed(0));
    return key.add(reach.hash(trial)).finish();
  }

  private static String withRemedy(String changedFile) {
    return changedFile + ": restart the kernel or the program";
  }

  /** Null where a trial has to be computed. */
  Row[] load() {
    Row[] rows = new Row[trials.size()];
    int reused = 0;
    int damaged = 0;
    for (int i = 0; store != null && i < rows.length; i++) {
      if (store.holds(trials.get(i), keys.get(i))) {
        rows[i] = store.load(trials.get(i), keys.get(i)).orElse(null);
        reused += rows[i] == null ? 0 : 1;
        damaged += rows[i] == null ? 1 : 0;
      }
      Progress.checkStop();
    }
    provenance.count(rows.length, reused, damaged);
    return rows;
  }

  /** A row that cannot be written is still a result, so that only draws a note. */
  synchronized void save(int index, Row row) {
    if (store != null && System.nanoTime() - nextLook >= 0) {
      long start = System.nanoTime();
      withdrawIfChanged();
      nextLook = start + REST_PER_LOOK * (System.nanoTime() - start);
    }
    if (store == null) {
      return;
    }
    try {
      store.save(trials.get(index), keys.get(index), row);
      saved.add(index);
    } catch (IOException e) {
      provenance.tell("not all stored", label, List.of(e.getMessage()));
    }
  }

  private void withdrawIfChanged() {
    Optional<String> change =
        inputs
            .changedValue()
            .map(value -> "it changes " + value + ": return that in the Row, or make it local")
            .or(() -> inputs.changedFile().map(StoredRows::withRemedy));
    if (change.isPresent()) {
      saved.forEach(i -> store.remove(trials.get(i), keys.get(i)));
      store = null;
      provenance.tell(NOT_STORED, label, List.of(change.get()));
    }
  }

  @Override
  public synchronized void close() {
    if (store != null && !saved.isEmpty()) {
      withdrawIfChanged();
    }
  }
}
