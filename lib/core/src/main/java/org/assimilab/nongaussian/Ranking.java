package org.assimilab.nongaussian;

import java.util.Arrays;

/** Orders the members by one quantity, without allocating. */
final class Ranking {
  /** An insertion sort is quickest on nearly ordered values, but at worst quadratic. */
  private static final int MOST_TO_MEND = 256;

  /** The member of each rank, the least first. */
  final int[] order;

  /** The value of each rank. */
  final double[] sorted;

  private final long[] keys;
  private final long indexBits;

  Ranking(int members) {
    order = new int[members];
    sorted = new double[members];
    keys = new long[members];
    indexBits = 2L * Integer.highestOneBit(members) - 1;
  }

  /** Sorts the values' bits with the member in the lowest, then mends what those bits hid. */
  void rank(double[] values) {
    for (int n = 0; n < keys.length; n++) {
      long bits = Double.doubleToRawLongBits(values[n] - values[0]);
      keys[n] = (bits ^ bits >> 63 >>> 1) & ~indexBits | n;
    }
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      order[k] = (int) (keys[k] & indexBits);
    }
    mend(values);
  }

  /** For values that are probably near the last order. */
  void rankAgain(double[] values) {
    if (order.length > MOST_TO_MEND) {
      rank(values);
    } else {
      mend(values);
    }
  }

  private void mend(double[] values) {
    for (int k = 0; k < order.length; k++) {
      int member = order[k];
      double value = values[member];
      int at = k;
      for (; at > 0 && sorted[at - 1] > value; at--) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
      }
      sorted[at] = value;
      order[at] = member;
    }
  }

  /** Gives the member of rank k the k-th of these values. */
  void assign(double[] ascending, double[] values) {
    for (int k = 0; k < order.length; k++) {
      values[order[k]] = ascending[k];
    }
  }
}
