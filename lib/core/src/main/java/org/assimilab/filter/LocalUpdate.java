package org.assimilab.filter;

import java.util.ArrayList;
import java.util.List;
import org.assimilab.internal.Kernels;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/** The update of the {@link Letkf}. Domains read shared anomalies and write only their own part. */
final class LocalUpdate implements Analysis {
  /** Roughly the multiplications of a millisecond: less work is not worth waking a thread. */
  private static final double WORK_PER_THREAD = 1e6;

  /** An eigenproblem of order N costs about this many times N³. */
  private static final int EIGEN_COST = 10;

  /** Wide domains are transformed in slabs of this many values, which stay in the cache. */
  private static final int SLAB = 256;

  private final Letkf filter;
  private final int members;
  private final Anomalies anomalies = new Anomalies();
  private final ObservationMap map;
  private final List<Worker> workers = new ArrayList<>();

  LocalUpdate(Letkf filter) {
    this.filter = filter;
    members = filter.members();
    map = new ObservationMap(filter.localisation());
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    int gridSize = filter.gridSize(ensemble.size());
    anomalies.measure(ensemble, observation);
    map.fill(observation, gridSize);
    int domains = (gridSize - 1) / filter.domainPoints() + 1;
    double work =
        (double) members * members * (ensemble.size() + 1.0 * EIGEN_COST * members * domains);
    int threads =
        work < 2 * WORK_PER_THREAD
            ? 1
            : (int) Math.min(Math.min(Parallel.threads(), domains), work / WORK_PER_THREAD);
    while (workers.size() < threads) {
      workers.add(new Worker());
    }
    Parallel.forEach(
        threads,
        threads,
        t -> {
          int end = (int) ((long) domains * (t + 1) / threads);
          for (int d = (int) ((long) domains * t / threads); d < end; d++) {
            workers.get(t).analyse(d, gridSize, ensemble.states());
            Progress.checkStop();
          }
        });
  }

  /** The scratch space of one thread. */
  private final class Worker {
    private final EnsembleTransform transform = new EnsembleTransform(members);
    private final ObservationMap.Found found = new ObservationMap.Found();
    private final double[][] before = new double[members][Math.min(SLAB, filter.domainValues())];
    private final double[][] after = new double[members][before[0].length];
    private double[][] observed = {};
    private double[] innovation = {};

    void analyse(int domain, int gridSize, double[][] states) {
      int point = domain * filter.domainPoints();
      map.find(point, point + Math.min(filter.domainPoints(), gridSize - point) - 1, found);
      if (found.count == 0) {
        return;
      }
      gather();
      double[][] weights = transform.compute(observed, innovation, found.count);
      int start = domain * filter.domainValues();
      int end = start + Math.min(filter.domainValues(), anomalies.mean.length - start);
      for (int from = start; from < end; from += SLAB) {
        recombine(weights, states, from, Math.min(SLAB, end - from));
      }
    }

    private void gather() {
      if (innovation.length < found.count) {
        innovation = new double[found.indices.length];
        observed = new double[members][innovation.length];
      }
      taper(anomalies.innovation, innovation);
      for (int n = 0; n < members; n++) {
        taper(anomalies.observed[n], observed[n]);
      }
    }

    private void taper(double[] all, double[] local) {
      for (int k = 0; k < found.count; k++) {
        local[k] = found.weightRoots[k] * all[found.indices[k]];
      }
    }

    private void recombine(double[][] weights, double[][] states, int from, int width) {
      for (int n = 0; n < members; n++) {
        System.arraycopy(anomalies.state[n], from, before[n], 0, width);
        System.arraycopy(anomalies.mean, from, after[n], 0, width);
      }
      Kernels.BEST.multiplyAdd(weights, before, after, members, members, width);
      for (int n = 0; n < members; n++) {
        System.arraycopy(after[n], 0, states[n], from, width);
      }
    }
  }
}
