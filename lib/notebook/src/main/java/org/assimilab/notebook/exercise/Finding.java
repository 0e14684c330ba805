package org.assimilab.notebook.exercise;

/** What a check found: a sentence for the student, and the call that shows it, if there is one. */
record Finding(State state, String message, String evidence) {
  static final Finding UNTRIED = new Finding(State.NOT_DONE, "", "");
  static final Finding UNFINISHED =
      new Finding(
          State.WRONG,
          "The check did not come to its end. If you had to stop it, look for a loop that never"
              + " ends: each turn must change what its condition tests, as i++ does.",
          "");

  /** How far an exercise has come. */
  enum State {
    NOT_DONE("not done", "not done yet", "#666666"),
    WRONG("wrong", "not right yet", "#b2182b"),
    PASSED("passed", "passed", "#00704f");

    final String recorded;
    final String shown;
    final String colour;

    State(String recorded, String shown, String colour) {
      this.recorded = recorded;
      this.shown = shown;
      this.colour = colour;
    }
  }

  /** Ends a check early with a finding. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Finding finding;

    Fault(State state, String message, String evidence) {
      super(message, null, false, false);
      finding = new Finding(state, message, evidence);
    }
  }
}
