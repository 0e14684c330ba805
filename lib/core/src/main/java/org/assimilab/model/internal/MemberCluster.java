package org.assimilab.model.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Other machines that advance members. {@code assimilab-spark} provides it as a service. */
public interface MemberCluster {
  /** What an executor does with each leg. It is sent once. */
  interface Work extends Serializable {
    /**
     * Returns the leg's states at its end.
     *
     * @param wanted turns false once the crew is closed, when all that was kept open must close
     */
    double[][] advance(Leg leg, BooleanSupplier wanted);
  }

  /** The executors, as they serve one model in one run. */
  interface Crew extends AutoCloseable {
    /**
     * The result of each leg, whose own states stay as they are. It obeys the stop button, and the
     * first leg to fail ends the others, with its {@link Leg#blame}.
     */
    List<double[][]> advance(List<Leg> legs);

    @Override
    void close();
  }

  /**
   * Readies the cluster, unless states of this size are too large for it.
   *
   * @param code the jars and folders that hold the model's classes
   */
  Crew hire(String master, Set<Path> code, int size, Work work);
}
