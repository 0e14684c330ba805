package org.assimilab.experiment;

import java.util.function.Supplier;
import org.assimilab.internal.code.Parcel;

/**
 * One trial of a parcel, as an executor runs it.
 *
 * @param name tells this parcel from others
 */
record Shipped(String name, Supplier<byte[]> parcel, int index) implements Trial {
  // An executor keeps the last parcel open, so that its code is compiled only once.
  private static String openName;
  private static Parcel open;

  @Override
  public Row run() {
    Parcel opened = opened();
    try {
      return Placement.runHere((Trial) opened.trial(index));
    } finally {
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
