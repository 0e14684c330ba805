package org.assimilab.notebook.internal.advice;

import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads Java text that may not compile. */
public final class Source {
  private static final Pattern NAME = Pattern.compile("(?<![\\w.$])[\\p{L}_$][\\p{L}\\w$]*");

  private Source() {}

  /** The same text, with spaces in the place of comments and of what stands between quotes. */
  public static String bare(String source) {
    char[] bare = source.toCharArray();
    int at = 0;
    while (at < bare.length) {
      int end = at + 1;
      if (source.startsWith("//", at) || source.startsWith("/*", at)) {
        String close = source.startsWith("//", at) ? "\n" : "*/";
        int found = source.indexOf(close, at + 2);
        end = found < 0 ? bare.length : found + close.length();
        blank(bare, at, end);
      } else if (bare[at] == '"' || bare[at] == '\'') {
        String quote = source.startsWith("\"\"\"", at) ? "\"\"\"" : String.valueOf(bare[at]);
        end = endOfText(source, at + quote.length(), quote);
        blank(bare, at + quote.length(), end);
        end += quote.length();
      }
      at = end;
    }
    return new String(bare);
  }

  private static int endOfText(String source, int from, String quote) {
    int at = from;
    while (at < source.length()
        && !source.startsWith(quote, at)
        && (quote.length() > 1 || source.charAt(at) != '\n')) {
      at += source.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at, source.length());
  }

  private static void blank(char[] text, int from, int to) {
    for (int i = from; i < to; i++) {
      text[i] = text[i] == '\n' ? '\n' : ' ';
    }
  }

  /** The names that it uses, other than those after a dot. */
  public static Set<String> names(String source) {
    return NAME.matcher(bare(source)).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  static int lineStart(String source, int at) {
    return source.lastIndexOf('\n', at - 1) + 1;
  }

  static int lineEnd(String source, int at) {
    int end = source.indexOf('\n', at);
    return end < 0 ? source.length() : end;
  }

  /** The line around a position. */
  static String line(String source, int at) {
    return source.substring(lineStart(source, at), lineEnd(source, at));
  }

  static int lineNumber(String source, int at) {
    return 1 + (int) source.substring(0, at).chars().filter(c -> c == '\n').count();
  }
}
