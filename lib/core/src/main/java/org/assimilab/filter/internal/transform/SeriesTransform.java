package org.assimilab.filter.internal.transform;

import static org.assimilab.filter.internal.transform.LaneKernels.COLUMNS;
import static org.assimilab.filter.internal.transform.LaneKernels.ROWS;

import java.util.Arrays;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.local.DomainBatch;
import org.assimilab.internal.Memory;

/**
 * The {@link EnsembleTransform} of domains with few values, side by side in the lanes of a vector,
 * and without its matrix. With W = (I + S S' / (N - 1))^(-1/2), the anomalies x of one value become
 * W x, and its mean moves by (W S d)' (W x) / (N - 1). W times a vector is a {@link RootSeries},
 * whose terms each cost N² and not N³. A domain's result does not depend on the others.
 */
final class SeriesTransform {
  /** Hardly any series is shorter. */
  private static final int FEW_TERMS = 8;

  private static final LaneKernels KERNELS = LaneKernels.BEST;
  private static final int LANES = KERNELS.lanes;
  private static final double[] NONE = {};

  private final int members;
  private final int width;

  /** The numbers in a group of columns. */
  private final int group;

  private final RootSeries[] series;
  private final double[] squares;
  private final double[] factors;
  private double[] gram;
  private double[] matrix;
  private double[] coefficients = {};

  /** Column 0 is S d, and the others are the values' anomalies. */
  private double[] columns = {};

  private double[] transformed = {};
  private double[] spare = {};

  // Of each listed value: its index in the state, its place in the columns, and its new mean.
  private int[] indices = {};
  private int[] places = {};
  private double[] means = {};
  private int listed;

  SeriesTransform(int members) {
    this.members = members;
    width = LaneKernels.width(members);
    group = (members + ROWS - 1) * COLUMNS * LANES;
    series = new RootSeries[LANES];
    squares = new double[LANES];
    factors = new double[LANES];
  }

  /** Whether the last call of {@link #analyse} has done this domain. */
  boolean hasDone(int domain) {
    return series[domain] != null;
  }

  /** Writes into the members the analysis of each domain whose matrix would cost more. */
  void analyse(DomainBatch batch, double[] byObservation, Anomalies forecast, double[][] states) {
    Arrays.fill(series, null);
    boolean any = false;
    for (int d = 0; d < batch.domains(); d++) {
      any |= pays(batch, d, FEW_TERMS);
    }
    if (!any) {
      return;
    }
    formGram(batch, byObservation);
    int terms = chooseSeries(batch);
    if (terms == 0) {
      return;
    }
    KERNELS.scale(gram, members, factors, matrix);
    int count = gather(batch, forecast);
    for (int first = 0, at = 0; first < count; first += COLUMNS, at += group) {
      int some = Math.min(COLUMNS, count - first);
      KERNELS.sumSeries(
          matrix, members, coefficients, terms, columns, transformed, spare, at, some);
    }
    scatter(forecast, states);
  }

  /** Both sides count multiplications, and the matrix's fixed costs as if they were such. */
  private boolean pays(DomainBatch batch, int domain, int terms) {
    double rank = Math.min(members, batch.observations(domain));
    double square = (double) members * members;
    double ofMatrix =
        InverseRoot.suits(members, (int) rank)
            ? 16 * square * members
            : rank * (100 * rank * rank + 2 * square);
    return (batch.values(domain) + 1.0) * terms * square <= 40_000 + ofMatrix;
  }

  /** The lower half of S S', and S d as the row below it. */
  private void formGram(DomainBatch batch, double[] byObservation) {
    if (gram == null) {
      Memory.requireFree(
          "The LETKF's transforms", Memory.bytes(2L * LANES * width, width), "use fewer members");
      gram = new double[LANES * width * width];
      matrix = new double[gram.length];
    }
    for (int row = 0; row < width; row += ROWS) {
      for (int column = 0; column < Math.min(members, row + ROWS); column += 2) {
        KERNELS.gramBlock(
            byObservation, width, batch.picks(), batch.weights(), batch.count(), gram, row, column);
      }
    }
  }

  /** Returns the most terms of any series. The shorter ones are filled up with zeros. */
  private int chooseSeries(DomainBatch batch) {
    KERNELS.squaredNorms(gram, members, squares);
    int most = 0;
    for (int d = 0; d < batch.domains(); d++) {
      // No eigenvalue exceeds the Frobenius norm.
      RootSeries one = RootSeries.reaching(Math.sqrt(squares[d]) / (members - 1));
      if (one != null && pays(batch, d, Math.max(FEW_TERMS, one.terms()))) {
        series[d] = one;
        most = Math.max(most, one.terms());
      }
    }
    coefficients = coefficients.length < most * LANES ? new double[2 * most * LANES] : coefficients;
    Arrays.fill(coefficients, 0, most * LANES, 0);
    for (int d = 0; d < LANES; d++) {
      factors[d] = hasDone(d) ? 4 / ((members - 1) * series[d].reach) : 0;
      double[] own = hasDone(d) ? series[d].chebyshev : NONE;
      for (int k = 0; k < own.length; k++) {
        coefficients[k * LANES + d] = own[k];
      }
    }
    return most;
  }

  /** Fills the columns, and returns their number. */
  private int gather(DomainBatch batch, Anomalies forecast) {
    int count = list(batch);
    int length = (count + COLUMNS - 1) / COLUMNS * group;
    if (columns.length < length) {
      columns = new double[length];
      transformed = new double[length];
      spare = new double[length];
    }
    Arrays.fill(transformed, 0, length, 0);
    Arrays.fill(spare, 0, length, 0);
    for (int n = 0; n < members; n++) {
      int at = n * COLUMNS * LANES;
      System.arraycopy(gram, KERNELS.place(members, n, width), columns, at, LANES);
      double[] anomalies = forecast.state[n];
      for (int v = 0; v < listed; v++) {
        columns[at + places[v]] = anomalies[indices[v]];
      }
    }
    return count;
  }

  /** Lists the values of the domains that have a series, and returns the columns they need. */
  private int list(DomainBatch batch) {
    int count = 1;
    listed = 0;
    for (int d = 0; d < batch.domains(); d++) {
      int values = hasDone(d) ? batch.values(d) : 0;
      count = Math.max(count, 1 + values);
      if (indices.length < listed + values) {
        indices = Arrays.copyOf(indices, listed + LANES * values);
        places = Arrays.copyOf(places, indices.length);
        means = new double[indices.length];
      }
      for (int column = 1; column <= values; column++) {
        indices[listed] = batch.value(d, column - 1);
        places[listed++] = column / COLUMNS * group + column % COLUMNS * LANES + d;
      }
    }
    return count;
  }

  private void scatter(Anomalies forecast, double[][] states) {
    for (int v = 0; v < listed; v++) {
      int place = places[v];
      int lane = place & LANES - 1;
      double shift = 0;
      for (int at = 0; at < members * COLUMNS * LANES; at += COLUMNS * LANES) {
        shift += transformed[at + lane] * transformed[at + place];
      }
      means[v] = forecast.mean[indices[v]] + shift / (members - 1);
    }
    for (int n = 0; n < members; n++) {
      double[] member = states[n];
      for (int v = 0; v < listed; v++) {
        member[indices[v]] = means[v] + transformed[n * COLUMNS * LANES + places[v]];
      }
    }
  }
}
