package org.assimilab.notebook.internal.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text of a cell, which may be unfinished.
 *
 * @param masked as long as the text, with blanks in place of comments, magics and quoted characters
 */
record Code(String text, String masked) {
  private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
  private static final String MODIFIERS = "\\s*(?:(?:public|private|static|final)\\s+)*";
  private static final String TYPE =
      "(?!(?:new|return|throw|else|do|assert)\\b)[\\w.]+(?:<[^=(]*>)?(?:\\[])*\\s+";
  private static final Pattern NOT_CODE =
      Pattern.compile(
          "(?m)^%.*|//.*|/\\*(?s:.*?)(?:\\*/|\\z)|\"\"\"(?s:.*?)(?:\"\"\"|\\z)"
              + "|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?|'(?:[^'\\\\\\n]++|\\\\.)*+'?");
  private static final Pattern GOES_ON =
      Pattern.compile("\\s*(?:[;.,\\[]|(?:else|catch|finally)\\b)");
  private static final Pattern CLASS =
      Pattern.compile(MODIFIERS + "(?:record|class|interface|enum)\\s+(" + NAME + ")");
  private static final Pattern METHOD =
      Pattern.compile(MODIFIERS + "(?:<[^(]*?>\\s*)?" + TYPE + "(" + NAME + ")\\s*\\(");
  private static final Pattern VARIABLE =
      Pattern.compile("(?:\\A" + MODIFIERS + TYPE + "|,\\s*)(" + NAME + ")\\s*(?=[=;,])");
  private static final Pattern USE = Pattern.compile("(?<![.\\p{javaJavaIdentifierPart}])" + NAME);

  static Code of(String text) {
    return new Code(text, NOT_CODE.matcher(text).replaceAll(Code::blank));
  }

  private static String blank(MatchResult found) {
    String first = found.group().matches("(?s)[\"'].*") ? "\"" : " ";
    return first + " ".repeat(found.group().length() - 1);
  }

  Code part(int from, int to) {
    return new Code(text.substring(from, to), masked.substring(from, to));
  }

  /** The statements and declarations at the top level. The last may be unfinished. */
  List<Code> statements() {
    List<Code> statements = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int i = 0; i < masked.length(); i++) {
      char c = masked.charAt(i);
      depth = Math.max(0, depth + opens(c));
      if (depth == 0
          && (c == ';' || c == '}')
          && !GOES_ON.matcher(masked).region(i + 1, masked.length()).lookingAt()) {
        int endOfLine = (text + "\n").indexOf('\n', i);
        int end = masked.substring(i + 1, endOfLine).isBlank() ? endOfLine : i + 1;
        statements.add(part(start, end));
        start = end;
      }
    }
    if (!masked.substring(start).isBlank()) {
      statements.add(part(start, masked.length()));
    }
    return statements;
  }

  /** 1 for a bracket that opens, -1 for one that closes, and 0 for any other character. */
  static int opens(char c) {
    return "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
  }

  boolean isMethod() {
    return !CLASS.matcher(masked).lookingAt() && METHOD.matcher(masked).lookingAt();
  }

  /** Whether this is an expression without a semicolon, whose value a cell would show. */
  boolean isValue() {
    return !masked.strip().endsWith(";") && !masked.strip().endsWith("}");
  }

  /** The names that this statement declares at the top level. */
  Set<String> declared() {
    for (Pattern declaration : List.of(CLASS, METHOD)) {
      Matcher found = declaration.matcher(masked);
      if (found.lookingAt()) {
        return Set.of(found.group(1));
      }
    }
    StringBuilder outside = new StringBuilder();
    int depth = 0;
    for (char c : masked.toCharArray()) {
      depth += opens(c);
      outside.append(depth == 0 && opens(c) == 0 ? String.valueOf(c) : "");
    }
    return VARIABLE.matcher(outside).results().map(m -> m.group(1)).collect(Collectors.toSet());
  }

  /** The names that stand after no dot. */
  Set<String> used() {
    return USE.matcher(masked).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  boolean calls(String method) {
    return Pattern.compile("\\b" + Pattern.quote(method) + "\\(").matcher(masked).find();
  }
}
