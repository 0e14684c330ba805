package org.assimilab.notebook.exercise;

/** What a student calls. Every notebook has these functions imported. */
public final class Exercises {
  private Exercises() {}

  /**
   * Stands for code that is still to be written, of any type. A check that reaches it reports the
   * exercise as not done yet; anywhere else it is an error.
   */
  public static <T> T todo() {
    throw new NotWritten();
  }

  /** Tries the code on several inputs and shows what it found. The latest check counts. */
  public static <F> void check(Exercise<F> exercise, F code) {
    Marks.OF_KERNEL.check(exercise, code);
  }

  /** Shows the exercise's first hint. */
  public static void hint(Exercise<?> exercise) {
    hint(exercise, 1);
  }

  /** Shows a hint, counted from 1. Later ones give more away. */
  public static void hint(Exercise<?> exercise, int number) {
    Notices.hint(exercise, number).show();
  }

  /** Shows code that passes the check, and why it is right. */
  public static void answer(Exercise<?> exercise) {
    Notices.answer(exercise).show();
  }

  /** Shows the state of each of the lab's exercises, in a table that follows later checks. */
  public static void progress(Lab lab) {
    Marks.OF_KERNEL.showTable(lab);
  }

  /**
   * The student's code if it has passed its check, and else the lab's own, so that later cells work
   * either way. A line under the cell says which it is.
   */
  public static <F> F yoursOrOurs(Exercise<F> exercise) {
    Notices.whose(exercise).show();
    return exercise.working();
  }
}
