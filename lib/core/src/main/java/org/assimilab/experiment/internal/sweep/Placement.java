package org.assimilab.experiment.internal.sweep;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.ServiceLoader;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Cluster;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.code.Inputs;
import org.assimilab.internal.code.Parcel;
import org.assimilab.internal.code.Reach;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Resources;
import org.assimilab.progress.StoppedException;

/** Runs a sweep's trials on the cluster if there is one and they can travel, or else on threads. */
public final class Placement {
  /** Each trial on a cluster has a thread here, which only waits. */
  private static final int MOST_ON_A_CLUSTER = 1024;

  private final String label;
  private final List<? extends Trial> trials;
  private final Provenance provenance;
  private final int threads;
  private final Semaphore cores;
  private final String parcelName = UUID.randomUUID().toString();
  private Supplier<byte[]> parcel;

  /** Null while trials run here. */
  private volatile Function<Trial, Row> cluster;

  Placement(String label, List<? extends Trial> trials, Venue venue, Provenance provenance) {
    this.label = label;
    this.trials = trials;
    this.provenance = provenance;
    threads = venue.threads();
    cores = new Semaphore(threads);
    if (!venue.master().isEmpty() && !trials.isEmpty() && !TrialWarnings.isInTrial()) {
      try {
        connect(venue.master());
      } catch (Parcel.CannotTravelException e) {
        stayHere(List.of(e.getMessage()));
      }
    }
  }

  private void connect(String master) {
    Cluster service = service(Cluster.class, master);
    Reach reach = Reach.withinThisJvm();
    trials.forEach(reach::hash);
    // A compiled trial was written to travel. A function may count on this machine's files.
    boolean compiled = !reach.hasCells() && trials.stream().noneMatch(Case.class::isInstance);
    if (!compiled && !reach.obstacles().isEmpty()) {
      stayHere(reach.obstacles());
      return;
    }
    byte[] packed = Parcel.pack(reach, trials);
    cluster = service.connect(master, Inputs.locations(reach)).orElse(null);
    parcel = cluster == null ? null : service.share(packed);
  }

  private void stayHere(List<String> reasons) {
    cluster = null;
    provenance.tell("kept off Spark", label, reasons);
  }

  /** How many threads may call {@link #run} at a time. */
  int atOnce() {
    return cluster == null ? threads : MOST_ON_A_CLUSTER;
  }

  /** Runs one trial and waits for its row. */
  Row run(int index) {
    Function<Trial, Row> away = cluster;
    if (away != null) {
      try {
        Row row = SweepRun.rowOf(() -> away.apply(new Shipped(parcelName, parcel, index)));
        provenance.countOnSpark();
        return row;
      } catch (Parcel.CannotTravelException e) {
        stayHere(List.of(e.getMessage()));
      }
    }
    try {
      cores.acquire();
    } catch (InterruptedException e) {
      throw new StoppedException();
    }
    try {
      return runHere(trials.get(index));
    } finally {
      cores.release();
    }
  }

  static Row runHere(Trial trial) {
    long start = coreNanoseconds();
    Row row = Resources.during(() -> TrialWarnings.around(trial::run));
    return row == null ? null : RowParts.of(row).costing((coreNanoseconds() - start) / 1e9).toRow();
  }

  /** A trial on one thread is not charged for waiting; one that may use all cores pays for all. */
  public static long coreNanoseconds() {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    return Parallel.threads() == 1 && clock.isCurrentThreadCpuTimeSupported()
        ? clock.getCurrentThreadCpuTime()
        : Parallel.threads() * System.nanoTime();
  }

  /** What assimilab-spark provides, or a refusal if it is not on the class path. */
  public static <T> T service(Class<T> kind, String master) {
    return ServiceLoader.load(kind, Cluster.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new Cluster.UnavailableException(
                    "ASSIMILAB_SPARK is '"
                        + master
                        + "', but assimilab-spark is not on the class path: add it, or unset the"
                        + " variable to run on this machine's threads.",
                    null));
  }
}
