package org.assimilab.model.internal;

/** Which members of an ensemble a call has got, so that a message names the right one. */
public final class MemberNumbers {
  private static final ThreadLocal<Integer> FIRST = ThreadLocal.withInitial(() -> 0);

  private MemberNumbers() {}

  /** The number, in the whole ensemble, of row 0 of what this thread is advancing. */
  public static int first() {
    return FIRST.get();
  }

  /** Does work on the members from this row on. */
  public static void from(int row, Runnable work) {
    int outer = FIRST.get();
    FIRST.set(outer + row);
    try {
      work.run();
    } finally {
      FIRST.set(outer);
    }
  }
}
