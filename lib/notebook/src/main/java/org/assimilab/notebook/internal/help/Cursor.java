package org.assimilab.notebook.internal.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Works out from a cell's text what to ask JShell about the place of the cursor. */
final class Cursor {
  private static final Set<String> NO_CALLS =
      Set.of("", "if", "for", "while", "switch", "catch", "try", "synchronized", "return");
  private static final int MOST_CALLS_AROUND = 3;

  /**
   * Code that ends with a name, or with the bracket that opens a call.
   *
   * @param arguments how many the call has so far
   * @param closed whether it has its closing bracket
   */
  record Question(String code, int arguments, boolean closed) {
    boolean isCall() {
      return code.endsWith("(");
    }

    /** The names of the call and of those before it, as a, b and c for {@code a.b(x).c(}. */
    List<String> chain() {
      Cursor cursor = new Cursor(code, code.length());
      return isCall() ? cursor.chain(code.length() - 1) : List.of();
    }
  }

  private final Code cell;
  private final String masked;
  private final int at;

  Cursor(String text, int at) {
    cell = Code.of(text);
    masked = cell.masked();
    this.at = at;
  }

  /** For the name or the finished call that the cursor touches, the likeliest first. */
  List<Question> touched() {
    int end = endOfName(at);
    while (end > 0 && " .;".indexOf(masked.charAt(end - 1)) >= 0) {
      end--;
    }
    if (end > 0 && masked.charAt(end - 1) == ')') {
      int open = opening(end - 1);
      return isCall(open) ? List.of(call(open)) : List.of();
    }
    int start = startOfName(end);
    if (start == end || Character.isDigit(masked.charAt(start))) {
      return List.of();
    }
    String name = masked.substring(start, end);
    boolean called = masked.substring(end).stripLeading().startsWith("(");
    List<Question> questions = new ArrayList<>();
    if (called) {
      questions.add(call(masked.indexOf('(', end)));
    } else {
      String code = asBody(end);
      questions.add(new Question(code, 0, false));
      questions.add(new Question(code.replaceFirst("::(\\w+)$", ".$1") + "(", 0, false));
    }
    // Where a name is being declared, only a kernel that has run the cell knows it.
    if (!masked.substring(0, start).stripTrailing().endsWith(".")) {
      questions.add(new Question(called ? name + "(" : name, 0, false));
    }
    return questions;
  }

  /** For the calls among whose arguments the cursor stands, the innermost first. */
  List<Question> around() {
    List<Question> questions = new ArrayList<>();
    int open = opening(at);
    while (open >= 0 && questions.size() < MOST_CALLS_AROUND) {
      if (isCall(open)) {
        questions.add(call(open));
      }
      open = opening(open);
    }
    return questions;
  }

  private Question call(int open) {
    int commas = 0;
    int depth = 0;
    int end = open + 1;
    while (end < masked.length() && (depth += Code.opens(masked.charAt(end))) >= 0) {
      commas += depth == 0 && masked.charAt(end) == ',' ? 1 : 0;
      end++;
    }
    boolean closed = depth < 0;
    boolean empty = masked.substring(open + 1, end).isBlank();
    // In f(|), the user is about to write the arguments.
    boolean finished = closed && (at <= open || at > end);
    return new Question(asBody(open + 1), empty ? 0 : commas + 1, finished);
  }

  /**
   * The cell up to a place, as the body of a method, which is how JShell reads it. A body can
   * declare a method only in a class, so each method opens one that holds the rest of the cell.
   */
  private String asBody(int end) {
    StringBuilder body = new StringBuilder();
    List<Code> statements = cell.part(0, end).statements();
    for (int n = 0; n < statements.size(); n++) {
      Code statement = statements.get(n);
      boolean last = n == statements.size() - 1;
      int first = statement.masked().length() - statement.masked().stripLeading().length();
      String text = statement.text().substring(first);
      if (text.startsWith("import ")) {
        body.append(last ? text.replaceFirst("import\\s+(static\\s)?", "") : "");
      } else if (statement.isMethod()) {
        body.append("class $" + n + " { " + text + (last ? "" : "\n void $() {\n"));
      } else {
        body.append(text.replaceFirst("^((public|private|static)\\s+)+", "") + (last ? "" : "\n"));
      }
    }
    return body.toString();
  }

  private List<String> chain(int end) {
    int start = startOfName(end);
    List<String> names = new ArrayList<>();
    String before = masked.substring(0, start).stripTrailing();
    if (before.endsWith(".")) {
      before = before.substring(0, before.length() - 1).stripTrailing();
      int last = before.length();
      names.addAll(chain(before.endsWith(")") ? Math.max(0, opening(last - 1)) : last));
    }
    names.add(masked.substring(start, end));
    return names;
  }

  /** The place of the bracket that is open at {@code place}, or -1. */
  private int opening(int place) {
    int depth = 0;
    int open = place - 1;
    while (open >= 0 && (depth += Code.opens(masked.charAt(open))) <= 0) {
      open--;
    }
    return open;
  }

  private boolean isCall(int open) {
    if (open < 0 || masked.charAt(open) != '(') {
      return false;
    }
    String before = masked.substring(0, open).stripTrailing();
    return before.endsWith(">") && !before.endsWith("->")
        || !NO_CALLS.contains(before.substring(startOfName(before.length())));
  }

  private int startOfName(int end) {
    int start = end;
    while (start > 0 && Character.isJavaIdentifierPart(masked.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  private int endOfName(int start) {
    int end = start;
    while (end < masked.length() && Character.isJavaIdentifierPart(masked.charAt(end))) {
      end++;
    }
    return end;
  }
}
