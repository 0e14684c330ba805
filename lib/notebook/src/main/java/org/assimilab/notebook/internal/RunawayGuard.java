package org.assimilab.notebook.internal;

import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.assimilab.notebook.internal.cell.CellRunner;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/**
 * The kernel extension that takes charge of running cells, and ends what would otherwise take a
 * core for ever.
 *
 * <p>JJava's stop button only sets the thread's flag and gives up on the cell, so a cell's own
 * {@code while (true)} would spin on unseen. Nor does JJava notice that Jupyter was killed.
 */
public final class RunawayGuard implements Extension {
  private static final long MILLIS_BETWEEN_LOOKS = 100;

  /** Called by the kernel, which finds this class as a service. */
  public RunawayGuard() {}

  @Override
  public void install(BaseKernel kernel) {
    if (System.getenv("JPY_PARENT_PID") != null) {
      ProcessHandle.current().parent().ifPresent(p -> p.onExit().thenRun(() -> System.exit(1)));
    }
    try {
      Connection.whenMade(new CellRunner(kernel)::serve);
    } catch (ReflectiveOperationException e) {
      System.err.println("With this version of JJava, a cell's own loops cannot be stopped: " + e);
      return;
    }
    Executors.newSingleThreadScheduledExecutor(Daemons.named("assimilab-stop-watch"))
        .scheduleWithFixedDelay(
            StopCheck::armIfNeeded, 0, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
  }
}
