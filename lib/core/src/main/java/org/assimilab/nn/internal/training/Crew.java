package org.assimilab.nn.internal.training;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * Shares the parts of each training step among the cores. A step may take less time than waking a
 * thread does, so helpers stay awake between steps. The leader never waits for a helper to come: it
 * takes every part that nobody else has, and a busy machine so costs little.
 */
public final class Crew {
  /** One part of a step. */
  public interface Job {
    /** The worker is a number below {@link #workers}, and has one part at a time. */
    void run(int part, int worker);
  }

  /** In nanoseconds: after so long without work, a thread takes naps. */
  private static final long PATIENCE = 200_000;

  private static final long LONGEST_NAP = 2_000_000;

  private final int parts;
  private final int workers;
  private final Job job;
  private final AtomicInteger untaken = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile boolean over;

  /** For steps of at most this many parts. */
  public Crew(int parts, Job job) {
    this.parts = parts;
    this.job = job;
    workers = workers(parts);
  }

  /** The threads that share this many parts. */
  public static int workers(int parts) {
    return Math.min(parts, Parallel.threads());
  }

  /** Runs some steps with the helpers at hand. Outside this call, the leader works alone. */
  public void during(Runnable steps) {
    over = false;
    Parallel.forEach(
        workers,
        workers,
        worker -> {
          if (worker > 0) {
            help(worker);
            return;
          }
          try {
            steps.run();
          } finally {
            over = true;
          }
        });
  }

  /** Runs the first parts of one step, and throws what one of them threw. */
  public void run(int count) {
    unfinished.set(Math.min(count, parts));
    untaken.set(Math.min(count, parts));
    work(0);
    // Parts share arrays with the caller, so not even a stop may leave one behind.
    long since = System.nanoTime();
    while (unfinished.get() > 0) {
      pause(since);
    }
    Throwable cause = failure.get() == null ? null : failure.getAndSet(null);
    if (cause instanceof Error error) {
      throw error;
    } else if (cause instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void help(int worker) {
    long since = System.nanoTime();
    while (!over) {
      Progress.checkStop();
      if (work(worker)) {
        since = System.nanoTime();
      }
      pause(since);
    }
  }

  /** Takes parts while there are any, and says whether there were. */
  private boolean work(int worker) {
    boolean worked = false;
    for (int left = untaken.get(); left > 0; left = untaken.get()) {
      if (untaken.compareAndSet(left, left - 1)) {
        worked = true;
        try {
          if (failure.get() == null) {
            Progress.checkStop();
            job.run(left - 1, worker);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        unfinished.decrementAndGet();
      }
    }
    return worked;
  }

  private static void pause(long since) {
    long idle = System.nanoTime() - since;
    if (idle < PATIENCE) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(Math.min(idle / 4, LONGEST_NAP));
    }
  }
}
