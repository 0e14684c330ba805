package org.assimilab.notebook.internal.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.UnresolvedReferenceException;

/**
 * Why a cell did not finish, in the parts of an error in Jupyter's protocol.
 *
 * @param lines what the notebook shows, with a terminal's codes for colour
 */
public record Failure(String name, String summary, List<String> lines) {
  private static final int MOST_COMPLAINTS = 3;
  private static final int WIDEST_LINE = 160;
  private static final String COMPILING = "CompilationException";
  private static final String INCOMPLETE = "IncompleteSourceException";

  /** The stop button was pressed. */
  public static Failure stopped() {
    String said = "Evaluation interrupted.";
    return new Failure(
        "EvaluationInterruptedException", said, List.of(red(said) + " The variables are kept."));
  }

  /** Something was thrown outside the cell's own code. */
  public static Failure thrown(Throwable thrown) {
    return thrown(thrown, id -> "");
  }

  /** The cell ran, but its value could not be drawn or turned into text. */
  public static Failure ofShowing(Throwable thrown) {
    Failure failure = thrown(thrown);
    failure.lines.add(
        bold(
            "The cell has run, but its value cannot be shown."
                + (thrown instanceof StackOverflowError ? " Does it contain itself?" : "")));
    return failure;
  }

  /**
   * JJava threw this as it evaluated a cell.
   *
   * @param latest what became of the last snippet, or null if there was none
   */
  public static Failure ofCell(Throwable thrown, String source, SnippetEvent latest, JShell shell) {
    String kind = thrown.getClass().getSimpleName();
    if (kind.equals(INCOMPLETE)) {
      return incomplete(source, thrown.getMessage());
    }
    if (kind.equals(COMPILING) && latest != null) {
      return refused(source, latest.snippet(), shell);
    }
    Function<String, String> sources =
        id ->
            shell
                .snippets()
                .filter(s -> s.id().equals(id))
                .map(Snippet::source)
                .findAny()
                .orElse("");
    if (thrown.getCause() instanceof UnresolvedReferenceException unresolved) {
      List<String> unknown = shell.unresolvedDependencies(unresolved.getSnippet()).toList();
      String said =
          unresolved.getSnippet().name()
              + " cannot run"
              + (unknown.isEmpty() ? "." : " without the " + String.join(", the ", unknown) + ".");
      return headed("UnresolvedReferenceException", said, said, Trace.below(unresolved, sources));
    }
    return thrown(thrown.getCause() instanceof JShellException inCell ? inCell : thrown, sources);
  }

  private static Failure thrown(Throwable thrown, Function<String, String> sources) {
    return headed(
        Trace.className(thrown).replaceFirst(".*\\.", ""),
        Trace.message(thrown),
        Trace.headline(thrown),
        Trace.below(thrown, sources));
  }

  private static Failure headed(String name, String summary, String headline, List<String> below) {
    List<String> lines = new ArrayList<>(below);
    lines.add(0, red(headline));
    return new Failure(name, summary, lines);
  }

  private static Failure incomplete(String source, String rest) {
    String said = "Incomplete input";
    int start = Math.max(0, source.lastIndexOf(rest));
    String code = Source.bare(source);
    Optional<Brackets.Slip> slip = Brackets.slip(source);
    for (int at = start; slip.isEmpty() && at < code.length(); at = Source.lineEnd(code, at) + 1) {
      int line = at;
      slip = Habits.advice(Source.line(code, at)).map(advice -> new Brackets.Slip(line, advice));
    }
    String unfinished =
        code.substring(start).isBlank()
            ? "This comment never ends. Close it with */."
            : "The cell ends in the middle of this statement. Finish it, or remove it.";
    return at(INCOMPLETE, said, source, slip.orElse(new Brackets.Slip(start, unfinished)));
  }

  private static Failure at(String name, String said, String source, Brackets.Slip slip) {
    List<String> lines = new ArrayList<>(quote(source, slip.at(), 0));
    lines.add(red(said));
    lines.add(bold(slip.advice()));
    return new Failure(name, said + ". " + slip.advice(), lines);
  }

  private static Failure refused(String cell, Snippet snippet, JShell shell) {
    List<Diag> complaints = shell.diagnostics(snippet).filter(Diag::isError).toList();
    if (complaints.isEmpty()) {
      String said = "Java cannot compile this.";
      return headed(COMPILING, said, said, snippet.source().lines().toList());
    }
    // After a slip of syntax, the compiler's further complaints are only its echoes.
    boolean syntax = Complaints.isOfSyntax(complaints.get(0));
    Optional<Brackets.Slip> slip = Brackets.slip(cell);
    if (slip.isPresent() && !complaints.get(0).getCode().contains("unclosed")) {
      return at(COMPILING, said(complaints.get(0)), cell, slip.get());
    }
    String source = snippet.source();
    int start = cell.indexOf(source.replaceFirst(";$", ""));
    int linesAbove = start < 0 ? 0 : Source.lineNumber(cell, start) - 1;
    List<String> lines = new ArrayList<>();
    for (Diag complaint : complaints.stream().limit(syntax ? 1 : MOST_COMPLAINTS).toList()) {
      int at = (int) Math.max(0, Math.min(source.length(), complaint.getPosition()));
      lines.addAll(quote(source, at, linesAbove));
      lines.add(red(said(complaint)));
      Complaints.advice(complaint, source, at).map(Failure::bold).ifPresent(lines::add);
      lines.add("");
    }
    return new Failure(COMPILING, said(complaints.get(0)), lines.subList(0, lines.size() - 1));
  }

  private static String said(Diag complaint) {
    return Trace.plain(complaint.getMessage(Locale.ROOT)).replaceAll("\\n\\s*location:.*", "");
  }

  /** A line with its number, and a mark below a position in it. */
  private static List<String> quote(String source, int at, int linesAbove) {
    int from = Math.max(Source.lineStart(source, at), at - WIDEST_LINE / 2);
    int to = Math.min(Source.lineEnd(source, at), from + WIDEST_LINE);
    String label = "Line " + (linesAbove + Source.lineNumber(source, at)) + ": ";
    return List.of(
        label + source.substring(from, to).replace('\t', ' '),
        " ".repeat(label.length() + at - from) + red("^"));
  }

  private static String red(String text) {
    return "\u001b[1;31m" + text + "\u001b[0m";
  }

  private static String bold(String text) {
    return "\u001b[1m" + text + "\u001b[0m";
  }
}
