package org.assimilab.experiment;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.assimilab.space.Field;

/** Where a long run keeps its fields, and what it needs to resume. {@code RunFolder} is one. */
public interface RunLog {
  /** The folder that holds the run's checkpoint. */
  Path folder();

  /** The least time between two checkpoints. */
  Duration checkpointInterval();

  /** Whether to write the fields of this cycle, counted from 0. */
  boolean wants(int cycle);

  /**
   * Writes one cycle's fields. After a kill, the last few are written again.
   *
   * @param time in model time units
   * @param fields "forecast" and "analysis", each with any "_deviation", and any "truth"
   */
  void write(int cycle, double time, Map<String, Field> fields);
}
