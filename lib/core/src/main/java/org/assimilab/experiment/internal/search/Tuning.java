package org.assimilab.experiment.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.assimilab.internal.Text;
import org.assimilab.model.DivergedException;

/** The choice among candidates, from their rows on a contest's tuning seeds. */
public final class Tuning {
  /** Each candidate's; NaN if it is out or was not tuned. */
  private final double[] scores;

  private final String[] statuses;
  private final int winner;

  /** Whether the rows were read from a recording. */
  public final boolean isRecorded;

  /** A lone candidate wins untried. */
  public Tuning() {
    scores = new double[] {Double.NaN};
    statuses = new String[] {"not tuned"};
    winner = 0;
    isRecorded = false;
  }

  /** The rows are those of the first candidate, then those of the second, and so on. */
  public Tuning(
      String name,
      int candidates,
      List<Row> rows,
      ToDoubleFunction<List<Row>> statistic,
      boolean highestWins,
      boolean isRecorded) {
    this.isRecorded = isRecorded;
    scores = new double[candidates];
    statuses = new String[candidates];
    int seeds = rows.size() / candidates;
    for (int c = 0; c < candidates; c++) {
      List<Row> own = rows.subList(c * seeds, (c + 1) * seeds);
      String warned = TrialWarnings.tally(own);
      scores[c] = statistic.applyAsDouble(own);
      statuses[c] = Double.isNaN(scores[c]) ? "diverged" : warned.isEmpty() ? "ok" : warned;
    }
    winner =
        IntStream.range(0, candidates)
            .filter(c -> !Double.isNaN(scores[c]))
            .boxed()
            .min(Comparator.comparingDouble(c -> highestWins ? -scores[c] : scores[c]))
            .orElseThrow(
                () ->
                    new DivergedException(
                        Text.format(
                            "All %d settings of %s diverged in tuning: give other candidates.",
                            candidates, name)));
  }

  /** The number of the best candidate. */
  public int winner() {
    return winner;
  }

  /** Each candidate's score; NaN if it is out or was not tuned. */
  public double[] scores() {
    return scores.clone();
  }

  /** Each candidate's status in words. */
  public List<String> statuses() {
    return List.of(statuses);
  }
}
