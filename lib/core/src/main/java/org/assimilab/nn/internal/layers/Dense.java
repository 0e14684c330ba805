package org.assimilab.nn.internal.layers;

import java.util.Map;
import org.assimilab.diff.Tensor;
import org.assimilab.internal.Checks;

/** A fully connected layer. */
public record Dense(int units) implements Layer {
  /** With this many weights, moving them takes as long as using them on a few samples. */
  public static final int HEAVY = 65_536;

  /** This many samples about fill a vector. */
  public static final int FULL_BATCH = 12;

  /** Checks the size. */
  public Dense {
    Checks.atLeast("units", units, 1);
  }

  @Override
  public Shape output(Shape input) {
    return new Shape(units, 1);
  }

  @Override
  public Map<String, int[]> weightShapes(Shape input) {
    return Layer.weightAndBias(new int[] {units, input.size()}, units);
  }

  @Override
  public Tensor apply(Tensor batch, Tensor weights, Shape input) {
    int count = units * input.size();
    Tensor matrix = weights.slice(0, 0, count).reshape(units, -1);
    Tensor bias = weights.slice(0, count, count + units);
    Tensor rows = batch.reshape(-1, input.size());
    if (count < HEAVY) {
      return rows.matmul(matrix.transpose()).plus(bias);
    }
    // Both forms round alike. The first spares a training the transposition of the weights.
    return bias.plus(
        rows.length(0) >= FULL_BATCH
            ? matrix.matmul(rows.transpose()).transpose()
            : rows.matmul(matrix.transpose()));
  }

  @Override
  public String toString() {
    return "dense(" + units + ")";
  }
}
