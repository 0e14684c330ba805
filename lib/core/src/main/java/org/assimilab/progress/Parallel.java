package org.assimilab.progress;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.assimilab.internal.Checks;
import org.assimilab.internal.JobNotes;

/**
 * Runs independent jobs on all cores. Unlike a parallel stream, it passes the stop button on to its
 * workers. A call from inside a job runs on that job's thread, so nesting never crowds the cores.
 */
public final class Parallel {
  private static final ExecutorService POOL = Executors.newCachedThreadPool(Worker::new);

  private Parallel() {}

  /** The threads that a call from this thread would use: one inside a job, else every core. */
  public static int threads() {
    return Thread.currentThread() instanceof Worker
        ? 1
        : Runtime.getRuntime().availableProcessors();
  }

  /** Returns {@code job(0)} to {@code job(count - 1)} in order, showing progress as the label. */
  public static <T> List<T> map(String label, int count, IntFunction<T> job) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    try (Progress progress = Progress.start(label, count)) {
      forEach(
          count,
          i -> {
            results.set(i, job.apply(i));
            progress.advance();
          });
    }
    return results;
  }

  /** Runs {@code job(0)} to {@code job(count - 1)}. The first exception stops the rest. */
  public static void forEach(int count, IntConsumer job) {
    forEach(count, count == 1 ? 1 : threads(), job);
  }

  /** As {@link #forEach(int, IntConsumer)}, with at most this many jobs at a time. */
  public static void forEach(int count, int threads, IntConsumer job) {
    Checks.atLeast("The number of threads", threads, 1);
    if (threads == 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        Progress.checkStop();
        job.accept(i);
      }
    } else {
      Batch batch = new Batch(count, job);
      batch.start(Math.min(threads, count));
      batch.await(Math.min(threads, count));
    }
  }

  /**
   * Runs {@code part(0)} to {@code part(count - 1)} at once, and one of them on this thread. Work
   * of about a millisecond is faster so, since threads that wake together may be put on one core.
   * The parts should start no parallel work of their own. The first exception stops the rest.
   */
  public static void inParts(int count, IntConsumer part) {
    if (count <= 1) {
      forEach(count, 1, part);
    } else {
      Batch batch = new Batch(count, part);
      batch.start(count - 1);
      batch.takeJobs();
      batch.await(count - 1);
    }
  }

  private static final class Worker extends Thread {
    Worker(Runnable work) {
      super(work, "assimilab-worker");
      setDaemon(true);
    }
  }

  private static final class Batch {
    private final int count;
    private final IntConsumer job;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final List<Thread> working = new ArrayList<>();
    private final Consumer<String> listener = JobNotes.listener();
    private final Resources resources = Resources.current();
    private final Semaphore finished = new Semaphore(0);

    Batch(int count, IntConsumer job) {
      this.count = count;
      this.job = job;
    }

    void start(int threads) {
      for (int t = 0; t < threads; t++) {
        POOL.execute(this::work);
      }
    }

    void await(int threads) {
      try {
        finished.acquire(threads);
      } catch (InterruptedException e) {
        abort(new StoppedException());
        // Jobs may share arrays with the caller, so none may outlive this call.
        finished.acquireUninterruptibly(threads);
        Thread.interrupted();
      }
      if (failure.get() instanceof Error error) {
        throw error;
      }
      if (failure.get() instanceof RuntimeException exception) {
        throw exception;
      }
    }

    private void work() {
      Progress.silenceThisThread();
      JobNotes.listen(listener);
      Resources.join(resources);
      synchronized (working) {
        working.add(Thread.currentThread());
      }
      try {
        takeJobs();
      } finally {
        synchronized (working) {
          working.remove(Thread.currentThread());
        }
        JobNotes.listen(null);
        Resources.join(null);
        Thread.interrupted();
        finished.release();
      }
    }

    void takeJobs() {
      try {
        for (int i = next.getAndIncrement();
            i < count && failure.get() == null;
            i = next.getAndIncrement()) {
          job.accept(i);
        }
      } catch (RuntimeException | Error e) {
        abort(e);
      }
    }

    private void abort(Throwable cause) {
      failure.compareAndSet(null, cause);
      synchronized (working) {
        working.forEach(Thread::interrupt);
      }
    }
  }
}
