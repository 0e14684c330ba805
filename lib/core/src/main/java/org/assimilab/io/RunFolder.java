package org.assimilab.io;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Objects;
import org.assimilab.experiment.RunLog;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.space.Field;

/**
 * The folder of a long run: a CF file of fields for each chosen cycle, such as {@code
 * cycle-000099.nc}, and the checkpoint from which it resumes. It is immutable.
 *
 * <pre>{@code
 * twin.writeTo(RunFolder.at("long-run").every(100)).assimilate(filter)
 * }</pre>
 */
public final class RunFolder implements RunLog {
  private final Path folder;
  private final int cycles;
  private final Duration checkpointInterval;

  // Both are null unless the times are dates.
  private final LocalDateTime start;
  private final Duration unit;

  private RunFolder(
      Path folder, int cycles, Duration checkpointInterval, LocalDateTime start, Duration unit) {
    this.folder = folder;
    this.cycles = cycles;
    this.checkpointInterval = checkpointInterval;
    this.start = start;
    this.unit = unit;
  }

  /** Writes every cycle's fields here, and a checkpoint every 10 seconds. */
  public static RunFolder at(Path folder) {
    return new RunFolder(
        Objects.requireNonNull(folder, "Give a folder."), 1, Duration.ofSeconds(10), null, null);
  }

  /** As {@link #at(Path)}. */
  public static RunFolder at(String folder) {
    return at(Path.of(folder));
  }

  /** Writes the fields only of the last of each so many cycles. */
  public RunFolder every(int count) {
    return new RunFolder(
        folder, Checks.atLeast("The number of cycles", count, 1), checkpointInterval, start, unit);
  }

  /** Sets the least time between checkpoints. Unless it is 0, they take at most 5% of a run. */
  public RunFolder checkpointEvery(Duration interval) {
    Checks.between("The interval, in seconds,", interval.getSeconds(), 0, 1e6);
    return new RunFolder(folder, cycles, interval, start, unit);
  }

  /** Writes dates, as {@link ResultFile#startingAt} does. */
  public RunFolder startingAt(LocalDateTime timeZero, Duration timeUnit) {
    return new RunFolder(
        folder,
        cycles,
        checkpointInterval,
        Objects.requireNonNull(timeZero, "Give the date of time 0."),
        Objects.requireNonNull(timeUnit, "Give the unit of time."));
  }

  @Override
  public Path folder() {
    return folder;
  }

  @Override
  public Duration checkpointInterval() {
    return checkpointInterval;
  }

  @Override
  public boolean wants(int cycle) {
    return (cycle + 1) % cycles == 0;
  }

  @Override
  public void write(int cycle, double time, Map<String, Field> fields) {
    ResultFile file = ResultFile.of(time, fields);
    (start == null ? file : file.startingAt(start, unit))
        .save(folder.resolve(Text.format("cycle-%06d.nc", cycle)));
  }

  @Override
  public String toString() {
    return Text.format("The fields of one in %d cycles, in %s", cycles, folder);
  }
}
