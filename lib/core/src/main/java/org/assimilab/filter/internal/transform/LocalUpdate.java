package org.assimilab.filter.internal.transform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import org.assimilab.filter.Analysis;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.internal.Anomalies;
import org.assimilab.filter.internal.local.DomainBatch;
import org.assimilab.filter.internal.local.Domains;
import org.assimilab.filter.internal.local.LocalWeights;
import org.assimilab.filter.internal.local.ObservationMap;
import org.assimilab.filter.internal.local.Taper;
import org.assimilab.internal.Memory;
import org.assimilab.model.Ensemble;
import org.assimilab.observe.Observation;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;

/** The update of the {@link Letkf}. Domains read shared anomalies and write only their own part. */
public final class LocalUpdate implements Analysis {
  /** Roughly the multiplications of a tenth of a millisecond, which waking a thread costs. */
  private static final double WORK_PER_THREAD = 1.5e6;

  /** A small domain costs about this many times N² multiplications. */
  private static final int DOMAIN_COST = 80;

  /**
   * Threads take turns at about so many stretches of tiles each, since observations lie unevenly.
   */
  private static final int STRETCHES = 8;

  private static final int LONGEST_STRETCH = 256;

  /** While the observations stay in their places, batches of up to so many bytes are kept. */
  private static final long MOST_KEPT = Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 128);

  private static final int LANES = LaneKernels.BEST.lanes;

  private final Letkf filter;
  private final Taper taper;
  private final IntUnaryOperator gridSize;
  private final int members;
  private final Anomalies anomalies = new Anomalies();
  private final ObservationMap map;
  private final List<Worker> workers = new ArrayList<>();
  private final AtomicLong keptBytes = new AtomicLong();

  /** The batches of each stretch; null where they are not kept. */
  private List<List<DomainBatch>> kept;

  private int stretch;

  /** Each observation's N anomalies and its innovation, in a run of {@link LaneKernels#width}. */
  private double[] byObservation = {};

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
    arrangeByObservation();
    boolean moved = map.fill(observation, size);
    LocalWeights weights = map.weights(observation, size);
    boolean fresh = workers.isEmpty() || workers.get(0).domains.weights != weights;
    if (fresh) {
      workers.clear();
      workers.add(new Worker(weights, ensemble.size()));
    }
    int tiles = workers.get(0).domains.tiles();
    int threads = threads(tiles, ensemble.size());
    while (workers.size() < threads) {
      workers.add(new Worker(weights, ensemble.size()));
    }
    if (moved || fresh) {
      divide(tiles, threads, ensemble.size());
    }
    AtomicInteger next = new AtomicInteger();
    Parallel.inParts(
        threads,
        t -> {
          for (int s = next.getAndIncrement(); s < kept.size(); s = next.getAndIncrement()) {
            workers.get(t).analyse(s, ensemble.states(), fresh || !moved);
          }
        });
  }

  private int threads(int tiles, int stateSize) {
    double analyses = (double) tiles * workers.get(0).domains.parts();
    double work = (double) members * members * (stateSize + DOMAIN_COST * analyses);
    return work < 2 * WORK_PER_THREAD
        ? 1
        : (int) Math.min(Math.min(Parallel.threads(), tiles), work / WORK_PER_THREAD);
  }

  /** Cuts the tiles into stretches, which fill whole batches unless the domains are wide. */
  private void divide(int tiles, int threads, int stateSize) {
    int least = stateSize / tiles > members ? 1 : LANES;
    int even = threads == 1 ? LONGEST_STRETCH : tiles / (threads * STRETCHES);
    stretch = Math.max(least, Math.min(even, LONGEST_STRETCH) / LANES * LANES);
    kept = new ArrayList<>(Collections.nCopies((tiles - 1) / stretch + 1, null));
    keptBytes.set(0);
  }

  private void arrangeByObservation() {
    int count = anomalies.innovation.length;
    int width = LaneKernels.width(members);
    if (byObservation.length < (long) count * width) {
      Memory.requireFree(
          "The filter's work space",
          Memory.bytes(count, width),
          "use fewer members or observations");
      byObservation = new double[Math.multiplyExact(count, width)];
    }
    // A stretch at a time, so that what is written stays in the cache.
    for (int first = 0; first < count; first += LONGEST_STRETCH) {
      int end = Math.min(count, first + LONGEST_STRETCH);
      for (int n = 0; n <= members; n++) {
        double[] row = n < members ? anomalies.observed[n] : anomalies.innovation;
        for (int j = first; j < end; j++) {
          byObservation[j * width + n] = row[j];
        }
      }
    }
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
  private final class Worker {
    private final Domains domains;
    private final DomainBatch.Filler filler = new DomainBatch.Filler(LANES, this::keepAndAnalyse);
    private final SeriesTransform series = new SeriesTransform(members);
    private MatrixTransform matrix;
    private double[][] states;

    /** Null if the batches that are being made will not be kept. */
    private List<DomainBatch> making;

    Worker(LocalWeights weights, int stateSize) {
      domains =
          new Domains(
              weights, filter.domainPoints(), isHidden() ? filter.domainValues() : 0, stateSize);
    }

    void analyse(int number, double[][] into, boolean mayKeep) {
      states = into;
      if (kept.get(number) != null) {
        for (DomainBatch batch : kept.get(number)) {
          analyse(batch);
        }
        return;
      }
      making = mayKeep ? new ArrayList<>() : null;
      filler.clear();
      int first = number * stretch;
      for (int tile = first; tile - first < stretch && tile < domains.tiles(); tile++) {
        domains.visit(tile, map, filler);
        Progress.checkStop();
      }
      filler.flush();
      kept.set(number, making);
    }

    private void keepAndAnalyse(DomainBatch batch) {
      if (making != null && keptBytes.addAndGet(batch.bytes()) <= MOST_KEPT) {
        making.add(batch.copy());
      } else {
        making = null;
      }
      analyse(batch);
    }

    private void analyse(DomainBatch batch) {
      series.analyse(batch, byObservation, anomalies, states);
      for (int d = 0; d < batch.domains(); d++) {
        if (!series.hasDone(d)) {
          matrix = matrix == null ? new MatrixTransform(members, LANES) : matrix;
          matrix.analyse(batch, d, byObservation, anomalies, states);
        }
        Progress.checkStop();
      }
    }
  }
}
