package org.assimilab.notebook.internal.cell;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.assimilab.notebook.internal.Daemons;

/**
 * Sends a cell's output from a thread that the stop button never interrupts. ZeroMQ gives up on an
 * interrupted thread's message half way, which garbles the next one and fails later sends.
 */
final class Courier {
  private static final Executor SENDER =
      Executors.newSingleThreadExecutor(Daemons.named("assimilab-output"));

  private Courier() {}

  /** Returns when the message has gone, and leaves the caller's interrupt flag as it is. */
  static void deliver(Runnable send) {
    CompletableFuture.runAsync(send, SENDER).join();
  }
}
