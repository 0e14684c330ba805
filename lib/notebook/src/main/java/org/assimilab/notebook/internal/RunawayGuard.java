package org.assimilab.notebook.internal;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/**
 * The kernel extension that ends what would otherwise take a core for ever.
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
    var watchers = Daemons.named("assimilab-stop-watch");
    watchers.newThread(QueuedCells::installOnceConnected).start();
    try {
      rewriteCellsOf(kernel);
    } catch (ReflectiveOperationException e) {
      System.err.println("With this version of JJava, a cell's own loops cannot be stopped: " + e);
      return;
    }
    Executors.newSingleThreadScheduledExecutor(watchers)
        .scheduleWithFixedDelay(
            StopCheck::armIfNeeded, 0, MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
  }

  // JJava has no hook for a cell's bytecode, but passes all of it through one map.
  private static void rewriteCellsOf(BaseKernel kernel) throws ReflectiveOperationException {
    Object loader = Internals.read(Internals.read(kernel, "evaluator"), "loaderDelegate");
    Field classes = Internals.field(loader, "declaredClasses");
    var rewriting = new RewritingMap();
    ((Map<?, ?>) classes.get(loader))
        .forEach((name, classFile) -> rewriting.put((String) name, (byte[]) classFile));
    classes.set(loader, rewriting);
  }

  private static final class RewritingMap extends ConcurrentHashMap<String, byte[]> {
    private static final long serialVersionUID = 1;

    @Override
    public byte[] put(String name, byte[] classFile) {
      return super.put(name, LoopRewriter.rewrite(classFile));
    }
  }
}
