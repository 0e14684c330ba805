package org.assimilab.notebook.internal.advice;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What people write from habit of mathematics or Python, and how Java has it. The rules are tried
 * only on a line that the compiler has refused, so they need not tell it from all valid Java.
 */
final class Habits {
  private record Rule(Pattern pattern, String advice) {}

  private static final String NUMBER = "(?<![\\w.])(\\d++(?:\\.\\d++)?+(?:[eE][-+]?\\d++)?+)";
  private static final String NO_LITERAL = "(?![dDfFL]\\b|(?<=\\b0)[xX]\\p{XDigit}+\\b|_\\d)";
  private static final String NO_KEYWORD = "(?!(?:instanceof|and|or|if|else|for|in)\\b)";
  private static final String PRODUCT = "Java needs a * in every product: write ";

  private static final List<Rule> RULES =
      List.of(
          rule("#", "A comment starts with //, not with #."),
          rule("[“”‘’]", "Type straight quotes (\") in the place of the curly ones."),
          rule(
              "[−–—×·÷≤≥≠²³√\\u00a0\\u200b]",
              "Java does not know the character '$0', which may come from copied text. Type the"
                  + " formula again with - * / <= >= and Math.sqrt."),
          rule(
              "^\\s*def\\s+(\\w+)",
              "A method states its types and has braces: double $1(double x) { return ...; }"),
          rule(
              "\\bfor\\b\\W*(\\w+)\\s+in\\s+range\\b",
              "Count like this: for (int $1 = 0; $1 < n; $1++) { ... }"),
          rule(
              "\\bfor\\b\\W*(\\w+)\\s+in\\s+(\\w+)",
              "Go through an array like this: for (double $1 : $2) { ... }"),
          rule("\\belif\\b", "Write else if (...) in the place of elif."),
          rule(
              "\\b(if|while)\\b(?:\\s*+[^(]|.*:\\s*$)",
              "A condition stands in round brackets, and a block in braces: $1 (x > 0) { ... }"),
          rule("\\belse\\s*:", "A block stands in braces: else { ... }"),
          rule("\\s(?:and|or)\\s|[(\\s]not\\s", "Write && for and, || for or, and ! for not."),
          rule("\\blambda\\s+(\\w+)\\s*:", "Write a lambda with an arrow: $1 -> ..."),
          rule("\\*\\*", "Java has no **. Write a power as Math.pow(x, 2), or x * x."),
          rule("'\\s{2,}'", "Text stands between double quotes: \"like this\"."),
          rule("\\w\\[[^\\[\\]?]*:[^\\[\\]]*]", "For a[i:j], write Arrays.copyOfRange(a, i, j)."),
          rule("(\\w+)\\[(\\w+),\\s*(\\w+)]", "Each index has its own brackets: $1[$2][$3]."),
          rule(
              "(?:=|\\breturn)\\s*\\[",
              "Make an array with braces, as in new double[] {1, 2}, or new double[n] for zeros."),
          rule(NUMBER + NO_LITERAL + " *" + NO_KEYWORD + "(\\p{L}[\\w.]*)", PRODUCT + "$1 * $2."),
          rule(NUMBER + " *\\(", PRODUCT + "$1 * (...)."),
          rule("[-+*/] *[\\w.\\[\\]]+\\) *\\(", PRODUCT + "(...) * (...)."),
          rule(
              "[-+*/=] *(?!new\\b)(\\p{L}\\w*(?:\\[\\w+])?) +"
                  + NO_KEYWORD
                  + "(\\p{L}\\w*(?:\\[\\w+])?)",
              PRODUCT + "$1 * $2."));

  private Habits() {}

  private static Rule rule(String pattern, String advice) {
    return new Rule(Pattern.compile(pattern), advice);
  }

  /** For a line without its comments and strings. */
  static Optional<String> advice(String line) {
    for (Rule rule : RULES) {
      Matcher found = rule.pattern().matcher(line);
      if (found.find()) {
        StringBuilder advice = new StringBuilder();
        found.appendReplacement(advice, rule.advice());
        return Optional.of(advice.substring(found.start()));
      }
    }
    return Optional.empty();
  }
}
