package org.assimilab.progress;

/** Ends a computation whose thread was interrupted, as the notebook's stop button does. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, without a stack trace: being stopped is no fault. */
  public StoppedException() {
    super("Stopped before the work was finished.", null, false, false);
  }
}
