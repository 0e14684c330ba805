package org.assimilab.progress;

import java.util.concurrent.atomic.AtomicLong;

/**
 * One piece of long work: it counts what is done and ends the work when the thread is interrupted.
 *
 * <pre>{@code
 * try (var progress = Progress.start("Training", epochs)) {
 *   for (int e = 0; e < epochs; e++) { ...; progress.advance(); }
 * }
 * }</pre>
 *
 * <p>Only the outermost piece of work is reported, so a sweep shows one bar and not one a trial.
 */
public final class Progress implements AutoCloseable {
  /** Told when outermost work starts and ends. It reads {@link #done} whenever it likes. */
  public interface Listener {
    /** Called on the working thread before the work starts. */
    void started(Progress progress);

    /** Called on the working thread after the work ends, whether finished or not. */
    void ended(Progress progress);
  }

  private static final ThreadLocal<Boolean> INSIDE = ThreadLocal.withInitial(() -> false);
  private static volatile Listener listener;

  private final String label;
  private final long total;
  private final boolean outermost = !INSIDE.get();
  private final Listener audience = outermost ? listener : null;
  private final AtomicLong done = new AtomicLong();

  private Progress(String label, long total) {
    this.label = label;
    this.total = total;
  }

  /** Starts work of {@code total} units. Close it on the same thread. */
  public static Progress start(String label, long total) {
    Progress progress = new Progress(label, total);
    INSIDE.set(true);
    if (progress.audience != null) {
      progress.audience.started(progress);
    }
    return progress;
  }

  /** Sets who is told of work from now on; null for nobody. */
  public static void reportTo(Listener newListener) {
    listener = newListener;
  }

  /** Throws {@link StoppedException} if this thread was interrupted, and clears that flag. */
  public static void checkStop() {
    if (Thread.interrupted()) {
      throw new StoppedException();
    }
  }

  /** Marks a worker thread, whose work is part of somebody else's. */
  static void silenceThisThread() {
    INSIDE.set(true);
  }

  /** Counts one unit, from any thread, then calls {@link #checkStop}. */
  public void advance() {
    advance(1);
  }

  /** Counts several units, from any thread, then calls {@link #checkStop}. */
  public void advance(long units) {
    done.addAndGet(units);
    checkStop();
  }

  /** What the work is. */
  public String label() {
    return label;
  }

  /** Units in all. */
  public long total() {
    return total;
  }

  /** Units finished so far. */
  public long done() {
    return done.get();
  }

  @Override
  public void close() {
    if (outermost) {
      INSIDE.set(false);
    }
    if (audience != null) {
      audience.ended(this);
    }
  }
}
