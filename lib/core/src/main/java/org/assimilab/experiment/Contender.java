package org.assimilab.experiment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.math.Summary;
import org.assimilab.model.DivergedException;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * An entry of a {@link Contest}: its best setting, and that setting's rows on the scoring seeds.
 * Asking for their numbers throws if one of those runs diverged. It shows as its tuning's table.
 *
 * @param <S> the kind of setting
 */
public final class Contender<S> implements Tabular {
  private final String name;
  private final String score;
  private final List<S> candidates;
  private final List<Long> seeds;

  /** Each candidate's mean on the tuning seeds; NaN if it diverged or was not tuned. */
  private final double[] tuned;

  /** What each candidate's runs on the tuning seeds warned of. */
  private final String[] warned;

  private final S best;
  private final List<Row> rows;

  /** No part of a key, and null on an executor. */
  private final transient Provenance provenance = new Provenance();

  Contender(
      String name,
      String score,
      boolean highestWins,
      List<S> candidates,
      Contest.Attempt<S> attempt,
      List<Long> tuningSeeds,
      List<Long> seeds) {
    this.name = name;
    this.score = score;
    this.candidates = List.copyOf(candidates);
    this.seeds = seeds;
    warned = new String[candidates.size()];
    tuned = candidates.size() == 1 ? new double[] {Double.NaN} : tune(attempt, tuningSeeds);
    best = candidates.get(candidates.size() == 1 ? 0 : winner(highestWins ? -1 : 1));
    rows = run("Scoring ", List.of(best), attempt, seeds);
  }

  private double[] tune(Contest.Attempt<S> attempt, List<Long> on) {
    List<Row> tried = run("Tuning ", candidates, attempt, on);
    double[] means = new double[candidates.size()];
    for (int i = 0; i < tried.size(); i++) {
      Row row = tried.get(i);
      means[i / on.size()] += row.diverged() ? Double.NaN : row.value(score) / on.size();
    }
    Arrays.setAll(
        warned, c -> TrialWarnings.tally(tried.subList(c * on.size(), (c + 1) * on.size())));
    return means;
  }

  private int winner(int sign) {
    return IntStream.range(0, tuned.length)
        .filter(c -> !Double.isNaN(tuned[c]))
        .boxed()
        .min(Comparator.comparingDouble(c -> sign * tuned[c]))
        .orElseThrow(
            () ->
                new DivergedException(
                    Text.format(
                        "All %d settings of %s diverged in tuning: give other candidates.",
                        tuned.length, name)));
  }

  private List<Row> run(String stage, List<S> settings, Contest.Attempt<S> attempt, List<Long> on) {
    long[] numbers = on.stream().mapToLong(seed -> seed).toArray();
    return Sweep.of(stage + name, settings, numbers, attempt).rows(provenance);
  }

  /** The name in tables and legends. */
  public String name() {
    return name;
  }

  /** The settings that were tried. */
  public List<S> candidates() {
    return candidates;
  }

  /** The setting that won the tuning. */
  public S best() {
    return best;
  }

  /** The row of each scoring seed. */
  public List<Row> rows() {
    return rows;
  }

  /** The number of scoring runs that diverged. */
  public int diverged() {
    return (int) rows.stream().filter(Row::diverged).count();
  }

  /** Each scoring run's number of this name. */
  public double[] values(String number) {
    requireNoneDiverged();
    return rows.stream().mapToDouble(row -> row.value(number)).toArray();
  }

  /** Each scoring run's series of this name, one a row. */
  public double[][] series(String series) {
    requireNoneDiverged();
    return rows.stream().map(row -> row.series(series)).toArray(double[][]::new);
  }

  /** The mean over the scoring seeds of the number of this name, with its standard error. */
  public Summary mean(String number) {
    return Summary.of(values(number));
  }

  /** The mean of this entry's number less another's, seed by seed. */
  public Summary minus(Contender<?> other, String number) {
    Checks.require(
        seeds.equals(other.seeds),
        "%s and %s were scored on different seeds: enter both in one contest.",
        name,
        other.name);
    return Summary.ofDifferences(values(number), other.values(number));
  }

  /**
   * The least cost of a scoring run, in seconds of one core; the others also pay for warming up.
   */
  public double coreSeconds() {
    requireNoneDiverged();
    return rows.stream().mapToDouble(Row::coreSeconds).min().orElseThrow();
  }

  private void requireNoneDiverged() {
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).diverged()) {
        throw new DivergedException(
            Text.format(
                "%s diverged on %d of %d scoring seeds: read its rows() one by one. On seed %d: %s",
                name, diverged(), rows.size(), seeds.get(i), rows.get(i)));
      }
    }
  }

  /** Each candidate's mean score on the tuning seeds. */
  @Override
  public Table table() {
    return Table.create(
        "The tuning of " + name + Objects.toString(provenance, ""),
        StringColumn.create("setting", candidates.stream().map(TrialSettings::text)),
        DoubleColumn.create(score, tuned.clone()),
        StringColumn.create("status", IntStream.range(0, tuned.length).mapToObj(this::status)));
  }

  private String status(int candidate) {
    if (Double.isNaN(tuned[candidate])) {
      return tuned.length == 1 ? "not tuned" : "diverged";
    }
    return warned[candidate].isEmpty() ? "ok" : warned[candidate];
  }

  @Override
  public String toString() {
    return name + " with " + TrialSettings.text(best);
  }
}
