package org.assimilab.model.internal.covariance;

import java.util.Arrays;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Vectors;
import org.assimilab.model.Covariance;

/** See {@link Covariance#ofRoot}. */
public final class DenseCovariance implements Covariance, Covariance.Root {
  private final double[][] columns;

  /** The rows are those of the root. */
  public DenseCovariance(double[][] rows) {
    Checks.atLeast("The root's number of rows", rows.length, 1);
    int rank = Checks.atLeast("The root's number of columns", rows[0].length, 1);
    columns = new double[rank][rows.length];
    for (int i = 0; i < rows.length; i++) {
      Checks.finite("root[" + i + "]", Checks.length("Each row of the root", rows[i], rank));
      for (int j = 0; j < rank; j++) {
        columns[j][i] = rows[i][j];
      }
    }
  }

  @Override
  public int size() {
    return columns[0].length;
  }

  @Override
  public int rank() {
    return columns.length;
  }

  @Override
  public Root root() {
    return this;
  }

  @Override
  public void multiply(double[] v, double[] x) {
    Arrays.fill(x, 0, size(), 0);
    for (int j = 0; j < columns.length; j++) {
      Vectors.addScaled(x, v[j], columns[j]);
    }
  }

  @Override
  public void multiplyTransposed(double[] x, double[] v) {
    for (int j = 0; j < columns.length; j++) {
      v[j] = Vectors.dot(columns[j], x);
    }
  }

  @Override
  public String toString() {
    return "Covariance of " + size() + " variables, with a root of " + rank() + " columns";
  }
}
