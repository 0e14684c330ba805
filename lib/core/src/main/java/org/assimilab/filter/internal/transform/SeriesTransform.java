package org.assimilab.filter.internal.transform;

import static org.assimilab.filter.internal.transform.LaneKernels.PAIR;
import static org.assimilab.filter.internal.transform.LaneKernels.ROW;
import static org.assimilab.filter.internal.transform.LaneKernels.ROWS;
import static org.assimilab.filter.internal.transform.LaneKernels.SHIFTS;
import static org.assimilab.filter.internal.transform.LaneKernels.SUMS;

import java.util.Arrays;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.local.DomainBatch;
import org.assimilab.internal.Memory;

/**
 * The {@link EnsembleTransform} of domains with few values, side by side in the lanes of a vector,
 * and without its matrix. With W = (I + S S' / (N - 1))^(-1/2), the anomalies x of one value become
 * W x, and its mean moves by (S d)' W W x / (N - 1). Both come from one {@link RootSeries}, whose
 * terms each cost N² and not N³. A domain's result does not depend on the others.
 */
final class SeriesTransform {
  /** Hardly any series is shorter. */
  private static final int FEW_TERMS = 8;

  private static final LaneKernels KERNELS = LaneKernels.BEST;
  private static final int LANES = KERNELS.lanes;
  private static final double[] NONE = {};

  private final int members;
  private final int width;

  /** The numbers for a pair of values. */
  private final int perPair;

  private final RootSeries[] series;
  private final double[] squares;
  private final double[] factors;
  private double[] gram;
  private double[] matrix;
  private double[] coefficients = {};

  private double[] work = {};

  // Of each listed value: its index in the state, its place in the work space, and its new mean.
  private int[] indices = {};
  private int[] places = {};
  private double[] means = {};
  private int listed;

  SeriesTransform(int members) {
    this.members = members;
    width = LaneKernels.width(members);
    perPair = width * ROW * LANES;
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
    int end = list(batch) * perPair;
    gather(forecast, end);
    for (int first = 0; first < end; first += perPair) {
      KERNELS.sumSeries(matrix, members, coefficients, terms, work, first);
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
    return square * terms * (batch.values(domain) + 1) <= 40_000 + ofMatrix;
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
    int length = 2 * most * LANES;
    coefficients = coefficients.length < length ? new double[2 * length] : coefficients;
    Arrays.fill(coefficients, 0, length, 0);
    for (int d = 0; d < LANES; d++) {
      factors[d] = hasDone(d) ? 4 / ((members - 1) * series[d].reach) : 0;
      double[] own = hasDone(d) ? series[d].chebyshev : NONE;
      for (int k = 0; k < own.length; k++) {
        coefficients[k * LANES + d] = own[k];
      }
    }
    return most;
  }

  /** Lists the values of the domains that have a series, and returns the most pairs in any. */
  private int list(DomainBatch batch) {
    int most = 0;
    listed = 0;
    for (int d = 0; d < batch.domains(); d++) {
      int values = hasDone(d) ? batch.values(d) : 0;
      most = Math.max(most, values);
      if (indices.length < listed + values) {
        indices = Arrays.copyOf(indices, listed + LANES * values);
        places = Arrays.copyOf(places, indices.length);
        means = new double[indices.length];
      }
      for (int v = 0; v < values; v++) {
        indices[listed] = batch.value(d, v);
        places[listed++] = v / PAIR * perPair + v % PAIR * LANES + d;
      }
    }
    return (most + 1) / PAIR;
  }

  private void gather(Anomalies forecast, int length) {
    work = work.length < length ? new double[length] : work;
    Arrays.fill(work, 0, length, 0);
    for (int n = 0; n < members; n++) {
      double[] anomalies = forecast.state[n];
      for (int v = 0; v < listed; v++) {
        work[n * ROW * LANES + places[v]] = -anomalies[indices[v]];
      }
    }
  }

  private void scatter(Anomalies forecast, double[][] states) {
    for (int v = 0; v < listed; v++) {
      means[v] = forecast.mean[indices[v]] + work[SHIFTS * LANES + places[v]] / (members - 1);
    }
    for (int n = 0; n < members; n++) {
      double[] member = states[n];
      for (int v = 0; v < listed; v++) {
        member[indices[v]] = means[v] + work[(n * ROW + SUMS) * LANES + places[v]];
      }
    }
  }
}
