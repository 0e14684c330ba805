package org.assimilab.notebook.internal;

import java.util.concurrent.ThreadFactory;

/** Background threads that never keep the kernel alive. */
final class Daemons {
  private Daemons() {}

  static ThreadFactory named(String name) {
    return work -> {
      Thread thread = new Thread(work, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
