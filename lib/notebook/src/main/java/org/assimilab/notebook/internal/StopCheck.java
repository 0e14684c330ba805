package org.assimilab.notebook.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import org.assimilab.progress.StoppedException;

/**
 * What every loop written in a cell calls on each turn. It is not for use by hand.
 *
 * <p>The call goes through a call site that does nothing until some thread is interrupted. The JIT
 * compiler removes such a call, so a user's loops keep their full speed.
 */
public final class StopCheck {
  private static final MethodHandle NOTHING =
      MethodHandles.empty(MethodType.methodType(void.class));
  private static final MethodHandle CHECK = findCheck();
  private static final MutableCallSite SITE = new MutableCallSite(NOTHING);
  private static final MethodHandle INVOKER = SITE.dynamicInvoker();

  private StopCheck() {}

  /** Throws {@link StoppedException} if checks are armed and this thread is interrupted. */
  public static void poll() throws Throwable {
    INVOKER.invokeExact();
  }

  /** Arms the checks if any of this thread's group is interrupted, and disarms them otherwise. */
  static void armIfNeeded() {
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    MethodHandle wanted = NOTHING;
    for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
      if (threads[i].isInterrupted()) {
        wanted = CHECK;
      }
    }
    if (SITE.getTarget() != wanted) {
      SITE.setTarget(wanted);
      MutableCallSite.syncAll(new MutableCallSite[] {SITE});
    }
  }

  // The flag stays set, so that an outer loop which catches the exception ends too.
  private static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new StoppedException();
    }
  }

  private static MethodHandle findCheck() {
    try {
      return MethodHandles.lookup().findStatic(StopCheck.class, "check", NOTHING.type());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
