package org.assimilab.notebook.internal.cell;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.assimilab.notebook.internal.Daemons;
import org.assimilab.progress.StoppedException;

/** Lets the stop button reach the user's code where JJava does not run it, as in a toString. */
final class StopButton {
  private volatile boolean pressed;
  private volatile Future<?> work;

  void press() {
    pressed = true;
    Future<?> running = work;
    if (running != null) {
      running.cancel(true);
    }
  }

  void release() {
    pressed = false;
  }

  boolean isPressed() {
    return pressed;
  }

  /** Does the work on a thread of its own, and throws what that throws. */
  <T> T during(Callable<T> task) throws Throwable {
    FutureTask<T> future = new FutureTask<>(task);
    work = future;
    try {
      if (pressed) {
        throw new StoppedException();
      }
      Daemons.named("assimilab-cell").newThread(future).start();
      return future.get();
    } catch (CancellationException e) {
      throw new StoppedException();
    } catch (ExecutionException e) {
      throw e.getCause();
    } finally {
      work = null;
    }
  }
}
