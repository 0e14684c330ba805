package org.assimilab.notebook.exercise;

/** Thrown where a student's code still says {@code todo()}. */
final class NotWritten extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotWritten() {
    super("This code still has a todo() in it: finish its exercise first.");
  }

  /** The method that called {@code todo()}, or an empty name if a lambda did. */
  String method() {
    StackTraceElement[] trace = getStackTrace();
    return trace.length < 2 || trace[1].getMethodName().contains("$")
        ? ""
        : trace[1].getMethodName();
  }
}
