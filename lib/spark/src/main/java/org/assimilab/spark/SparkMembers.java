package org.assimilab.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Set;
import org.assimilab.model.internal.MemberCluster;

/** Advances an ensemble's members in the application that also serves the sweeps. */
public final class SparkMembers implements MemberCluster {
  /** Called by a run, which finds this class as a service. */
  public SparkMembers() {}

  @Override
  public Crew hire(String master, Set<Path> code, int size, Work work) {
    try {
      Configuration.requireRoomForStates(Configuration.ofDriver(master), size);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read spark-defaults.conf: " + e, e);
    }
    return new SparkCrew(SparkCluster.current(master, code), work);
  }
}
