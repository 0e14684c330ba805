package org.assimilab.experiment.internal.sweep;

import java.nio.file.Path;
import java.util.Objects;
import org.assimilab.experiment.Scale;
import org.assimilab.progress.Parallel;

/**
 * Where a sweep is asked to run and to keep its rows.
 *
 * @param store null for none
 * @param master Spark's, or empty
 */
public record Venue(int threads, Path store, String master) {
  /** As the environment sets it. */
  public static Venue usual() {
    // The property serves a cluster's executors, which look for the driver's store as they start.
    String named = System.getProperty("assimilab.store", variable("STORE"));
    Path store =
        named.isEmpty() ? Scale.current().pick(null, Path.of("assimilab-store")) : Path.of(named);
    return new Venue(Parallel.threads(), store, variable("SPARK"));
  }

  /** The environment variable of this name after {@code ASSIMILAB_}; empty if it is not set. */
  public static String variable(String name) {
    return Objects.requireNonNullElse(System.getenv("ASSIMILAB_" + name), "").strip();
  }

  /** The same, without Spark. */
  public Venue locally() {
    return new Venue(threads, store, "");
  }

  /** The same, with another store or null. */
  public Venue storingIn(Path folder) {
    return new Venue(threads, folder, master);
  }
}
