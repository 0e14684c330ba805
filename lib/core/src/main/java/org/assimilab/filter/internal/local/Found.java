package org.assimilab.filter.internal.local;

import java.util.Arrays;

/** The observations, or the values of the state, that one search found, with their weights. */
public final class Found {
  public int count;
  public int[] indices = new int[16];
  public double[] weights = new double[16];

  /** Adds one, unless its weight is 0. */
  public void add(int index, double weight) {
    if (weight > 0) {
      if (count == indices.length) {
        indices = Arrays.copyOf(indices, 2 * count);
        weights = Arrays.copyOf(weights, 2 * count);
      }
      indices[count] = index;
      weights[count++] = weight;
    }
  }

  /** Writes each weight, times a factor, at its index. */
  public void scatter(double factor, double[] all) {
    for (int k = 0; k < count; k++) {
      all[indices[k]] = factor * weights[k];
    }
  }
}
