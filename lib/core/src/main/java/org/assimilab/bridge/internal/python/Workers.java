package org.assimilab.bridge.internal.python;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The processes that wait for work. A thread borrows one for each request, so there are as many as
 * have been busy at once, and they keep their imports and compiled code from run to run.
 */
final class Workers {
  private static final long IDLE_SECONDS = 300;
  private static final int MOST_IDLE = 4 + 2 * Runtime.getRuntime().availableProcessors();

  /** The most recently used comes first. */
  private static final Deque<Worker> IDLE = new ArrayDeque<>();

  private static boolean tidying;

  static {
    // A process that runs a copy of its files removes that when it is closed.
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> endIdle(Duration.ZERO)));
    } catch (IllegalStateException e) {
      // The JVM is ending already.
    }
  }

  private Workers() {}

  static Worker borrow(Version version) {
    for (Worker worker = take(version); worker != null; worker = take(version)) {
      if (worker.isUsable()) {
        return worker;
      }
      worker.close();
    }
    return Worker.start(version);
  }

  private static synchronized Worker take(Version version) {
    for (Iterator<Worker> each = IDLE.iterator(); each.hasNext(); ) {
      Worker worker = each.next();
      if (worker.version.hash().equals(version.hash())
          && worker.version.folder().equals(version.folder())) {
        each.remove();
        return worker;
      }
    }
    return null;
  }

  static void giveBack(Worker worker) {
    Worker surplus = worker.isUsable() ? keep(worker) : worker;
    if (surplus != null) {
      surplus.close();
    }
  }

  private static synchronized Worker keep(Worker worker) {
    worker.idleSince = System.nanoTime();
    worker.muted = false;
    IDLE.addFirst(worker);
    if (!tidying) {
      tidyLater();
    }
    return IDLE.size() > MOST_IDLE ? IDLE.removeLast() : null;
  }

  private static void tidyLater() {
    tidying = true;
    CompletableFuture.delayedExecutor(IDLE_SECONDS / 10, TimeUnit.SECONDS)
        .execute(() -> endIdle(Duration.ofSeconds(IDLE_SECONDS)));
  }

  /** Ends those that have waited for this long. */
  static synchronized void endIdle(Duration age) {
    while (!IDLE.isEmpty() && System.nanoTime() - IDLE.getLast().idleSince >= age.toNanos()) {
      IDLE.removeLast().close();
    }
    tidying = false;
    if (!IDLE.isEmpty()) {
      tidyLater();
    }
  }
}
