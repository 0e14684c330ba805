package org.assimilab.filter.internal.transform;

import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Vectors;

/**
 * The weights of the ETKF with the symmetric root (Hunt, Kostelich and Szunyogh 2007). S holds the
 * observed anomalies (N by m) and d the innovation, both over the errors' deviations.
 */
public final class EnsembleTransform {
  private final int members;
  private final FactoredTransform factored;
  private InverseRoot inverseRoot;
  private double[][] transposed = {};
  private double[][] gram;

  // Each is a matrix of one row.
  private final double[][] innovations = new double[1][];
  private final double[][] projected;
  private final double[][] halfway;

  /** Takes the work space for so many members. */
  public EnsembleTransform(int members) {
    this.members = members;
    factored = new FactoredTransform(members);
    projected = new double[1][Blocks.padded(members)];
    halfway = new double[1][Blocks.padded(members)];
  }

  /** Returns a number of members that is 2 or more, and whose transform fits in memory. */
  public static int checkMembers(String method, int members) {
    Anomalies.checkMembers(members);
    Memory.requireRoom(
        "The " + method + "'s transform", 6L * members, members, "use fewer members");
    return members;
  }

  /**
   * Returns T, valid until the next call: analysis member n is the forecast mean plus the sum over
   * k of T[n][k] times anomaly k. Only the first {@code count} observations are read, at least one.
   */
  public double[][] compute(double[][] observed, double[] innovation, int count) {
    if (!InverseRoot.suits(members, count)) {
      return byDecomposition(observed, innovation, count);
    }
    int width = makeRoom(count);
    Blocks.transpose(observed, transposed, members, count);

    // G = S S'
    Blocks.multiply(observed, transposed, gram, members, count, width);

    // W = (I + G / (N - 1))^(-1/2), the anomalies' weights
    double[][] root = inverseRoot.of(gram, members - 1);
    if (root == null) {
      return byDecomposition(observed, innovation, count);
    }

    // w = W W S d / (N - 1), the mean's weights
    innovations[0] = innovation;
    Blocks.multiply(innovations, transposed, projected, 1, count, width);
    Blocks.multiply(projected, root, halfway, 1, members, width);
    Blocks.multiply(halfway, root, projected, 1, members, width);

    // T = W + w in each row
    for (double[] row : root) {
      Vectors.addScaled(row, 1.0 / (members - 1), projected[0]);
    }
    return root;
  }

  /** The same weights, for few observations, very many members or a vast spread. */
  private double[][] byDecomposition(double[][] observed, double[] innovation, int count) {
    factored.factorise(observed, innovation, count);
    return factored.weights(members - 1);
  }

  private int makeRoom(int count) {
    if (inverseRoot == null) {
      inverseRoot = new InverseRoot(members);
      gram = Blocks.square(members);
    }
    transposed = Blocks.atLeast(transposed, count, gram[0].length);
    return gram[0].length;
  }
}
