package org.assimilab.reservoir;

/** What a readout sees of a reservoir's state r: one feature a node. */
public enum Features {
  /** The state itself, as in Wikner et al. (2021) and Penny et al. (2022). */
  STATE,

  /**
   * The state with nodes 1, 3, 5 and so on squared. Without this or a bias, a reservoir's output is
   * an odd function of its inputs, which most systems are not.
   */
  HALF_SQUARED;

  /** The features of a state. */
  public double[] of(double[] state) {
    double[] features = state.clone();
    transform(features, features.length);
    return features;
  }

  /** Whether this node's feature is its square, rather than its value. */
  boolean squares(int node) {
    return this == HALF_SQUARED && node % 2 == 1;
  }

  /** Turns a state, held in the leading values of the array, into its features. */
  void transform(double[] values, int nodes) {
    if (this == HALF_SQUARED) {
      for (int n = 1; n < nodes; n += 2) {
        values[n] *= values[n];
      }
    }
  }
}
