package org.assimilab.internal;

import java.util.function.Consumer;

/** Who listens to the notes of the job on this thread. Parallel jobs inherit their caller's. */
public final class JobNotes {
  private static final ThreadLocal<Consumer<String>> LISTENER = new ThreadLocal<>();

  private JobNotes() {}

  /** Null if nobody listens. */
  public static Consumer<String> listener() {
    return LISTENER.get();
  }

  /** The listener may be called from several threads, and may be null. */
  public static void listen(Consumer<String> listener) {
    LISTENER.set(listener);
  }
}
