package org.assimilab.experiment;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.assimilab.experiment.internal.sweep.RowsFile;
import org.assimilab.experiment.internal.sweep.RowsFile.Entry;
import org.assimilab.experiment.internal.sweep.SweepRun;
import org.assimilab.internal.Checks;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The sweeps of a finished run at paper scale, read from its {@code .rows.jsonl.gz} file. Results
 * have six digits, and settings are exact, so any trial can be run again. As a table, it gives each
 * sweep's number of trials and its cost; a trial that several share is charged to the first.
 *
 * <pre>{@code
 * var full = Recording.read(DataFolder.file("results/howard2023.rows.jsonl.gz"));
 * full.results("Table 2", AllObsTrial.class).median("rmse")
 * }</pre>
 */
public final class Recording implements Tabular {
  private final Map<String, List<Entry>> sweeps;

  private Recording(List<Entry> entries) {
    sweeps =
        entries.stream()
            .collect(Collectors.groupingBy(Entry::sweep, LinkedHashMap::new, Collectors.toList()));
  }

  /** Reads a file of at most 64 MB of text. */
  public static Recording read(Path file) {
    return new Recording(RowsFile.read(file, (setting, seed) -> new Case<>(setting, seed, null)));
  }

  /** The sweeps' labels, in the order in which they ran. */
  public List<String> labels() {
    return List.copyOf(sweeps.keySet());
  }

  /** The results of all sweeps with this label, whose trials are of this kind. */
  public <T extends Trial> Results<T> results(String label, Class<T> kind) {
    List<Entry> entries = sweep(label);
    for (Entry entry : entries) {
      Checks.require(
          kind.isInstance(entry.trial()),
          "'%s' holds no %s: ask for %s.",
          label,
          kind.getSimpleName(),
          entry.trial().getClass().getSimpleName());
    }
    return new Results<>(
        label,
        " (recorded at paper scale)",
        entries.stream().map(Entry::trial).map(kind::cast).toList(),
        entries.stream().map(Entry::row).toList());
  }

  /**
   * The results of all sweeps with this label that were written in cells. A setting that was a
   * number, text, a list or a map is so again; a record is a map, and anything else its text.
   */
  @SuppressWarnings("unchecked")
  public Results<Case<Object>> results(String label) {
    return results(label, (Class<Case<Object>>) (Class<?>) Case.class);
  }

  /**
   * Runs trial {@code index} of a sweep again, from 0, and says whether it gives its recorded row.
   */
  public boolean repeats(String label, int index) {
    List<Entry> entries = sweep(label);
    Entry entry = entries.get(Checks.index("The trial's index", index, entries.size()));
    return RowsFile.rounded(SweepRun.rowOf(entry.trial()::run)).toRow().equals(entry.row());
  }

  private List<Entry> sweep(String label) {
    Checks.require(
        sweeps.containsKey(label), "There is no sweep '%s': give one of %s.", label, labels());
    return sweeps.get(label);
  }

  @Override
  public Table table() {
    IntColumn trials = IntColumn.create("trials");
    IntColumn diverged = IntColumn.create("diverged");
    DoubleColumn minutes = DoubleColumn.create("minutes of one core");
    // By their settings, since records that hold equal arrays are not equal.
    Set<Object> paid = new HashSet<>();
    for (List<Entry> entries : sweeps.values()) {
      trials.append(entries.size());
      diverged.append((int) entries.stream().filter(entry -> entry.row().diverged()).count());
      double seconds = 0;
      for (Entry entry : entries) {
        // Two functions may have the same settings, but a shared trial also has the same cost.
        Object cost = entry.trial() instanceof Case ? entry.row().parts.coreSeconds() : "";
        seconds += paid.add(List.of(entry.settings(), cost)) ? entry.row().parts.coreSeconds() : 0;
      }
      minutes.append(Math.round(seconds / 6) / 10.0);
    }
    return Table.create(
        "Sweeps recorded at paper scale",
        StringColumn.create("sweep", labels()),
        trials,
        diverged,
        minutes);
  }

  @Override
  public String toString() {
    return "Recorded sweeps: " + labels();
  }
}
