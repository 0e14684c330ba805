package org.assimilab.bridge.internal.python;

/** A request that failed. */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  enum Kind {
    RAISED,
    MISUSED,
    NOT_FINITE,
    CRASHED,
    HUNG
  }

  final Kind kind;

  /** The last that is known to have begun, counted from the request's first. */
  final int step;

  /** The row at fault; -1 if that is not known, and -2 if no row has been looked at yet. */
  final int row;

  /** The end of what the process has printed. */
  final String log;

  Fault(Kind kind, String words, int step, int row, String log) {
    super(words, null, false, false);
    this.kind = kind;
    this.step = step;
    this.row = row;
    this.log = log;
  }

  boolean endedTheProcess() {
    return kind == Kind.CRASHED || kind == Kind.HUNG;
  }
}
