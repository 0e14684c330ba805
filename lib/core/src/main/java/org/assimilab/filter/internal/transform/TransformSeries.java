package org.assimilab.filter.internal.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.internal.Kernels;
import org.assimilab.internal.Vectors;

/**
 * The {@link EnsembleTransform} of a few values, without its matrix. For A = I + S S' / (N - 1),
 * the anomalies x of one value become A^(-1/2) x, and its mean moves by (S d)' A^-1 x / (N - 1).
 * Both are Chebyshev series in A, whose terms each cost N² and not N³.
 */
final class TransformSeries {
  private static final double ROUNDING = 1e-15;

  /** The matrix costs about as much as so many terms for each member. */
  private static final int TERMS_PER_MEMBER = 12;

  /** Series k serves an A whose eigenvalues reach up to 2^((k + 1) / 2). */
  private static final int SERIES = 20;

  /** Rows are padded with zeros to whole vectors. */
  private static final int VECTOR = 8;

  private record Series(double highest, double[] ofRoot, double[] ofInverse) {}

  private final int members;
  private final int width;
  private final Series[] known = new Series[SERIES];
  private final int[] allRows;
  private final double[][] gram;
  private final double[] projected;
  private final double[] root;
  private final double[] inverse;
  private final double[] product;
  private final double[][] terms;
  private double[][] transposed = {};
  private Series series;

  TransformSeries(int members) {
    this.members = members;
    width = (members + VECTOR - 1) / VECTOR * VECTOR;
    allRows = IntStream.range(0, members).toArray();
    gram = new double[members][width];
    terms = new double[2][members];
    projected = new double[members];
    root = new double[members];
    inverse = new double[members];
    product = new double[width];
  }

  private static int termsFor(double highest) {
    double rate = (Math.sqrt(highest) - 1) / (Math.sqrt(highest) + 1);
    return (int) Math.ceil(StrictMath.log(ROUNDING) / StrictMath.log(rate));
  }

  /** Takes in the first {@code count} observations; false if the matrix would cost less. */
  boolean prepare(double[][] observed, double[] innovation, int count, int values) {
    if (2 * values > members) {
      return false;
    }
    transposed = Blocks.atLeast(transposed, count, width);
    Blocks.transpose(observed, transposed, members, count);
    Blocks.multiply(observed, transposed, gram, members, count, width);
    double squares = 0;
    for (int n = 0; n < members; n++) {
      squares += Vectors.dot(gram[n], gram[n], members);
      projected[n] = Vectors.dot(observed[n], innovation, count) / (members - 1);
    }
    double highest = 1 + Math.sqrt(squares) / (members - 1);
    int k = Math.getExponent(highest * highest);
    if (k >= SERIES) {
      return false;
    }
    known[k] = known[k] == null ? fit(Math.sqrt(2L << k)) : known[k];
    series = known[k];
    return values * series.ofRoot.length <= TERMS_PER_MEMBER * members;
  }

  /** Interpolates both functions at the Chebyshev points between 1 and the highest eigenvalue. */
  private static Series fit(double highest) {
    int count = termsFor(highest);
    Series fitted = new Series(highest, new double[count], new double[count]);
    for (int point = 0; point < count; point++) {
      double t = StrictMath.cos(Math.PI * (point + 0.5) / count);
      double eigenvalue = 1 + (highest - 1) * (t + 1) / 2;
      double before = t;
      double now = 1;
      for (int k = 0; k < count; k++) {
        double weight = (k == 0 ? 1.0 : 2.0) * now / count;
        fitted.ofRoot[k] += weight / Math.sqrt(eigenvalue);
        fitted.ofInverse[k] += weight / eigenvalue;
        double next = 2 * t * now - before;
        before = now;
        now = next;
      }
    }
    return fitted;
  }

  /** Writes the analysis of one value of the state into each member. */
  void analyse(Anomalies forecast, int index, double[][] states) {
    double[] now = terms[0];
    double[] before = terms[1];
    for (int n = 0; n < members; n++) {
      now[n] = forecast.state[n][index];
      root[n] = series.ofRoot[0] * now[n];
      inverse[n] = series.ofInverse[0] * now[n];
    }
    Arrays.fill(before, 0);
    double scale = 2 / ((members - 1) * (series.highest - 1));
    for (int k = 1; k < series.ofRoot.length; k++) {
      Kernels.BEST.combineRows(allRows, now, 0, members, gram, product, width);
      double twice = k == 1 ? 1 : 2;
      double forRoot = series.ofRoot[k];
      double forInverse = series.ofInverse[k];
      for (int n = 0; n < members; n++) {
        double next = twice * (scale * product[n] - now[n]) - before[n];
        before[n] = next;
        root[n] += forRoot * next;
        inverse[n] += forInverse * next;
      }
      double[] older = now;
      now = before;
      before = older;
    }
    double mean = forecast.mean[index] + Vectors.dot(projected, inverse);
    for (int n = 0; n < members; n++) {
      states[n][index] = mean + root[n];
    }
  }
}
