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
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.MemberNumbers;
import org.assimilab.progress.StoppedException;

/** A user's own trials and models, for {@code environment/tests/test_spark_*.py}. */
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
      awaitGate(folder, seed);
      Row row = new Filtering(5, seed).run();
      note(folder, "finished", seed, "");
      return row;
    }
  }

  /**
   * Lorenz 63, which leaves files as {@link Gated} does, with a member's number for the seed.
   *
   * @param fate "hangs" in the first forecast; "waits" at its gate in the second; or member 5
   *     "throws" or "diverges" then
   */
  public record Held(String folder, String fate) implements Model {
    @Override
    public int size() {
      return 3;
    }

    @Override
    public double timeStep() {
      return Lorenz63.standard().timeStep();
    }

    @Override
    public Stepper stepper() {
      Stepper plain = Lorenz63.standard().stepper();
      String which = "-" + System.nanoTime();
      note(folder, "opened", 0, which);
      return new Holding(this, plain, which);
    }
  }

  private record Holding(Held model, Stepper plain, String which)
      implements Stepper, AutoCloseable {
    @Override
    public void step(double[] state) {
      plain.step(state);
    }

    @Override
    public void advance(double[][] members, double time, int steps) {
      int member = MemberNumbers.first();
      boolean second = Math.round(time / model.timeStep()) == 1;
      plain.advance(members, time, steps);
      if (model.fate.equals("hangs") || second && model.fate.equals("waits")) {
        awaitGate(model.folder, member);
        note(model.folder, "finished", member, "");
      } else if (second && member == 5 && model.fate.equals("throws")) {
        throw new ArithmeticException("no root");
      } else if (second && member == 5) {
        members[0][1] = Double.NaN;
      }
    }

    @Override
    public void close() {
      note(model.folder, "closed", 0, which);
    }
  }

  private static void awaitGate(String folder, long number) {
    note(folder, "started", number, "");
    try {
      while (!Files.exists(Path.of(folder, "go-" + number))) {
        Thread.sleep(20);
      }
    } catch (InterruptedException e) {
      note(folder, "stopped", number, "");
      throw new StoppedException();
    }
  }

  /** It throws if the same thing happens twice in one process. */
  private static void note(String folder, String event, long number, String suffix) {
    String name = event + "-" + number + "-" + ProcessHandle.current().pid() + suffix;
    try {
      Files.createFile(Files.createDirectories(Path.of(folder)).resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
