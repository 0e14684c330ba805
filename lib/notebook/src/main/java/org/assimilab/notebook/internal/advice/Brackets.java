package org.assimilab.notebook.internal.advice;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Finds the bracket that lacks its partner. The compiler notices only much later, if at all. */
final class Brackets {
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  /** What to change, and where in the cell. */
  record Slip(int at, String advice) {}

  private Brackets() {}

  static Optional<Slip> slip(String source) {
    String code = Source.bare(source);
    Deque<Integer> open = new ArrayDeque<>();
    // Any } closes the nearest {, so only indentation tells which of them was forgotten.
    int overtaken = -1;
    int early = -1;
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (OPENING.indexOf(c) >= 0) {
        open.push(at);
      } else if (CLOSING.indexOf(c) >= 0) {
        char partner = OPENING.charAt(CLOSING.indexOf(c));
        if (open.stream().noneMatch(opened -> code.charAt(opened) == partner)) {
          return Optional.of(unopened(code, c == '}' && early >= 0 ? early : at));
        }
        int opened = open.pop();
        if (code.charAt(opened) != partner) {
          return Optional.of(unclosed(code, opened));
        }
        if (c == '}' && opened < Source.lineStart(code, at)) {
          int depth = indent(code, opened);
          int next =
              code.length() - code.substring(Source.lineEnd(code, at)).stripLeading().length();
          boolean goesOn = next < code.length() && indent(code, next) > depth;
          overtaken = overtaken < 0 && indent(code, at) < depth ? opened : overtaken;
          early = early < 0 && goesOn && indent(code, at) > depth ? at : early;
        }
      }
    }
    if (open.isEmpty()) {
      return Optional.empty();
    }
    boolean brace = code.charAt(open.peek()) == '{';
    return Optional.of(unclosed(code, brace && overtaken >= 0 ? overtaken : open.peek()));
  }

  private static Slip unopened(String code, int at) {
    char c = code.charAt(at);
    return new Slip(
        at,
        "This %s closes nothing. Remove it, or add the %s that is missing before it."
            .formatted(c, OPENING.charAt(CLOSING.indexOf(c))));
  }

  private static Slip unclosed(String code, int at) {
    char c = code.charAt(at);
    return new Slip(
        at,
        c == '{'
            ? "This { is never closed. Add a closing brace } " + endOfBlock(code, at) + "."
            : "This %s is never closed. Add a %s where it should end."
                .formatted(c, CLOSING.charAt(OPENING.indexOf(c))));
  }

  private static String endOfBlock(String code, int opened) {
    int at = Source.lineEnd(code, opened) + 1;
    while (at < code.length()) {
      if (!Source.line(code, at).isBlank() && indent(code, at) <= indent(code, opened)) {
        return "where its block ends, probably before line " + Source.lineNumber(code, at);
      }
      at = Source.lineEnd(code, at) + 1;
    }
    return "where its block ends";
  }

  private static int indent(String code, int at) {
    String line = Source.line(code, at);
    return line.length() - line.stripLeading().length();
  }
}
