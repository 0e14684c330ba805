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

  /** Becomes the same as another. */
  void copyOf(Found other) {
    if (indices.length < other.count) {
      indices = new int[other.indices.length];
      weights = new double[indices.length];
    }
    count = other.count;
    System.arraycopy(other.indices, 0, indices, 0, count);
    System.arraycopy(other.weights, 0, weights, 0, count);
  }

  /** Writes each weight, times a factor, at its index. */
  public void scatter(double factor, double[] all) {
    for (int k = 0; k < count; k++) {
      all[indices[k]] = factor * weights[k];
    }
  }
}
