package org.assimilab.reservoir;

import java.util.Arrays;
import org.assimilab.diff.internal.RowBlocks;
import org.assimilab.internal.Checks;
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
    apply(features, 0, output);
  }

  /** The same for the features that start at an index. */
  void apply(double[] values, int from, double[] output) {
    for (int r = 0; r < rows.length; r += 2) {
      RowBlocks.twoDots(rows, r, values, from, output);
    }
  }

  /** The same for each member. Each pair of rows meets all of them while it is in cache. */
  void applyAll(double[][] features, double[][] outputs) {
    for (int r = 0; r < rows.length; r += 2) {
      for (int m = 0; m < features.length; m++) {
        RowBlocks.twoDots(rows, r, features[m], 0, outputs[m]);
      }
    }
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return Text.format("Readout of %d outputs from %d features", outputs(), features());
  }
}
