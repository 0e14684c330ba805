package org.assimilab.reservoir;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Text;

/** The trained part: a matrix W_out that maps features to outputs. Immutable. */
public final class Readout {
  /** One row an output. */
  final double[][] rows;

  private Readout(double[][] rows) {
    this.rows = rows;
  }

  /** A readout with a copy of these weights: a row for each output, a column for each feature. */
  public static Readout of(double[][] weights) {
    Checks.atLeast("The number of outputs", weights.length, 1);
    Checks.atLeast("The number of features", weights[0].length, 1);
    for (int r = 0; r < weights.length; r++) {
      String name = "weights[" + r + "]";
      Checks.finite(name, Checks.length(name, weights[r], weights[0].length));
    }
    return new Readout(copy(weights));
  }

  /** The number of features that it reads. */
  public int features() {
    return rows[0].length;
  }

  /** The number of values that it writes. */
  public int outputs() {
    return rows.length;
  }

  /** A copy of W_out, {@link #outputs} by {@link #features}. */
  public double[][] weights() {
    return copy(rows);
  }

  /** Returns W_out f. */
  public double[] apply(double[] features) {
    double[] output = new double[outputs()];
    apply(features, output);
    return output;
  }

  /** Writes W_out f into the leading values of {@code output}, which must be another array. */
  public void apply(double[] features, double[] output) {
    Checks.length("The array of features", features, features());
    int last = rows.length - 1;
    // Four sums at a time hide the delay of each addition. Past the end, the last row repeats.
    for (int r = 0; r <= last; r += 4) {
      double[] w0 = rows[r];
      double[] w1 = rows[Math.min(r + 1, last)];
      double[] w2 = rows[Math.min(r + 2, last)];
      double[] w3 = rows[Math.min(r + 3, last)];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < features.length; k++) {
        s0 += w0[k] * features[k];
        s1 += w1[k] * features[k];
        s2 += w2[k] * features[k];
        s3 += w3[k] * features[k];
      }
      output[r] = s0;
      output[Math.min(r + 1, last)] = s1;
      output[Math.min(r + 2, last)] = s2;
      output[Math.min(r + 3, last)] = s3;
    }
  }

  /** As {@link #apply}, on a batch: a row for each feature or output, a column for each member. */
  void applyAll(double[][] features, double[][] outputs, int columns) {
    for (int r = 0; r < rows.length; r++) {
      Arrays.fill(outputs[r], 0, columns, 0);
    }
    Kernels.BEST.multiplyAdd(rows, features, outputs, rows.length, features(), columns);
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return Text.format("Readout of %d outputs from %d features", outputs(), features());
  }
}
