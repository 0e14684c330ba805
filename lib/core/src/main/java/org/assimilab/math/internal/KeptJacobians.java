package org.assimilab.math.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lets many products at one point share a Jacobian. An operator's {@code tangent} and {@code
 * addAdjoint} are given only the point, and may be reached through any wrappers. So a caller that
 * will repeat them makes one of these, and makes its calls {@link #during} it. It serves one
 * thread.
 */
public final class KeptJacobians {
  private static final ThreadLocal<KeptJacobians> ENTERED = new ThreadLocal<>();

  private final List<Kept> kept = new ArrayList<>();

  private static final class Kept {
    Object owner;
    Jacobian jacobian;
    Object held;
    double[] point = {};
    boolean current;
  }

  /**
   * The Jacobian of an owner's function at a point: the kept one, if this thread has entered a
   * keeper that holds it.
   */
  public static Jacobian at(double[] point, Object owner, Supplier<Differences> differences) {
    KeptJacobians entered = ENTERED.get();
    Kept one = (entered == null ? new KeptJacobians() : entered).of(owner, point, differences);
    if (!one.current || !Arrays.equals(one.point, point)) {
      one.current = false;
      one.jacobian.takeAt(point);
      System.arraycopy(point, 0, one.point, 0, point.length);
      one.current = true;
    }
    return one.jacobian;
  }

  /**
   * For an owner that linearises itself: what it holds in the keeper that this thread has entered,
   * or null if there is none.
   */
  public static <O, T> T held(O owner, Function<O, T> maker, Class<T> type) {
    KeptJacobians entered = ENTERED.get();
    if (entered == null) {
      return null;
    }
    Kept one = entered.find(owner, 0);
    if (one == null) {
      one = new Kept();
      one.owner = owner;
      one.held = maker.apply(owner);
      entered.kept.add(one);
    }
    one.current = true;
    return type.cast(one.held);
  }

  private Kept find(Object owner, int size) {
    for (Kept one : kept) {
      if (one.owner == owner && one.point.length == size) {
        return one;
      }
    }
    return null;
  }

  private Kept of(Object owner, double[] point, Supplier<Differences> differences) {
    Kept known = find(owner, point.length);
    if (known != null) {
      return known;
    }
    Kept added = new Kept();
    added.owner = owner;
    added.jacobian = differences.get().jacobian();
    added.point = new double[point.length];
    kept.add(added);
    return added;
  }

  /** Has each Jacobian taken afresh when next asked for, and drops those unused since last time. */
  public void expire() {
    kept.removeIf(one -> !one.current);
    kept.forEach(one -> one.current = false);
  }

  /** Does some work on this thread, and keeps the Jacobians that it asks for. */
  public void during(Runnable work) {
    KeptJacobians outer = ENTERED.get();
    ENTERED.set(this);
    try {
      work.run();
    } finally {
      ENTERED.set(outer);
    }
  }
}
