package org.assimilab.notebook.internal;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.Loop;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellHandler;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.channels.StdinChannel;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;

/**
 * Drops the cells that wait behind one that failed or was stopped, as Jupyter's protocol asks.
 * JJava alone runs them, so that Run All would need one press of the stop button for each cell.
 */
final class QueuedCells implements ShellHandler<ExecuteRequest> {
  private static final int POLLIN = 1;

  // What waits may be no cell at all, so the dropping must also end by itself.
  private static final long DROPPING_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final ShellHandler<ExecuteRequest> runner;
  private final StdinChannel stdin;
  private long dropUntil = System.nanoTime();

  private QueuedCells(JupyterConnection connection) throws ReflectiveOperationException {
    runner = connection.getHandler(MessageType.EXECUTE_REQUEST);
    stdin = (StdinChannel) Internals.read(connection, "stdin");
  }

  /** Waits until the kernel has connected, which is after it installs its extensions. */
  static void installOnceConnected() {
    try {
      JupyterConnection connection = findConnection();
      while (connection == null) {
        Thread.sleep(20);
        connection = findConnection();
      }
      connection.setHandler(MessageType.EXECUTE_REQUEST, new QueuedCells(connection));
    } catch (ReflectiveOperationException e) {
      System.err.println("With this version of JJava, Run All goes on after an error: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static JupyterConnection findConnection() throws ReflectiveOperationException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread instanceof Loop && thread.getName().startsWith("Shell")) {
        Object onClose = Internals.read(thread, "onCloseCb");
        ShellChannel channel = Internals.captured(onClose, ShellChannel.class);
        return (JupyterConnection) Internals.read(channel, "connection");
      }
    }
    return null;
  }

  @Override
  public void handle(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
    ShellChannel shell = (ShellChannel) env.getShell();
    if (System.nanoTime() - dropUntil < 0) {
      dropWhatWaits(shell);
      env.setBusyDeferIdle();
      env.reply(aborted(request));
      return;
    }
    var watched =
        new ShellReplyEnvironment(shell, stdin, env.getIopub(), env.getContext()) {
          @Override
          public void publish(Message<?> output) {
            Courier.deliver(() -> super.publish(output));
          }

          @Override
          public void replyError(MessageType<?> type, ErrorReply error) {
            if (request.getContent().shouldStopOnError()) {
              dropWhatWaits(shell);
            }
            super.replyError(type, error);
          }
        };
    env.defer(watched::resolveDeferrals);
    runner.handle(watched, request);
  }

  private void dropWhatWaits(ShellChannel shell) {
    boolean waiting = (shell.getEvents() & POLLIN) != 0;
    dropUntil = System.nanoTime() + (waiting ? DROPPING_NANOS : 0);
  }

  // JJava has no class for this reply, but writes any content as JSON.
  @SuppressWarnings({"rawtypes", "unchecked"})
  private static Message<?> aborted(Message<ExecuteRequest> request) {
    return new Message(request, ExecuteReply.MESSAGE_TYPE, Map.of("status", "aborted"));
  }
}
