package org.assimilab.experiment;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import org.assimilab.progress.Parallel;

/**
 * Where a sweep's trials run.
 *
 * @param runner runs one trial and waits for its row
 * @param atOnce how many threads may call it at a time
 * @param note for the results' title, or empty
 */
record Placement(Function<Trial, Row> runner, int atOnce, String note) {
  /** Each trial on a cluster has a thread here, which only waits. */
  private static final int MOST_ON_A_CLUSTER = 1024;

  /** On the cluster of this master if it can take the trials, and otherwise on threads. */
  static Placement of(List<? extends Trial> trials, String master, int threads) {
    Placement here = new Placement(Placement::runHere, threads, "");
    if (master.isEmpty() || trials.isEmpty()) {
      return here;
    }
    Set<Path> code = new LinkedHashSet<>();
    for (Trial trial : trials) {
      Optional<Path> source = CodeFingerprint.location(trial.getClass());
      if (source.isEmpty()) {
        return new Placement(
            Placement::runHere, threads, "trials defined in a cell do not run on Spark");
      }
      code.add(source.get());
    }
    return cluster(master)
        .connect(master, code)
        .map(runner -> new Placement(runner, MOST_ON_A_CLUSTER, trials.size() + " run on Spark"))
        .orElse(here);
  }

  static Row runHere(Trial trial) {
    long start = coreNanoseconds();
    Row row = trial.run();
    return row == null ? null : row.costing((coreNanoseconds() - start) / 1e9);
  }

  /** A trial on one thread is not charged for waiting; one that may use all cores pays for all. */
  private static long coreNanoseconds() {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    return Parallel.threads() == 1 && clock.isCurrentThreadCpuTimeSupported()
        ? clock.getCurrentThreadCpuTime()
        : Parallel.threads() * System.nanoTime();
  }

  private static Cluster cluster(String master) {
    return ServiceLoader.load(Cluster.class, Cluster.class.getClassLoader())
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
