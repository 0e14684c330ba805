package org.assimilab.notebook.internal.advice;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.Diag;

/** The remedies for what the compiler most often tells a beginner. */
final class Complaints {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "expected.*|illegal\\.(start|char).*|not\\.stmt|premature\\.eof|unclosed.*|malformed.*"
              + "|invalid\\.(hex|binary|meth\\.decl).*|else\\.without\\.if|.*not\\.expected"
              + "|array\\.dimension\\.missing|variable\\.not\\.allowed");
  private static final Pattern EXERCISE_CALL =
      Pattern.compile("\\b(hint|answer|check|yoursOrOurs|progress)\\(\\s*(\"?)(\\w*)");
  private static final Pattern SYMBOL = Pattern.compile("symbol:\\s*(.*)");

  private Complaints() {}

  static boolean isOfSyntax(Diag complaint) {
    return SYNTAX.matcher(code(complaint)).matches();
  }

  private static String code(Diag complaint) {
    return complaint.getCode().replace("compiler.err.", "");
  }

  /** For a complaint at a position in the source of a snippet. */
  static Optional<String> advice(Diag complaint, String source, int at) {
    String said = complaint.getMessage(Locale.ROOT);
    String line = Source.line(Source.bare(source), at);
    Optional<String> special =
        isOfSyntax(complaint) ? Habits.advice(line) : ofExercise(Source.line(source, at), said);
    return special.or(() -> Optional.ofNullable(general(code(complaint), said, line, source)));
  }

  private static Optional<String> ofExercise(String line, String said) {
    Matcher call = EXERCISE_CALL.matcher(line);
    if (!call.find()) {
      return Optional.empty();
    }
    String name = call.group(3);
    String right = call.group(1).equals("progress") ? "LAB" : name.toUpperCase(Locale.ROOT);
    boolean unknown = said.matches("(?s).*symbol:\\s*variable " + name + "\\b.*");
    boolean unfit = said.matches("(?s).*\\.exercise\\.(Exercise|Lab)\\b.*");
    if (unknown && name.equals(right)) {
      return Optional.of(
          "Check the spelling of %s against the lab's table, and run the lab's first cell."
              .formatted(name));
    }
    if (!unknown && (!unfit || (call.group(2).isEmpty() && name.matches("[A-Z_]+")))) {
      return Optional.empty();
    }
    return Optional.of(
        "Write the name in capitals and without quotes, as the lab's table has it: %s(%s%s)."
            .formatted(
                call.group(1),
                right.matches("[A-Z]\\w*") ? right : "NAME",
                call.group(1).equals("check") ? ", ..." : ""));
  }

  private static String general(String code, String said, String line, String source) {
    return switch (code) {
      case "expected" ->
          said.startsWith("';'") ? "End the statement with a semicolon (;) at the mark." : null;
      case "unclosed.str.lit" -> "End the text with a double quote, on the same line.";
      case "missing.ret.stmt" ->
          "Some way through the method ends without a result. Add a return at its end.";
      case "unreachable.stmt" ->
          "This line can never run. Remove the return above it, such as an old return todo();"
              + " or let the loop above it end.";
      case "var.might.not.have.been.initialized" ->
          "Give the variable a first value, as in double sum = 0;";
      case "already.defined" ->
          "The name is taken. To change that variable, leave out the type; else pick another name.";
      case "else.without.if" ->
          "Put the lines between if (...) and else in braces, with no ; before.";
      case "invalid.meth.decl.ret.type.req" ->
          "Put the type of the result before the method's name, such as double or void.";
      case "array.req.but.found" -> "Only an array takes [i]. A matrix or a list has get(...).";
      case "operator.cant.be.applied.1" -> ofOperator(said);
      case "prob.found.req" -> ofTypes(said, line);
      default -> code.startsWith("cant.resolve") ? ofName(said, source) : null;
    };
  }

  private static String ofOperator(String said) {
    if (said.contains("'^'")) {
      return "In Java ^ is not a power. Write Math.pow(x, 2), or x * x.";
    }
    if (said.contains("SimpleMatrix")) {
      return "Matrices have methods in the place of operators: plus, minus, mult and scale.";
    }
    if (said.contains("[]")) {
      return "Java has no arithmetic on whole arrays. Write a loop over their elements.";
    }
    return said.matches("(?s).*'[<>]=?'.*boolean.*")
        ? "For a < x < b, write a < x && x < b."
        : null;
  }

  private static String ofTypes(String said, String line) {
    if (said.matches("(?s).*lossy conversion from \\w+ to int.*")) {
      return "An int holds only whole numbers. Use a double, or drop the fraction with (int).";
    }
    if (said.contains("converted to boolean") && line.matches(".*[^=!<>]=[^=].*")) {
      return "To compare, write ==. A single = assigns.";
    }
    if (said.contains("unexpected return value")) {
      return "This method is void and returns nothing. Put its result into the array it is given.";
    }
    if (said.matches("(?s).*(double\\[] cannot be .* double|double cannot be .* double\\[])\\s*")) {
      return "One is a number and the other a whole array. Is an index [i] missing, or too many?";
    }
    return null;
  }

  private static String ofName(String said, String source) {
    Matcher symbol = SYMBOL.matcher(said);
    if (!symbol.find()) {
      return null;
    }
    if (said.matches("(?s).*location:.*\\[]\\s*")) {
      return "An array has a.length, without brackets, and a.clone(). For the rest, write a loop.";
    }
    boolean member = said.matches("(?s).*location:\\s*(variable|(class|interface) \\w+\\.).*");
    return member && !said.contains("REPL.")
        ? "Check the spelling. Press Tab after the dot to see what there is."
        : UnknownNames.remedy(symbol.group(1).strip(), source);
  }
}
