package org.assimilab.model.internal;

import java.util.function.Supplier;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;

/**
 * Lets the run on this thread send its ensembles away. A wrapper around the model could not, since
 * methods know some models by their class.
 */
public final class Elsewhere {
  /** Where a run sends its ensembles. */
  public interface Destination {
    /** A stepper without noise, which falls back on one from {@code here}. */
    Stepper stepper(Model model, Supplier<Stepper> here);
  }

  private static final ThreadLocal<Destination> CURRENT = new ThreadLocal<>();

  private Elsewhere() {}

  /** Whether the present run has a destination. */
  public static boolean isWanted() {
    return CURRENT.get() != null;
  }

  /** The stepper from {@code here}, unless the present run has a destination. */
  public static Stepper or(Model model, Supplier<Stepper> here) {
    Destination destination = CURRENT.get();
    return destination == null ? here.get() : destination.stepper(model, here);
  }

  /** Does a run with this destination; null for none. */
  public static <T> T during(Destination destination, Supplier<T> run) {
    Destination outer = CURRENT.get();
    CURRENT.set(destination);
    try {
      return run.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
