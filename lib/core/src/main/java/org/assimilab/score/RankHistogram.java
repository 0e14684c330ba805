package org.assimilab.score;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Columns;
import org.assimilab.internal.Text;
import org.assimilab.model.Ensemble;
import org.assimilab.progress.Memento;

/**
 * How often the truth has each rank among the members (Hamill 2001). Flat means an honest ensemble,
 * a U too little spread, a dome too much, and a tilt a bias.
 */
public final class RankHistogram {
  private final double[] counts;

  /** For each variable, the members below the truth and those above it. */
  private transient double[][] comparisons;

  /** An empty histogram for ensembles of this size. */
  public RankHistogram(int members) {
    counts = new double[Checks.atLeast("The number of members", members, 1) + 1];
  }

  /**
   * Counts each variable's rank: the number of members below the truth, or for weighted members N
   * times their weight, rounded. Ties share a count.
   */
  public void add(Ensemble ensemble, double[] truth) {
    Checks.finite("truth", Checks.length("The truth", truth, ensemble.size()));
    if (ensemble.members() != members()) {
      throw new IllegalArgumentException(
          "The ensemble has " + ensemble.members() + " members: give one of " + members() + ".");
    }
    if (ensemble.isWeighted()) {
      addWeighted(ensemble, truth);
      return;
    }
    if (comparisons == null || comparisons[0].length != truth.length) {
      comparisons = new double[2][truth.length];
    }
    Columns.BEST.compare(ensemble.states(), truth, comparisons[0], comparisons[1], 0);
    for (int i = 0; i < truth.length; i++) {
      count((int) comparisons[0][i], members() - (int) comparisons[1][i]);
    }
  }

  private void addWeighted(Ensemble ensemble, double[] truth) {
    double[][] states = ensemble.states();
    for (int i = 0; i < truth.length; i++) {
      double below = 0;
      double tied = 0;
      for (int n = 0; n < states.length; n++) {
        double share = states.length * ensemble.weight(n);
        below += states[n][i] < truth[i] ? share : 0;
        tied += states[n][i] == truth[i] ? share : 0;
      }
      count((int) Math.round(below), (int) Math.round(below + tied));
    }
  }

  private void count(int lowest, int highest) {
    if (lowest == highest) {
      counts[lowest]++;
      return;
    }
    for (int rank = lowest; rank <= highest; rank++) {
      counts[rank] += 1.0 / (highest - lowest + 1);
    }
  }

  /** Saves or restores the counts. */
  public void keep(Memento memento) {
    memento.numbers(counts);
  }

  /** An independent copy. */
  public RankHistogram copy() {
    RankHistogram copy = new RankHistogram(members());
    System.arraycopy(counts, 0, copy.counts, 0, counts.length);
    return copy;
  }

  /** The ensemble's size N; ranks run from 0 to N. */
  public int members() {
    return counts.length - 1;
  }

  /** The count of each of the N + 1 ranks. */
  public double[] counts() {
    return counts.clone();
  }

  /** Each rank's count over the count expected of an honest ensemble, so flat is 1 everywhere. */
  public double[] relativeFrequencies() {
    double mean = Arrays.stream(counts).sum() / counts.length;
    if (mean == 0) {
      throw new IllegalStateException("The rank histogram is empty: add an ensemble first.");
    }
    return Arrays.stream(counts).map(count -> count / mean).toArray();
  }

  @Override
  public String toString() {
    return Text.format(
        "Rank histogram of %.0f values among %d members", Arrays.stream(counts).sum(), members());
  }
}
