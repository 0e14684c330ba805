package org.assimilab.filter.internal.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.local.Domains;
import org.assimilab.filter.internal.local.Found;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.filter.internal.local.Taper;
import org.assimilab.internal.Kernels;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;

/** The update of the {@link Letkf}. Domains read shared anomalies and write only their own part. */
public final class LocalUpdate implements Analysis {
  /** Roughly the multiplications of a millisecond: less work is not worth waking a thread. */
  private static final double WORK_PER_THREAD = 1e6;

  /** An eigenproblem of order N costs about this many times N³. */
  private static final int EIGEN_COST = 10;

  /** Wide domains are transformed in slabs of this many values, which stay in the cache. */
  private static final int SLAB = 256;

  /** Threads take turns at so many stretches of tiles each, since observations lie unevenly. */
  private static final int STRETCHES = 16;

  private final Letkf filter;
  private final Taper taper;
  private final IntUnaryOperator gridSize;
  private final int members;
  private final Anomalies anomalies = new Anomalies();
  private final ObservationMap map;
  private final List<Worker> workers = new ArrayList<>();

  /** The function gives the number of grid points that a state of some size stands for. */
  public LocalUpdate(Letkf filter, Taper taper, IntUnaryOperator gridSize) {
    this.taper = taper;
    this.gridSize = gridSize;
    this.filter = filter;
    members = filter.members();
    map = new ObservationMap(taper);
  }

  @Override
  public void apply(Ensemble ensemble, Observation observation) {
    int size = physicalSize(ensemble, observation);
    anomalies.measure(ensemble, observation);
    map.fill(observation, size);
    LocalWeights weights = map.weights(observation, size);
    if (workers.isEmpty() || workers.get(0).domains.weights != weights) {
      workers.clear();
      workers.add(new Worker(weights, ensemble.size()));
    }
    int tiles = workers.get(0).domains.tiles();
    double analyses = (double) tiles * workers.get(0).domains.parts();
    double work = (double) members * members * (ensemble.size() + EIGEN_COST * members * analyses);
    int threads =
        work < 2 * WORK_PER_THREAD
            ? 1
            : (int) Math.min(Math.min(Parallel.threads(), tiles), work / WORK_PER_THREAD);
    while (workers.size() < threads) {
      workers.add(new Worker(weights, ensemble.size()));
    }
    int stretch = Math.max(1, tiles / (threads * STRETCHES));
    Parallel.forEach(
        threads,
        threads,
        t -> {
          Worker worker = workers.get(t);
          worker.states = ensemble.states();
          for (long from = (long) t * stretch; from < tiles; from += (long) threads * stretch) {
            for (int tile = (int) from; tile < Math.min(tiles, from + stretch); tile++) {
              worker.domains.visit(tile, map, worker);
              Progress.checkStop();
            }
          }
        });
  }

  private boolean isHidden() {
    return filter.domainPoints() != filter.domainValues();
  }

  private int physicalSize(Ensemble ensemble, Observation observation) {
    if (!isHidden() || LocalWeights.isAlongIndex(taper, observation.space())) {
      return gridSize.applyAsInt(ensemble.size());
    }
    Space space = taper.space() == null ? observation.space().orElseThrow() : taper.space();
    return space.size();
  }

  /** The scratch space of one thread. */
  private final class Worker implements Domains.Visitor {
    private final Domains domains;
    private final EnsembleTransform transform = new EnsembleTransform(members);
    private final TransformSeries series = new TransformSeries(members);
    private final double[][] before = new double[members][SLAB];
    private final double[][] after = new double[members][SLAB];

    /** The runs of the state that the slab holds. */
    private final int[] slabStarts = new int[SLAB];

    private final int[] slabLengths = new int[SLAB];
    private double[][] states;
    private double[][] observed = {};
    private double[] innovation = {};

    Worker(LocalWeights weights, int stateSize) {
      domains =
          new Domains(
              weights, filter.domainPoints(), isHidden() ? filter.domainValues() : 0, stateSize);
    }

    @Override
    public void visit(Found found, int[] starts, int[] lengths, int runs) {
      gather(found);
      int values = 0;
      for (int r = 0; r < runs; r++) {
        values += lengths[r];
      }
      // The series rounds differently, and a ring must go on giving its released numbers.
      if (!domains.weights.alongIndex
          && series.prepare(observed, innovation, found.count, values)) {
        for (int r = 0; r < runs; r++) {
          for (int i = 0; i < lengths[r]; i++) {
            series.analyse(anomalies, starts[r] + i, states);
          }
        }
      } else {
        transformRuns(found, starts, lengths, runs);
      }
    }

    private void transformRuns(Found found, int[] starts, int[] lengths, int runs) {
      double[][] weights = transform.compute(observed, innovation, found.count);
      int width = 0;
      int pieces = 0;
      for (int r = 0; r < runs; r++) {
        int done = 0;
        while (done < lengths[r]) {
          int length = Math.min(SLAB - width, lengths[r] - done);
          slabStarts[pieces] = starts[r] + done;
          slabLengths[pieces++] = length;
          done += length;
          width += length;
          if (width == SLAB || r == runs - 1 && done == lengths[r]) {
            recombine(weights, pieces, width);
            width = 0;
            pieces = 0;
          }
        }
      }
    }

    private void gather(Found found) {
      if (innovation.length < found.count) {
        innovation = new double[found.indices.length];
        observed = new double[members][innovation.length];
      }
      for (int k = 0; k < found.count; k++) {
        found.weights[k] = Math.sqrt(found.weights[k]);
      }
      taper(found, anomalies.innovation, innovation);
      for (int n = 0; n < members; n++) {
        taper(found, anomalies.observed[n], observed[n]);
      }
    }

    private static void taper(Found found, double[] all, double[] local) {
      for (int k = 0; k < found.count; k++) {
        local[k] = found.weights[k] * all[found.indices[k]];
      }
    }

    private void recombine(double[][] weights, int pieces, int width) {
      for (int n = 0; n < members; n++) {
        for (int p = 0, at = 0; p < pieces; at += slabLengths[p++]) {
          System.arraycopy(anomalies.state[n], slabStarts[p], before[n], at, slabLengths[p]);
          System.arraycopy(anomalies.mean, slabStarts[p], after[n], at, slabLengths[p]);
        }
      }
      Kernels.BEST.multiplyAdd(weights, before, after, members, members, width);
      for (int n = 0; n < members; n++) {
        for (int p = 0, at = 0; p < pieces; at += slabLengths[p++]) {
          System.arraycopy(after[n], at, states[n], slabStarts[p], slabLengths[p]);
        }
      }
    }
  }
}
