package org.assimilab.experiment;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.assimilab.experiment.internal.search.Tuning;
import org.assimilab.experiment.internal.sweep.Provenance;
import org.assimilab.experiment.internal.sweep.TrialSettings;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A fair comparison. Each entry tries its candidate settings on the tuning seeds, and only the best
 * of them meets the scoring seeds. Those are the same for all entries, so scores come in pairs.
 *
 * <pre>{@code
 * var contest = Contest.lowest("rmse").tuneOn(1, 2).scoreOn(100, 8);
 * var etkf = contest.enter("ETKF", List.of(1.01, 1.03, 1.1), (inflation, seed) ->
 *     Row.of("rmse", twin.seed(seed).assimilate(Etkf.members(24).inflation(inflation)).rmse()));
 * }</pre>
 *
 * <p>The tuning and the scoring are {@link Sweep}s, so they are stored, resume, and go to Spark.
 * The contest itself serves one thread.
 */
public final class Contest implements Tabular {
  private static final int MOST_SEEDS = 100_000;

  /**
   * One trial of an entry or of a {@link Sweep}. It is called from several threads at once.
   *
   * @param <S> the kind of setting
   */
  @FunctionalInterface
  public interface Attempt<S> extends Serializable {
    /** The results of this setting on this seed; a {@code DivergedException} is recorded. */
    Row run(S setting, long seed);
  }

  private final String score;
  private final boolean highestWins;
  private final List<Long> tuning;
  private final List<Long> scoring;

  /** Null unless tunings are read. */
  private final Recording recording;

  private final Map<String, Contender<?>> entries = new LinkedHashMap<>();

  private Contest(
      String score,
      boolean highestWins,
      List<Long> tuning,
      List<Long> scoring,
      Recording recording) {
    Checks.require(
        Collections.disjoint(Set.copyOf(tuning), scoring),
        "The tuning seeds from %s overlap the scoring seeds from %s: score on fresh ones.",
        tuning.stream().findFirst().orElse(0L),
        scoring.stream().findFirst().orElse(0L));
    this.score = score;
    this.highestWins = highestWins;
    this.tuning = tuning;
    this.scoring = scoring;
    this.recording = recording;
  }

  /** A contest for the lowest mean of the rows' number of this name. */
  public static Contest lowest(String score) {
    return new Contest(score, false, List.of(), List.of(), null);
  }

  /** A contest for the highest mean of the rows' number of this name. */
  public static Contest highest(String score) {
    return new Contest(score, true, List.of(), List.of(), null);
  }

  /** A contest without entries that tunes on so many seeds, counting up from the first. */
  public Contest tuneOn(long first, int count) {
    return new Contest(score, highestWins, seeds(first, count), scoring, recording);
  }

  /** A contest without entries that scores on so many seeds, none of them a tuning seed. */
  public Contest scoreOn(long first, int count) {
    return new Contest(score, highestWins, tuning, seeds(first, count), recording);
  }

  /**
   * A contest without entries that reads an entry's tuning from a recorded run, if that tuned the
   * same candidates under the same name. Other entries are tuned now, and all are scored now. A
   * recording holds no code, so it cannot tell that a method or the problem has changed since.
   */
  public Contest tunedAsIn(Recording recorded) {
    return new Contest(
        score, highestWins, tuning, scoring, Objects.requireNonNull(recorded, "The recording"));
  }

  private static List<Long> seeds(long first, int count) {
    Checks.between("The number of seeds", count, 1, MOST_SEEDS);
    return LongStream.range(0, count).mapToObj(n -> first + n).toList();
  }

  /**
   * Tunes and scores an entry, which replaces any other of its name. A candidate that diverges on a
   * tuning seed is out, and a lone candidate is not tuned.
   *
   * @throws org.assimilab.model.DivergedException if every candidate is out
   */
  public <S> Contender<S> enter(String name, List<S> candidates, Attempt<S> attempt) {
    Checks.atLeast("The number of candidates", candidates.size(), 1);
    Checks.require(
        !scoring.isEmpty() && (candidates.size() == 1 || !tuning.isEmpty()),
        "The contest has no seeds for %s: call tuneOn and scoreOn first.",
        name);
    Provenance provenance = new Provenance();
    Tuning tuned = tune(name, candidates, attempt, this::mean, provenance);
    List<S> best = List.of(candidates.get(tuned.winner()));
    List<Row> rows = sweep("Scoring " + name, best, scoring, attempt).rows(provenance);
    var entry =
        new Contender<>(name, score, candidates, tuned, scoring, rows, provenance.toString());
    entries.put(name, entry);
    return entry;
  }

  /**
   * Only tunes, and by a statistic of your own in place of the mean, such as a median.
   *
   * @param statistic of one candidate's rows on the tuning seeds, diverged ones included; NaN puts
   *     the candidate out
   * @return the best candidate, which is not entered
   */
  public <S> S choose(
      String name, List<S> candidates, Attempt<S> attempt, ToDoubleFunction<List<Row>> statistic) {
    Checks.atLeast("The number of candidates", candidates.size(), 1);
    Checks.require(!tuning.isEmpty(), "The contest has no seeds for %s: call tuneOn first.", name);
    return candidates.get(tune(name, candidates, attempt, statistic, new Provenance()).winner());
  }

  private <S> Tuning tune(
      String name,
      List<S> candidates,
      Attempt<S> attempt,
      ToDoubleFunction<List<Row>> statistic,
      Provenance provenance) {
    if (candidates.size() == 1) {
      return new Tuning();
    }
    List<Row> rows = recorded("Tuning " + name, candidates);
    boolean isRecorded = !rows.isEmpty();
    if (isRecorded) {
      provenance.recordedTuning();
    } else {
      rows = sweep("Tuning " + name, candidates, tuning, attempt).rows(provenance);
    }
    return new Tuning(name, candidates.size(), rows, statistic, highestWins, isRecorded);
  }

  /** The recorded rows of exactly these candidates, in their order; or none. */
  private List<Row> recorded(String label, List<?> candidates) {
    if (recording == null || !recording.labels().contains(label)) {
      return List.of();
    }
    Results<Case<Object>> results = recording.results(label);
    List<Case<Object>> trials = results.trials();
    int seeds = trials.size() / candidates.size();
    if (seeds * candidates.size() != trials.size()) {
      return List.of();
    }
    for (int t = 0; t < trials.size(); t++) {
      Case<Object> trial = trials.get(t);
      Checks.require(
          !scoring.contains(trial.seed()),
          "'%s' was recorded on the scoring seed %d: score on fresh ones.",
          label,
          trial.seed());
      if (!TrialSettings.text(trial.setting())
          .equals(TrialSettings.text(candidates.get(t / seeds)))) {
        return List.of();
      }
    }
    return results.rows();
  }

  private double mean(List<Row> rows) {
    double mean = 0;
    for (Row row : rows) {
      mean += row.diverged() ? Double.NaN : row.value(score) / rows.size();
    }
    return mean;
  }

  private static <S> Sweep<Case<S>> sweep(
      String label, List<S> settings, List<Long> seeds, Attempt<S> attempt) {
    return Sweep.of(label, settings, seeds.stream().mapToLong(seed -> seed).toArray(), attempt);
  }

  /** The entries, in their order. */
  public List<Contender<?>> entries() {
    return List.copyOf(entries.values());
  }

  /** One row an entry. One that diverged on any scoring seed has no mean. */
  @Override
  public Table table() {
    List<Contender<?>> all = entries();
    long read = all.stream().filter(Contender::hasRecordedTuning).count();
    String title =
        read == 0
            ? Text.format("Tuned on %d seeds, scored on %d others", tuning.size(), scoring.size())
            : Text.format(
                "Scored on %d seeds; the tuning of %d of %d entries is recorded",
                scoring.size(), read, all.size());
    Table table =
        Table.create(
            title,
            StringColumn.create("method", all.stream().map(Contender::name)),
            IntColumn.create("settings tried", all.stream().mapToInt(e -> e.candidates().size())),
            StringColumn.create("best", all.stream().map(e -> TrialSettings.text(e.best()))),
            means(score, e -> e.mean(score).value()),
            means("standard error", e -> e.mean(score).standardError()),
            IntColumn.create("diverged", all.stream().mapToInt(Contender::diverged)));
    List<String> warned = all.stream().map(entry -> TrialWarnings.tally(entry.rows())).toList();
    return warned.stream().allMatch(String::isEmpty)
        ? table
        : table.addColumns(StringColumn.create("warnings", warned));
  }

  private DoubleColumn means(String name, Function<Contender<?>, Double> number) {
    return DoubleColumn.create(
        name, entries().stream().mapToDouble(e -> e.diverged() > 0 ? Double.NaN : number.apply(e)));
  }

  @Override
  public String toString() {
    return "Contest for the "
        + (highestWins ? "highest " : "lowest ")
        + score
        + ": "
        + entries.keySet();
  }
}
