package org.assimilab.filter.internal;

import java.util.Arrays;
import org.assimilab.internal.PlaneRotation;
import org.assimilab.internal.Text;
import org.assimilab.internal.Vectors;
import org.assimilab.model.DivergedException;
import org.assimilab.progress.Progress;

/**
 * Rotates scaled observations among themselves until their anomalies are orthogonal: the singular
 * value decomposition of S, by Givens rotations and then those of one-sided Jacobi (Hestenes 1958).
 * It never forms S S', where a spread of 1e8 errors leaves no digit for the other directions. It is
 * slower, so it serves only where {@link #isNeeded}.
 */
public final class OrthogonalObservations {
  /** Up to this sum of squared spreads, in errors, a product S S' keeps seven digits. */
  private static final double SAFE_VARIANCE = 1e9;

  /** Past this many errors, the rounding of the members themselves nears the error. */
  private static final double LARGEST_SPREAD = 1e13;

  private static final double EPSILON = Math.ulp(1.0);
  private static final double ROUNDINGS = 32;
  private static final int MOST_SWEEPS = 60;

  private final int members;

  /** Each is N anomalies, followed by the innovations that are rotated with them. */
  private final double[][] rows;

  /** The length of the rounding error in each row's anomalies. */
  private final double[] rounding;

  /**
   * Decomposes the first {@code count} observations.
   *
   * @param anomalies one row an observation, with N scaled anomalies
   * @param innovations one row for each set of innovations, with a value for each observation
   * @throws DivergedException if the spread is so large that no digits would be left
   */
  public OrthogonalObservations(
      double[][] anomalies, int count, int members, double[]... innovations) {
    this.members = members;
    rows = new double[Math.min(count, members)][members + innovations.length];
    rounding = new double[rows.length];
    double[] extra = new double[members + innovations.length];
    for (int j = 0; j < count; j++) {
      double[] row = count <= members ? rows[j] : extra;
      double mean = Arrays.stream(anomalies[j], 0, members).sum() / members;
      for (int n = 0; n < members; n++) {
        row[n] = anomalies[j][n] - mean;
      }
      for (int k = 0; k < innovations.length; k++) {
        row[members + k] = innovations[k][j];
      }
      double length = Math.sqrt(Vectors.dot(row, row, members));
      checkSpread(length / Math.sqrt(members - 1));
      if (row == extra) {
        absorb(extra, EPSILON * length);
      } else {
        rounding[j] = EPSILON * length;
      }
    }
    for (int sweep = 0; sweep < MOST_SWEEPS && sweep(); sweep++) {
      Progress.checkStop();
    }
  }

  /** Whether anomalies with this sum of squares are too wide to be multiplied together. */
  public static boolean isNeeded(double squares, int members) {
    return !(squares <= SAFE_VARIANCE * (members - 1));
  }

  /** Throws if an observed spread of this many errors leaves no digits to work with. */
  public static void checkSpread(double spread) {
    if (!(spread <= LARGEST_SPREAD)) {
      throw tooWide(spread);
    }
  }

  /** The error for a spread, in errors, that an analysis cannot work with. */
  public static DivergedException tooWide(double spread) {
    return new DivergedException(
        Text.format(
            "The ensemble's spread is %s times an observation's error, so rounding would spoil the analysis: look for a member that has blown up, or give a smaller spread or a larger error.",
            Text.number(Double.isNaN(spread) ? Double.POSITIVE_INFINITY : spread)));
  }

  /** The number of rotated observations: the lesser of the count and N. */
  public int rank() {
    return rows.length;
  }

  /** Writes the anomalies of rotated observation r, and returns the sum of their squares. */
  public double anomalies(int r, double[] into) {
    System.arraycopy(rows[r], 0, into, 0, members);
    return Vectors.dot(into, into, members);
  }

  /** The innovation of rotated observation r in one of the sets. */
  public double innovation(int r, int set) {
    return rows[r][members + set];
  }

  /** Rotates one more observation into the triangle of rows. What is left of it says nothing. */
  private void absorb(double[] row, double error) {
    double left = error;
    for (int r = 0; r < members; r++) {
      if (row[r] != 0) {
        double length = Math.hypot(rows[r][r], row[r]);
        double cos = rows[r][r] / length;
        double sin = row[r] / length;
        PlaneRotation.eliminate(rows[r], row, r);
        double own = rounding[r];
        rounding[r] = Math.hypot(cos * own, sin * left);
        left = Math.hypot(cos * left, sin * own);
      }
    }
    Progress.checkStop();
  }

  /** Makes each pair of rows orthogonal once, and returns whether any was not. */
  private boolean sweep() {
    boolean rotated = false;
    for (int p = 0; p < rows.length; p++) {
      for (int q = p + 1; q < rows.length; q++) {
        double first = squares(p);
        double second = squares(q);
        double product = Vectors.dot(rows[p], rows[q], members);
        if (Math.abs(product) > members * EPSILON * Math.sqrt(first * second)) {
          double zeta = (first - second) / (2 * product);
          double tan = Math.copySign(1, zeta) / (Math.abs(zeta) + Math.hypot(1, zeta));
          double cos = 1 / Math.hypot(1, tan);
          PlaneRotation.apply(cos, cos * tan, rows[p], rows[q], 0);
          double own = rounding[p];
          rounding[p] = cos * Math.hypot(own, tan * rounding[q]);
          rounding[q] = cos * Math.hypot(rounding[q], tan * own);
          rotated = true;
        }
      }
    }
    return rotated;
  }

  /** Anomalies that are nothing but rounding become zero, or they would pass for information. */
  private double squares(int r) {
    double squares = Vectors.dot(rows[r], rows[r], members);
    if (Math.sqrt(squares) > ROUNDINGS * rounding[r]) {
      return squares;
    }
    Arrays.fill(rows[r], 0, members, 0);
    return 0;
  }
}
