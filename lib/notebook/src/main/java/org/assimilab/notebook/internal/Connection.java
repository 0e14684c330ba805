package org.assimilab.notebook.internal;

import java.util.function.Consumer;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.Loop;
import org.dflib.jjava.jupyter.channels.ShellChannel;

/** Finds the kernel's connection to Jupyter, which holds the handler of each kind of request. */
public final class Connection {
  private static final long MILLIS_BETWEEN_LOOKS = 20;

  private Connection() {}

  /** Runs the action once the kernel has connected, which is after it installs its extensions. */
  public static void whenMade(Consumer<JupyterConnection> action) {
    Daemons.named("assimilab-connection").newThread(() -> await(action)).start();
  }

  private static void await(Consumer<JupyterConnection> action) {
    try {
      JupyterConnection connection = find();
      while (connection == null) {
        Thread.sleep(MILLIS_BETWEEN_LOOKS);
        connection = find();
      }
      action.accept(connection);
    } catch (ReflectiveOperationException e) {
      System.err.println("With this version of JJava, requests get its own answers alone: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static JupyterConnection find() throws ReflectiveOperationException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread instanceof Loop && thread.getName().startsWith("Shell")) {
        Object onClose = Internals.read(thread, "onCloseCb");
        ShellChannel channel = Internals.captured(onClose, ShellChannel.class);
        return (JupyterConnection) Internals.read(channel, "connection");
      }
    }
    return null;
  }
}
