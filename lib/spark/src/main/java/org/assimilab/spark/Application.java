package org.assimilab.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.assimilab.experiment.Cluster.UnavailableException;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.progress.StoppedException;

/**
 * A connection to a master. Each trial is a job of its own, so its row arrives once and as soon as
 * it is ready, and a trial that Spark gives up on takes no other with it.
 */
final class Application {
  private static final long SECONDS_BETWEEN_LOOKS = 2;

  private final JavaSparkContext context;
  private final Shipment shipment;
  private final long patienceSeconds;

  private Application(JavaSparkContext context, Shipment shipment) {
    this.context = context;
    this.shipment = shipment;
    patienceSeconds = context.getConf().getTimeAsSeconds(Configuration.EXECUTOR_WAIT);
  }

  static Application start(String master, Shipment shipment) {
    JavaSparkContext context = null;
    try {
      context = new JavaSparkContext(Configuration.ofDriver(master));
      shipment.send(context);
      return new Application(context, shipment);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      if (context != null) {
        context.stop();
      }
      if (e instanceof InterruptedException || Thread.interrupted()) {
        throw new StoppedException();
      }
      String version = org.apache.spark.package$.MODULE$.SPARK_VERSION();
      String cause = diagnose(version, Runtime.version().feature());
      throw new UnavailableException(
          "Spark did not start on " + master + ": " + cause + " (" + firstLine(e) + ").", e);
    }
  }

  /**
   * The likely cause of a failed start, with its remedy. From Java 23 on, a call in older Hadoops
   * throws. It may do so on another thread, as Spark reads the secret, so the failure cannot tell.
   */
  static String diagnose(String spark, int java) {
    if (java >= 23 && spark.matches("4\\.[01]\\..*")) {
      return "Spark "
          + spark
          + " does not support Java "
          + java
          + ". Use Java 17 or 21, or Spark 4.2 or later";
    }
    return "check that the master runs, and that its version and secret match";
  }

  boolean serves(Shipment wanted) {
    return !context.sc().isStopped() && shipment.equals(wanted);
  }

  void stop() {
    context.stop();
  }

  /** Each executor fetches the bytes once. Spark drops them when nothing here refers to them. */
  Supplier<byte[]> share(byte[] bytes) {
    return new Shared(context.broadcast(bytes));
  }

  private record Shared(Broadcast<byte[]> bytes) implements Supplier<byte[]>, Serializable {
    @Override
    public byte[] get() {
      return bytes.value();
    }
  }

  /** Runs a trial on an executor, and throws what it threw. */
  Row run(Trial trial) {
    Future<List<Outcome<Row>>> job = whileRunning(() -> submit(trial));
    try {
      return await(job).get(0).get();
    } catch (InterruptedException e) {
      throw new StoppedException();
    } catch (ExecutionException e) {
      requireRunning(e);
      throw new IllegalStateException(
          "Spark gave up on it. " + firstLine(e.getCause()), e.getCause());
    } finally {
      if (!job.isDone()) {
        job.cancel(true);
      }
    }
  }

  private Future<List<Outcome<Row>>> submit(Trial trial) {
    context.setInterruptOnCancel(true);
    Errand errand = new Errand(trial, shipsData());
    return context.parallelize(List.of(errand), 1).map(Errand::run).collectAsync();
  }

  JavaSparkContext context() {
    return context;
  }

  boolean shipsData() {
    return shipment.hasData() && !context.isLocal();
  }

  /** Makes a call of Spark's, and says plainly if it fails because the application has ended. */
  <T> T whileRunning(Supplier<T> call) {
    try {
      return call.get();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      if (e instanceof InterruptedException) {
        throw new StoppedException();
      }
      requireRunning(e);
      throw e;
    }
  }

  /** Waits for as long as the cluster has executors, or may yet give some. */
  <T> T await(Future<T> job) throws InterruptedException, ExecutionException {
    long secondsAlone = 0;
    while (true) {
      try {
        return job.get(SECONDS_BETWEEN_LOOKS, TimeUnit.SECONDS);
      } catch (TimeoutException e) {
        requireRunning(null);
        secondsAlone = hasExecutors() ? 0 : secondsAlone + SECONDS_BETWEEN_LOOKS;
      }
      if (secondsAlone > patienceSeconds) {
        throw new UnavailableException(
            context.master()
                + " gave no executor for "
                + patienceSeconds
                + " s: check that a worker has a free core and spark.executor.memory ("
                + context.getConf().get("spark.executor.memory")
                + "), has a Java that this Spark runs on and can reach this machine, or raise "
                + Configuration.EXECUTOR_WAIT
                + ".",
            null);
      }
    }
  }

  private boolean hasExecutors() {
    // The driver is listed too.
    return context.isLocal() || context.sc().statusTracker().getExecutorInfos().length > 1;
  }

  void requireRunning(Exception cause) {
    if (context.sc().isStopped()) {
      throw new UnavailableException(
          "The application on "
              + context.master()
              + " has ended: see the master's log, and run it again.",
          cause);
    }
  }

  static String firstLine(Throwable error) {
    return error.toString().lines().findFirst().orElse("");
  }
}
