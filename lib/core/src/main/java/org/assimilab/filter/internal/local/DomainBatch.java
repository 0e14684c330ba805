package org.assimilab.filter.internal.local;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A few domains that are analysed side by side: their values, the observations that any of them
 * meets in rising order, and a table of weights with a row for each of those and a lane for each
 * domain. Neighbours share most of their observations, so few weights are 0.
 */
public final class DomainBatch {
  private final int lanes;
  private int domains;
  private int count;
  private int[] picks = {};
  private double[] weights = {};
  private final int[] observations;

  /** Domain d has the entries from {@code firsts[d]} to {@code firsts[d + 1] - 1} of values. */
  private final int[] firsts;

  private int[] values = {};

  private DomainBatch(int lanes) {
    this.lanes = lanes;
    observations = new int[lanes];
    firsts = new int[lanes + 1];
  }

  /** The number of domains. */
  public int domains() {
    return domains;
  }

  /** The number of observations that any domain meets. */
  public int count() {
    return count;
  }

  /** Their indices. */
  public int[] picks() {
    return picks;
  }

  /** That of pick k in domain d is at k × lanes + d. */
  public double[] weights() {
    return weights;
  }

  /** The number of observations that one domain meets. */
  public int observations(int domain) {
    return observations[domain];
  }

  /** The number of values in one domain. */
  public int values(int domain) {
    return firsts[domain + 1] - firsts[domain];
  }

  /** Where in the state a domain's value lies. */
  public int value(int domain, int v) {
    return values[firsts[domain] + v];
  }

  /** One that lasts. */
  public DomainBatch copy() {
    DomainBatch copy = new DomainBatch(lanes);
    copy.domains = domains;
    copy.count = count;
    copy.picks = Arrays.copyOf(picks, count);
    copy.weights = Arrays.copyOf(weights, count * lanes);
    copy.values = Arrays.copyOf(values, firsts[domains]);
    System.arraycopy(observations, 0, copy.observations, 0, lanes);
    System.arraycopy(firsts, 0, copy.firsts, 0, lanes + 1);
    return copy;
  }

  /** About what a copy takes. */
  public long bytes() {
    return 200 + count * (4 + 8L * lanes) + 4L * firsts[domains];
  }

  /** Fills one batch again and again with the domains that it is shown. It serves one thread. */
  public static final class Filler implements Domains.Visitor {
    private final DomainBatch batch;
    private final Found[] found;
    private final Consumer<DomainBatch> user;

    /** While a batch is put together, 1 plus the row of each of its observations; else all 0. */
    private int[] rows = {};

    /** The user gets each batch when it is full. */
    public Filler(int lanes, Consumer<DomainBatch> user) {
      this.user = user;
      batch = new DomainBatch(lanes);
      found = new Found[lanes];
      Arrays.setAll(found, d -> new Found());
    }

    @Override
    public void visit(Found near, int[] starts, int[] lengths, int runs) {
      int d = batch.domains++;
      found[d].copyOf(near);
      batch.observations[d] = near.count;
      int end = batch.firsts[d];
      for (int r = 0; r < runs; r++) {
        batch.values = atLeast(batch.values, end + lengths[r]);
        for (int i = 0; i < lengths[r]; i++) {
          batch.values[end++] = starts[r] + i;
        }
      }
      batch.firsts[d + 1] = end;
      if (batch.domains == batch.lanes) {
        flush();
      }
    }

    /** Hands over the batch, unless it is empty. */
    public void flush() {
      if (batch.domains > 0) {
        unite();
        tabulate();
        user.accept(batch);
        clear();
      }
    }

    /** Forgets the domains that are waiting, as after a stop. */
    public void clear() {
      batch.domains = 0;
    }

    private void unite() {
      batch.count = 0;
      for (int d = 0; d < batch.domains; d++) {
        batch.picks = atLeast(batch.picks, batch.count + found[d].count);
        for (int k = 0; k < found[d].count; k++) {
          int j = found[d].indices[k];
          rows = atLeast(rows, j + 1);
          if (rows[j] == 0) {
            rows[j] = 1;
            batch.picks[batch.count++] = j;
          }
        }
      }
      // In this order a domain's sums are the same whichever others share its batch.
      Arrays.sort(batch.picks, 0, batch.count);
    }

    private void tabulate() {
      int length = batch.count * batch.lanes;
      batch.weights = batch.weights.length < length ? new double[2 * length] : batch.weights;
      Arrays.fill(batch.weights, 0, length, 0);
      for (int k = 0; k < batch.count; k++) {
        rows[batch.picks[k]] = k + 1;
      }
      for (int d = 0; d < batch.domains; d++) {
        for (int k = 0; k < found[d].count; k++) {
          batch.weights[(rows[found[d].indices[k]] - 1) * batch.lanes + d] = found[d].weights[k];
        }
      }
      for (int k = 0; k < batch.count; k++) {
        rows[batch.picks[k]] = 0;
      }
    }

    private static int[] atLeast(int[] array, int length) {
      return length <= array.length ? array : Arrays.copyOf(array, length + length / 2);
    }
  }
}
