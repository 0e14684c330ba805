package org.assimilab.notebook.internal;

import java.util.concurrent.ThreadFactory;

/** Background threads that never keep the kernel alive. */
public final class Daemons {
  private Daemons() {}

  /** Makes threads of this name. */
  public static ThreadFactory named(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
