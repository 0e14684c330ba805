package org.assimilab.spark;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;
import org.assimilab.experiment.Cluster;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;

/** Keeps one Spark application for all sweeps and forecasts, since a JVM can have no more. */
public final class SparkCluster implements Cluster {
  private static final Set<Path> TRIAL_CODE = new HashSet<>();
  private static Application application;

  /** Called by a sweep, which finds this class as a service. */
  public SparkCluster() {}

  @Override
  public Optional<Function<Trial, Row>> connect(String master, Set<Path> code) {
    // With a local master, a trial's own sweep would wait for the core that the trial holds.
    return TaskContext.get() == null ? Optional.of(current(master, code)::run) : Optional.empty();
  }

  @Override
  public Supplier<byte[]> share(byte[] bytes) {
    synchronized (SparkCluster.class) {
      return application.share(bytes);
    }
  }

  static synchronized Application current(String master, Set<Path> code) {
    TRIAL_CODE.addAll(code);
    Shipment shipment = Shipment.ofThisProgram(TRIAL_CODE);
    // Spark cannot take back a file, so changed weights or code need new executors.
    if (application != null && !application.serves(shipment)) {
      application.stop();
      application = null;
    }
    if (application == null) {
      application = Application.start(master, shipment);
    }
    return application;
  }
}
