package org.assimilab.progress;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What a run must close when it ends, however it ends: processes, files and native memory. A run is
 * an assimilation, a trial, or one call such as {@code trajectory}; the innermost one counts.
 */
public final class Resources {
  private static final ThreadLocal<Resources> CURRENT = new ThreadLocal<>();

  private final List<AutoCloseable> open = new ArrayList<>();

  /** Shared with the runs around this one. */
  private final Map<Object, Object> fixed;

  private Resources(Resources outer) {
    fixed = outer == null ? new ConcurrentHashMap<>() : outer.fixed;
  }

  /**
   * A value that stays the same until the outermost run ends, such as the text of a file. Outside
   * any run it is made anew.
   */
  public static <T> T fixed(Object key, Class<T> type, Supplier<T> maker) {
    Resources run = CURRENT.get();
    return run == null ? maker.get() : type.cast(run.fixed.computeIfAbsent(key, k -> maker.get()));
  }

  /** Has the present run close this. Outside any run it returns false, and the caller must. */
  public static boolean hold(AutoCloseable resource) {
    Resources run = CURRENT.get();
    if (run == null) {
      return false;
    }
    synchronized (run.open) {
      if (run.open.stream().noneMatch(known -> known == resource)) {
        run.open.add(resource);
      }
    }
    return true;
  }

  /** Returns its argument, after {@link #hold holding} it if it can be closed. */
  public static <T> T held(T part) {
    if (part instanceof AutoCloseable resource) {
      hold(resource);
    }
    return part;
  }

  /** Does some work as a run of its own, and then closes what that holds, the latest first. */
  public static <T> T during(Supplier<T> work) {
    Resources outer = CURRENT.get();
    Resources run = new Resources(outer);
    CURRENT.set(run);
    Throwable failure = null;
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    } finally {
      CURRENT.set(outer);
      run.close(failure);
    }
  }

  /**
   * Makes something that is replaced many times in a run. What that work holds is left out of the
   * run, and closed by what this returns.
   */
  public static Runnable apart(Runnable making) {
    Resources outer = CURRENT.get();
    Resources own = new Resources(outer);
    CURRENT.set(own);
    try {
      making.run();
    } catch (RuntimeException | Error e) {
      own.close(e);
      throw e;
    } finally {
      CURRENT.set(outer);
    }
    return () -> own.close(null);
  }

  private void close(Throwable failure) {
    IllegalStateException own = null;
    for (int k = open.size() - 1; k >= 0; k--) {
      try {
        open.get(k).close();
      } catch (Exception e) {
        if (failure != null || own != null) {
          (own == null ? failure : own).addSuppressed(e);
        } else {
          own = new IllegalStateException("What the run held could not be closed: " + e, e);
        }
      }
    }
    open.clear();
    if (own != null) {
      throw own;
    }
  }

  /** Null outside any run. */
  static Resources current() {
    return CURRENT.get();
  }

  /** Lets a worker's thread hold things for the run that gave it the job. */
  static void join(Resources run) {
    CURRENT.set(run);
  }
}
