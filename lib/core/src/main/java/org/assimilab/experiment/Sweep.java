package org.assimilab.experiment;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.assimilab.experiment.internal.sweep.Provenance;
import org.assimilab.experiment.internal.sweep.SweepRun;
import org.assimilab.experiment.internal.sweep.Venue;
import org.assimilab.internal.Checks;

/**
 * A function of a setting and a seed, run over many of both: on all cores, or on the Spark cluster
 * whose master the variable {@code ASSIMILAB_SPARK} names. The rows do not depend on where they
 * run, or on the number of threads.
 *
 * <pre>{@code
 * var results = Sweep.of("Inflation", List.of(1.02, 1.05, 1.1), Scale.seeds(1, 4), (factor, seed) ->
 *     Row.of("rmse", twin.seed(seed).assimilate(Etkf.members(24).inflation(factor)).rmse())).run();
 * }</pre>
 *
 * <p>Each finished trial is stored at once, so a stopped sweep resumes. A stored trial is reused
 * only while all that it reaches is the same: its setting and seed, the code, the variables that
 * this code reads, the libraries, the scale and the shift of the seeds. If some of that cannot be
 * known, the sweep says so before it starts, and runs without the store.
 *
 * <p>The lab names the store in {@code ASSIMILAB_STORE}. A program without that variable stores
 * only at paper scale, or after {@link #storeIn}.
 *
 * @param <T> the kind of trial
 */
public final class Sweep<T extends Trial> {
  private static final int MOST_TRIALS = 10_000_000;

  /** A trial that has a seed and no setting. It is called from several threads at once. */
  @FunctionalInterface
  public interface OfSeed extends Serializable {
    /** The results on this seed; a {@code DivergedException} is recorded. */
    Row run(long seed);
  }

  private final String label;
  private final List<T> trials;
  private final Venue venue;

  Sweep(String label, List<T> trials, Venue venue) {
    Checks.atLeast("The number of trials", trials.size(), 1);
    this.label = label;
    this.trials = trials;
    this.venue = venue;
  }

  /**
   * Every setting on every seed, in the order of the settings.
   *
   * @param label of the progress bar and the results
   * @param settings of any kind: numbers, text, maps, records, methods or models
   * @param trial is called from several threads at once, and must change no variable
   */
  public static <S> Sweep<Case<S>> of(
      String label, List<S> settings, long[] seeds, Contest.Attempt<S> trial) {
    return new Sweep<>(label, cases(settings, seeds, trial), Venue.usual());
  }

  /** Every one of these numbers on every seed, in the order of the numbers. */
  public static Sweep<Case<Double>> of(
      String label, double[] settings, long[] seeds, Contest.Attempt<Double> trial) {
    return of(label, Arrays.stream(settings).boxed().toList(), seeds, trial);
  }

  /** One experiment, repeated on each seed. */
  public static Sweep<Case<Void>> of(String label, long[] seeds, OfSeed trial) {
    Objects.requireNonNull(trial);
    return of(label, Arrays.asList((Void) null), seeds, (none, seed) -> trial.run(seed));
  }

  /** Trials that are objects of their own, most often records. */
  public static <T extends Trial> Sweep<T> of(String label, List<T> trials) {
    return new Sweep<>(label, List.copyOf(trials), Venue.usual());
  }

  static <S> List<Case<S>> cases(List<S> settings, long[] seeds, Contest.Attempt<S> trial) {
    Objects.requireNonNull(trial);
    Checks.atLeast("The number of settings", settings.size(), 1);
    Checks.atLeast("The number of seeds", seeds.length, 1);
    Checks.require(
        (long) settings.size() * seeds.length <= MOST_TRIALS,
        "%d settings on %d seeds are past the limit of %d trials: give fewer.",
        settings.size(),
        seeds.length,
        MOST_TRIALS);
    List<Case<S>> cases = new ArrayList<>();
    for (S setting : settings) {
      for (long seed : seeds) {
        cases.add(new Case<>(setting, seed, trial));
      }
    }
    return List.copyOf(cases);
  }

  /**
   * Runs at most this many trials at a time, as when each needs much memory; every core unless set.
   * On Spark each trial has memory of its own, and this does not apply.
   */
  public Sweep<T> threads(int count) {
    Checks.atLeast("The number of threads", count, 1);
    return new Sweep<>(label, trials, new Venue(count, venue.store(), venue.master()));
  }

  /** Runs on this machine's threads even where Spark is set, as for trials that take no time. */
  public Sweep<T> locally() {
    return new Sweep<>(label, trials, venue.locally());
  }

  /** Stores finished trials in this folder, and reuses those already there. */
  public Sweep<T> storeIn(Path store) {
    return new Sweep<>(label, trials, venue.storingIn(Objects.requireNonNull(store)));
  }

  /** Computes every trial, and stores none, as when the point is to time them. */
  public Sweep<T> withoutStore() {
    return new Sweep<>(label, trials, venue.storingIn(null));
  }

  /**
   * Runs the trials that are not stored. If some throw, the others still finish and are stored;
   * then an {@link IllegalStateException} names the settings of those that threw.
   */
  public Results<T> run() {
    Provenance provenance = new Provenance();
    List<Row> rows = new SweepRun<>(label, trials, venue, provenance).finish();
    return new Results<>(label, provenance.toString(), trials, rows);
  }

  /** For a contest or a search, which throws just what its first failed trial threw. */
  List<Row> rows(Provenance provenance) {
    SweepRun<T> run = new SweepRun<>(label, trials, venue, provenance);
    try {
      return run.finish();
    } catch (IllegalStateException e) {
      if (run.firstFailure() instanceof Error error) {
        throw error;
      }
      throw run.firstFailure() instanceof RuntimeException first ? first : e;
    }
  }
}
