package org.assimilab.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Sweep;
import org.assimilab.experiment.Trial;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Enkf;
import org.assimilab.io.DataFolder;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Lorenz63;
import org.assimilab.progress.StoppedException;

/** A user's own trials, for {@code environment/tests/test_spark_cluster.py}. */
public final class Probes {
  private Probes() {}

  /** A short run of a filter. It throws with one member, and diverges with a negative seed. */
  public record Filtering(int members, long seed) implements Trial {
    @Override
    public Row run() {
      if (seed < 0) {
        throw new DivergedException("It diverged at time 3.");
      }
      var twin = Twin.of(Lorenz63.standard()).cycles(30).seed(seed);
      return Row.of("rmse", twin.assimilate(Enkf.members(members)).rmse());
    }
  }

  /**
   * What a trial can see of its settings and its data, and whether a sweep of its own was stored.
   */
  public record Surroundings(Trial stored) implements Trial {
    @Override
    public Row run() {
      String inner = Sweep.of("", List.of(stored)).run().table().name();
      return Row.of("pid", ProcessHandle.current().pid())
          .with("seed", Scale.seed(0))
          .with("scale", Scale.current().pick(0, 1))
          .with("bytes", DataFolder.file("probe.txt").toFile().length())
          .with("reused", inner.contains("from the store") ? 1 : 0);
    }
  }

  /** Waits for a file {@code go-SEED}, and leaves files {@code EVENT-SEED-PID} as it goes. */
  public record Gated(String folder, long seed) implements Trial {
    @Override
    public Row run() {
      record("started");
      try {
        while (!Files.exists(Path.of(folder, "go-" + seed))) {
          Thread.sleep(20);
        }
      } catch (InterruptedException e) {
        record("stopped");
        throw new StoppedException();
      }
      Row row = new Filtering(5, seed).run();
      record("finished");
      return row;
    }

    private void record(String event) {
      try {
        Files.createFile(Path.of(folder, event + "-" + seed + "-" + ProcessHandle.current().pid()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
