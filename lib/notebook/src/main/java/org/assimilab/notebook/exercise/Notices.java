package org.assimilab.notebook.exercise;

import java.util.List;
import java.util.Map;
import org.assimilab.internal.Text;
import org.assimilab.notebook.exercise.Finding.State;
import org.assimilab.notebook.internal.Html;
import org.assimilab.notebook.internal.Message;

/** What students see of their exercises, and the record beside it that the grader reads. */
final class Notices {
  private static final String RECORD_TYPE = "application/vnd.assimilab.exercises.v1+json";

  private Notices() {}

  static Message finding(Exercise<?> exercise, Finding finding) {
    State state = finding.state();
    String evidence = finding.evidence().strip();
    String help =
        state == State.PASSED
            ? Text.format("To compare with ours, run answer(%s) in a new cell.", exercise.name())
            : Text.format("Stuck? Run hint(%1$s) or answer(%1$s) in a new cell.", exercise.name());
    String html =
        Text.format(
            "<div style=\"border-left:4px solid %s;padding:0.3em 0.8em;line-height:1.6\">"
                + "<b>%s</b> &nbsp;%s<br>%s%s<div style=\"opacity:0.75\"><small>%s</small></div></div>",
            state.colour,
            Html.inert(exercise.toString()),
            badge(state),
            Html.inert(finding.message()),
            evidence.isEmpty()
                ? ""
                : "<pre style=\"margin:0.4em 0;white-space:pre-wrap\">"
                    + Html.escape(evidence)
                    + "</pre>",
            Html.inert(help));
    String text =
        Text.format(
            "%s (%s)\n%s\n%s%s",
            exercise,
            state.shown,
            finding.message(),
            evidence.isEmpty() ? "" : evidence + "\n",
            help);
    return recorded(text, html, exercise.lab());
  }

  /** For a check that ran by itself, under the cell that has changed its result. */
  static Message findingAgain(Exercise<?> exercise, Finding finding) {
    String why = "This exercise uses what you have just changed, so it was checked again. ";
    return finding(
        exercise, new Finding(finding.state(), why + finding.message(), finding.evidence()));
  }

  static Message progress(Lab lab) {
    List<Exercise<?>> all = lab.exercises();
    long passed = all.stream().filter(exercise -> exercise.state() == State.PASSED).count();
    String tally = Text.format("Lab %s: %d of %d passed", lab, passed, all.size());
    StringBuilder text = new StringBuilder(tally);
    StringBuilder html = new StringBuilder("<b>" + Html.inert(tally) + "</b>");
    html.append("<table style=\"margin-left:0\">");
    for (Exercise<?> exercise : all) {
      text.append(Text.format("\n%s (%s)", exercise, exercise.state().shown));
      html.append("<tr>");
      for (String cell :
          List.of(
              Html.inert(exercise.toString()),
              "<code>" + Html.escape(exercise.name()) + "</code>",
              badge(exercise.state()))) {
        html.append("<td style=\"text-align:left\">").append(cell).append("</td>");
      }
      html.append("</tr>");
    }
    return recorded(text.toString(), html + "</table>", lab);
  }

  static Message hint(Exercise<?> exercise, int number) {
    List<String> hints = exercise.section().hints();
    String answer = "`answer(" + exercise.name() + ")`";
    if (number < 1 || number > hints.size()) {
      return markdown(
          Text.format(
              "There is no hint %d: this exercise has %d. After them comes %s.",
              number, hints.size(), answer));
    }
    return markdown(
        Text.format(
            "**Hint %d of %d.** %s\n\nStill stuck? Run %s.",
            number,
            hints.size(),
            hints.get(number - 1),
            number < hints.size()
                ? "`hint(" + exercise.name() + ", " + (number + 1) + ")`"
                : answer));
  }

  static Message answer(Exercise<?> exercise) {
    return markdown(
        Text.format(
            "**An answer to exercise %d.** To try it, put it in place of your code above the line"
                + " `check(%s, ...)`.\n\n%s",
            exercise.number(), exercise.name(), exercise.section().answer()));
  }

  static Message whose(Exercise<?> exercise) {
    String text =
        Text.format(
            exercise.state() == State.PASSED
                ? "This uses your code from exercise %d."
                : "This uses our code for exercise %d. Once yours has passed, run this cell again.",
            exercise.number());
    return new Message(text, Map.of("text/html", "<small><i>" + text + "</i></small>"));
  }

  private static Message markdown(String text) {
    return new Message(text, Map.of("text/markdown", text));
  }

  private static String badge(State state) {
    return Text.format(
        "<span style=\"background-color:%s;color:white;padding:2px 8px;border-radius:9px;"
            + "white-space:nowrap\">%s</span>",
        state.colour, state.shown);
  }

  /** Every record lists the whole lab, so an exercise whose cell was deleted still counts. */
  private static Message recorded(String text, String html, Lab lab) {
    List<List<String>> states =
        lab.exercises().stream().map(e -> List.of(e.name(), e.state().recorded)).toList();
    return new Message(
        text,
        Map.of("text/html", html, RECORD_TYPE, Map.of("lab", lab.toString(), "exercises", states)));
  }
}
