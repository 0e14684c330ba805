package org.assimilab.model.internal;

import java.lang.invoke.MethodHandles;
import org.assimilab.model.Trajectory;

/**
 * Lets the library make and read a {@link Trajectory} without copying its states. Whoever uses this
 * must never change the arrays, nor let them reach a user's code.
 */
public final class SharedStates {
  /** What only {@link Trajectory} itself can do. */
  public interface Access {
    /** A trajectory of these very arrays. */
    Trajectory wrap(double[] times, double[][] states);

    /** The trajectory's own arrays. */
    double[][] statesOf(Trajectory trajectory);
  }

  private static Access access;

  private SharedStates() {}

  /** Called once, as the class {@link Trajectory} is initialised. */
  public static void install(Access granted) {
    access = granted;
  }

  /** A trajectory of these very states, which nobody else may change any more. */
  public static Trajectory wrap(double[] times, double[][] states) {
    try {
      // No trajectory may have been made yet, and then nothing is installed.
      MethodHandles.lookup().ensureInitialized(Trajectory.class);
    } catch (IllegalAccessException e) {
      throw new AssertionError("Trajectory is public.", e);
    }
    return access.wrap(times, states);
  }

  /** The trajectory's own states, one a row. Only read them. */
  public static double[][] of(Trajectory trajectory) {
    return access.statesOf(trajectory);
  }
}
