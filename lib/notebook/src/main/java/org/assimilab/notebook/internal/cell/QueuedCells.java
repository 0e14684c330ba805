package org.assimilab.notebook.internal.cell;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;

/**
 * Drops the cells that wait behind one that failed or was stopped, as Jupyter's protocol asks.
 * JJava alone runs them, so that Run All would need one press of the stop button for each cell.
 */
final class QueuedCells {
  private static final int POLLIN = 1;

  // What waits may be no cell at all, so the dropping must also end by itself.
  private static final long DROPPING_NANOS = TimeUnit.SECONDS.toNanos(1);

  private long dropUntil = System.nanoTime();

  /** Whether this cell waited behind a failure, in which case it has now been answered. */
  boolean drops(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
    if (System.nanoTime() - dropUntil >= 0) {
      return false;
    }
    dropWhatWaits(env);
    env.reply(aborted(request));
    return true;
  }

  void dropWhatWaits(ShellReplyEnvironment env) {
    boolean waiting = (env.getShell().getEvents() & POLLIN) != 0;
    dropUntil = System.nanoTime() + (waiting ? DROPPING_NANOS : 0);
  }

  // JJava has no class for this reply, but writes any content as JSON.
  @SuppressWarnings({"rawtypes", "unchecked"})
  private static Message<?> aborted(Message<ExecuteRequest> request) {
    return new Message(request, ExecuteReply.MESSAGE_TYPE, Map.of("status", "aborted"));
  }
}
