package org.assimilab.notebook.exercise;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.assimilab.notebook.internal.Message;

/** Speaks up while a check takes so long that the student's code may never end. */
final class Patience {
  private static final int SECONDS = 4;

  private final String id = UUID.randomUUID().toString();
  private boolean shown;
  private boolean over;

  static Patience with(Exercise<?> exercise) {
    Patience patience = new Patience();
    CompletableFuture.delayedExecutor(SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> patience.runOut(exercise));
    return patience;
  }

  private synchronized void runOut(Exercise<?> exercise) {
    if (!over) {
      shown = true;
      Message.warning(
              ("The check of exercise %d is still running. A loop in your code may never end: is"
                      + " an i++ missing? Press the stop button (■) above the notebook.")
                  .formatted(exercise.number()))
          .showAs(id);
    }
  }

  synchronized void end() {
    if (shown && !over) {
      new Message("", Map.of()).replace(id);
    }
    over = true;
  }
}
