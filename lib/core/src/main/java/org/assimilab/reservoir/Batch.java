package org.assimilab.reservoir;

import java.util.Arrays;
import org.assimilab.diff.internal.RowBlocks;

/**
 * Steps several members side by side: with a row for each node and a column for each member, each
 * weight is read once and meets whole vectors of members.
 */
final class Batch {
  /** Larger ensembles go in parts, which keeps a batch in the processor's cache. */
  static final int MOST_MEMBERS = 16;

  /** The sums of this many nodes are finished while they are in the first cache. */
  private static final int BLOCK = 64;

  private final Reservoir reservoir;
  private final double[] shares;

  /** The states, the inputs and a row of ones. Spare columns hold old numbers, and are not read. */
  private final double[] sources;

  private final double[] byNode = new double[BLOCK * MOST_MEMBERS];
  private final double[] byMember = new double[BLOCK * MOST_MEMBERS];

  Batch(Reservoir reservoir, double[] shares) {
    this.reservoir = reservoir;
    this.shares = shares;
    sources = new double[(reservoir.nodes() + reservoir.inputs() + 1) * MOST_MEMBERS];
  }

  /** Whether a batch is faster than single steps. */
  static boolean pays(int members) {
    return members >= 3;
  }

  /** Lets the members from number {@code first} on read their inputs. States start at a value. */
  void step(double[][] states, int from, double[][] inputs, int first, int members) {
    int nodes = reservoir.nodes();
    int width = (members + RowBlocks.WIDTH - 1) / RowBlocks.WIDTH * RowBlocks.WIDTH;
    for (int n = 0; n < nodes; n += BLOCK) {
      load(states, first, members, from + n, Math.min(BLOCK, nodes - n), n, width);
    }
    load(inputs, first, members, 0, reservoir.inputs(), nodes, width);
    int ones = (nodes + reservoir.inputs()) * width;
    Arrays.fill(sources, ones, ones + width, 1);
    for (int n = 0; n < nodes; n += BLOCK) {
      int count = Math.min(BLOCK, nodes - n);
      reservoir.connections.multiplyRows(n, n + count, sources, width, byNode);
      separate(members, count, width);
      for (int m = 0; m < members; m++) {
        RowBlocks.activate(byMember, m * BLOCK, shares, states[first + m], from + n, count);
      }
    }
  }

  /** Two members at a time. An odd last one is loaded with the one before it. */
  private void load(
      double[][] ensemble, int first, int members, int from, int count, int row, int width) {
    double[] to = sources;
    for (int next = 0; next < members; next += 2) {
      int m = Math.min(next, members - 2);
      double[] one = ensemble[first + m];
      double[] other = ensemble[first + m + 1];
      int at = row * width + m;
      for (int i = from; i < from + count; i++) {
        to[at] = one[i];
        to[at + 1] = other[i];
        at += width;
      }
    }
  }

  private void separate(int members, int count, int width) {
    double[] sums = byNode;
    double[] to = byMember;
    for (int next = 0; next < members; next += 2) {
      int m = Math.min(next, members - 2);
      int at = m;
      for (int i = m * BLOCK; i < m * BLOCK + count; i++) {
        to[i] = sums[at];
        to[i + BLOCK] = sums[at + 1];
        at += width;
      }
    }
  }
}
