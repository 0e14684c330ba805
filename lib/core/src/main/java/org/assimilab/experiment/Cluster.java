package org.assimilab.experiment;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Other machines that run a sweep's trials. A {@link Sweep} finds one as a service when {@code
 * ASSIMILAB_SPARK} is set, and {@code assimilab-spark} provides it.
 */
public interface Cluster {
  /**
   * Readies the cluster for a sweep.
   *
   * @param master its address
   * @param code the jars and folders that hold the trials' classes
   * @return what runs one trial and waits for its row, for many threads at once. It throws as the
   *     trial does, and obeys the stop button. Empty if this thread is itself working for the
   *     cluster.
   */
  Optional<Function<Trial, Row>> connect(String master, Set<Path> code);

  /**
   * Called after {@link #connect}, with what all trials of a sweep need.
   *
   * @return a serialisable source of these bytes on an executor. Unless overridden, each trial
   *     carries them all.
   */
  default Supplier<byte[]> share(byte[] bytes) {
    return (Supplier<byte[]> & Serializable) () -> bytes;
  }

  /** The cluster has failed, and not a trial. It ends the sweep. */
  final class UnavailableException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    /** Makes the exception; the message says what to do. The cause may be null. */
    public UnavailableException(String message, Throwable cause) {
      super(message, cause);
    }
  }
}
