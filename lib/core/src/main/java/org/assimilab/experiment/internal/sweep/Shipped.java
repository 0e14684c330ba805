package org.assimilab.experiment.internal.sweep;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Trial;
import org.assimilab.internal.code.Parcel;

/**
 * One trial of a parcel, as an executor runs it.
 *
 * @param name tells this parcel from others
 */
public record Shipped(String name, Supplier<byte[]> parcel, int index) implements Trial {
  // An executor keeps the last parcel open, so that its code is compiled only once.
  private static String openName;
  private static Parcel open;

  private static final AtomicInteger RUNNING = new AtomicInteger();

  /** Whether this thread works for a trial that is on an executor, be it one of this JVM. */
  public static boolean isOnThisThread() {
    return RUNNING.get() > 0 && TrialWarnings.isInTrial();
  }

  @Override
  public Row run() {
    Parcel opened = opened();
    RUNNING.incrementAndGet();
    try {
      return Placement.runHere((Trial) opened.trial(index));
    } finally {
      RUNNING.decrementAndGet();
      opened.requireUnchangedBy(index);
    }
  }

  private Parcel opened() {
    synchronized (Shipped.class) {
      if (!name.equals(openName)) {
        open = Parcel.open(parcel.get(), Thread.currentThread().getContextClassLoader());
        openName = name;
      }
      return open;
    }
  }
}
