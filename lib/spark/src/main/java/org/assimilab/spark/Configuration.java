package org.assimilab.spark;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.assimilab.internal.Checks;

/** Spark's settings: system properties first, then {@code spark-defaults.conf}, then ours. */
final class Configuration {
  /** How long a sweep or a forecast waits while the cluster gives it no executor. */
  static final String EXECUTOR_WAIT = "spark.assimilab.executorWait";

  private static final String DYNAMIC = "spark.dynamicAllocation.";

  private static final String MESSAGE = "spark.rpc.message.maxSize";

  /** Two members as they arrive and leave, and the scratch space of a Runge-Kutta step. */
  private static final int STATES_IN_AN_EXECUTOR = 20;

  private Configuration() {}

  /** The user's settings, as {@code spark-submit} would read them. */
  static SparkConf read() throws IOException {
    SparkConf conf = new SparkConf();
    String folder = System.getenv("SPARK_CONF_DIR");
    if (folder != null && Files.exists(Path.of(folder, "spark-defaults.conf"))) {
      Properties defaults = new Properties();
      try (Reader reader = Files.newBufferedReader(Path.of(folder, "spark-defaults.conf"))) {
        defaults.load(reader);
      }
      defaults.forEach((key, value) -> conf.setIfMissing((String) key, ((String) value).strip()));
    }
    return conf;
  }

  static SparkConf ofDriver(String master) throws IOException {
    return ofDriver(master, read());
  }

  /** Adds our settings to the user's. */
  static SparkConf ofDriver(String master, SparkConf users) {
    SparkConf conf =
        users
            .setMaster(master)
            // Kryo cannot read records.
            .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
            .setIfMissing("spark.app.name", "assimilab")
            .setIfMissing("spark.ui.enabled", "false")
            // A JVM for each trial: one that exhausts its memory harms no other.
            .setIfMissing("spark.executor.cores", "1")
            .setIfMissing("spark.executor.memory", "2g")
            .setIfMissing("spark.task.reaper.enabled", "true")
            .setIfMissing("spark.task.reaper.killTimeout", "30s")
            .setIfMissing(EXECUTOR_WAIT, "300s")
            // Members travel in messages, and a run checks for itself that it has room for them.
            .setIfMissing(MESSAGE, "2047")
            .setIfMissing("spark.driver.maxResultSize", "0")
            // A trial's own sweep stays on its executor.
            .setExecutorEnv("ASSIMILAB_SPARK", "");
    for (String name : List.of("ASSIMILAB_SCALE", "ASSIMILAB_SEED")) {
      conf.setExecutorEnv(name, Objects.requireNonNullElse(System.getenv(name), ""));
    }
    if (master.equals("yarn") || master.startsWith("k8s://")) {
      growWithTheSweep(conf);
    }
    return conf.set("spark.executor.extraJavaOptions", executorOptions(conf));
  }

  /** Throws if states of this size would not reach an executor, or not fit there. */
  static void requireRoomForStates(SparkConf conf, int size) {
    long inMessage = ((conf.getLong(MESSAGE, 0) - 1) << 20) / (2 * Double.BYTES);
    Checks.require(
        size <= inMessage,
        "A state has %d values, but Spark's messages carry states of at most %d: raise %s (in MB, up to 2047), or drop forecastOnSpark().",
        size,
        inMessage,
        MESSAGE);
    long heap =
        conf.get("spark.master").startsWith("local")
            ? Runtime.getRuntime().maxMemory()
            : conf.getSizeAsMb("spark.executor.memory") << 20;
    long inHeap =
        heap / conf.getInt("spark.executor.cores", 1) / (STATES_IN_AN_EXECUTOR * Double.BYTES);
    Checks.require(
        size <= inHeap,
        "A state has %d values, but an executor of %d MB has room for states of %d: raise spark.executor.memory.",
        size,
        heap >> 20,
        inHeap);
  }

  /**
   * A standalone master gives all its free cores, but YARN and Kubernetes give two executors unless
   * they are asked for more. So this asks for one for each waiting trial.
   */
  private static void growWithTheSweep(SparkConf conf) {
    if (!conf.contains("spark.executor.instances")) {
      conf.setIfMissing(DYNAMIC + "enabled", "true");
    }
    if (!conf.getBoolean(DYNAMIC + "enabled", false)) {
      return;
    }
    // Spark wants this or a shuffle service on every node, although no trial shuffles.
    if (!conf.getBoolean("spark.shuffle.service.enabled", false)) {
      conf.setIfMissing(DYNAMIC + "shuffleTracking.enabled", "true");
    }
    // Only a standalone master reads this limit by itself.
    if (conf.contains("spark.cores.max")) {
      int executors = conf.getInt("spark.cores.max", 0) / conf.getInt("spark.executor.cores", 1);
      conf.setIfMissing(DYNAMIC + "maxExecutors", Integer.toString(Math.max(1, executors)));
    }
  }

  /** Spark adds the Vector API itself. The user's options come last, and so override these. */
  private static String executorOptions(SparkConf conf) {
    return String.join(
        " ",
        "-XX:ActiveProcessorCount=" + conf.get("spark.executor.cores"),
        "-Djava.awt.headless=true -Dfile.encoding=UTF-8 -Duser.language=en -Duser.country=US",
        "-Dorg.bytedeco.javacpp.cachedir=javacpp",
        "-Dassimilab.openblas=" + System.getProperty("assimilab.openblas", "true"),
        conf.get("spark.executor.extraJavaOptions", ""));
  }
}
