package org.assimilab.filter.internal.transform;

import java.util.Arrays;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.Blocks;
import org.assimilab.filter.internal.local.DomainBatch;
import org.assimilab.internal.Products;

/** Analyses one domain by the matrix of its {@link EnsembleTransform}. It serves one thread. */
final class MatrixTransform {
  /** Wide domains are transformed in slabs of this many values, which stay in the cache. */
  private static final int SLAB = 240;

  private final int members;
  private final int lanes;
  private final EnsembleTransform transform;
  private final int[] indices = new int[SLAB];
  private final double[][] means;
  private final double[][] before;
  private final double[][] after;
  private double[][] observed = {};
  private double[] innovation = {};

  MatrixTransform(int members, int lanes) {
    this.members = members;
    this.lanes = lanes;
    transform = new EnsembleTransform(members);
    before = Blocks.scratch(members, SLAB);
    after = Blocks.scratch(members, SLAB);
    means = new double[members][];
    Arrays.fill(means, new double[SLAB]);
  }

  /** Writes the domain's analysis into the members. */
  void analyse(
      DomainBatch batch,
      int domain,
      double[] byObservation,
      Anomalies forecast,
      double[][] states) {
    gather(batch, domain, byObservation);
    double[][] weights = transform.compute(observed, innovation, batch.observations(domain));
    for (int first = 0; first < batch.values(domain); first += SLAB) {
      int count = Math.min(SLAB, batch.values(domain) - first);
      for (int v = 0; v < count; v++) {
        indices[v] = batch.value(domain, first + v);
        means[0][v] = forecast.mean[indices[v]];
      }
      recombine(weights, count, forecast, states);
    }
  }

  /** An observation's weight multiplies its precision, and so its root multiplies S and d. */
  private void gather(DomainBatch batch, int domain, double[] byObservation) {
    if (innovation.length < batch.count()) {
      innovation = new double[batch.count() + batch.count() / 2];
      observed = Blocks.scratch(members, innovation.length);
    }
    int width = LaneKernels.width(members);
    int count = 0;
    for (int k = 0; k < batch.count(); k++) {
      double root = Math.sqrt(batch.weights()[k * lanes + domain]);
      if (root > 0) {
        int at = batch.picks()[k] * width;
        for (int n = 0; n < members; n++) {
          observed[n][count] = root * byObservation[at + n];
        }
        innovation[count++] = root * byObservation[at + members];
      }
    }
  }

  private void recombine(double[][] weights, int count, Anomalies forecast, double[][] states) {
    boolean isRun = true;
    for (int v = 1; v < count; v++) {
      isRun &= indices[v] == indices[0] + v;
    }
    for (int n = 0; n < members; n++) {
      if (isRun) {
        System.arraycopy(forecast.state[n], indices[0], before[n], 0, count);
      }
      for (int v = 0; !isRun && v < count; v++) {
        before[n][v] = forecast.state[n][indices[v]];
      }
    }
    Products.BEST.multiply(weights, before, means, after, members, members, Blocks.padded(count));
    for (int n = 0; n < members; n++) {
      if (isRun) {
        System.arraycopy(after[n], 0, states[n], indices[0], count);
      }
      for (int v = 0; !isRun && v < count; v++) {
        states[n][indices[v]] = after[n][v];
      }
    }
  }
}
