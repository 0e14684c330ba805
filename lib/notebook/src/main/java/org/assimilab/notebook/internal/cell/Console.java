package org.assimilab.notebook.internal.cell;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.assimilab.progress.StoppedException;

/** Standard output or error: the running cell's, and between cells the kernel's log. */
final class Console extends ByteArrayOutputStream {
  // A stopped thread may still report as it tidies up, but a stream's forEach has no other end.
  private static final int MOST_WRITES_AFTER_A_STOP = 2_000;

  private final ThreadLocal<int[]> writesAfterStop = ThreadLocal.withInitial(() -> new int[1]);
  private final PrintStream log;
  private volatile Consumer<String> cell;

  Console(PrintStream log) {
    this.log = log;
  }

  /** A new stream for each cell, since a stop leaves one with its buffers half written. */
  PrintStream openFor(Consumer<String> target) {
    cell = target;
    return new PrintStream(this, true, StandardCharsets.UTF_8);
  }

  void endCell() {
    cell = null;
  }

  @Override
  public synchronized void flush() {
    String text = toString(StandardCharsets.UTF_8);
    reset();
    boolean stopped = Thread.currentThread().isInterrupted();
    int[] writes = writesAfterStop.get();
    writes[0] = stopped ? writes[0] + 1 : 0;
    if (writes[0] > MOST_WRITES_AFTER_A_STOP) {
      writes[0] = 0;
      throw new StoppedException();
    }
    Consumer<String> target = cell;
    if (target != null && !text.isEmpty()) {
      target.accept(text);
    } else if (!stopped) {
      log.print(text);
    }
  }
}
