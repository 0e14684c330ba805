package org.assimilab.experiment;

import java.util.List;
import java.util.Objects;
import org.assimilab.experiment.internal.search.Tuning;
import org.assimilab.experiment.internal.sweep.TrialSettings;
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

  private final Tuning tuning;
  private final List<Row> rows;

  /** Says what came from the store, so it must be no part of a key. Null on an executor. */
  private final transient String origin;

  Contender(
      String name,
      String score,
      List<S> candidates,
      Tuning tuning,
      List<Long> seeds,
      List<Row> rows,
      String origin) {
    this.name = name;
    this.score = score;
    this.candidates = List.copyOf(candidates);
    this.tuning = tuning;
    this.seeds = seeds;
    this.rows = rows;
    this.origin = origin;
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
    return candidates.get(tuning.winner());
  }

  boolean hasRecordedTuning() {
    return tuning.isRecorded;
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
    return rows.stream().mapToDouble(row -> row.parts.coreSeconds()).min().orElseThrow();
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
        "The tuning of " + name + Objects.toString(origin, ""),
        StringColumn.create("setting", candidates.stream().map(TrialSettings::text)),
        DoubleColumn.create(score, tuning.scores()),
        StringColumn.create("status", tuning.statuses()));
  }

  @Override
  public String toString() {
    return name + " with " + TrialSettings.text(best());
  }
}
