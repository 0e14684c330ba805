package org.assimilab.io.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;

/** Finds columns by name, and quotes a file's own text in messages. */
public final class Names {
  private static final int MOST_LISTED = 12;
  private static final int MOST_CHARACTERS = 60;

  private Names() {}

  /** The index of the exact name, or else of the only one that differs in letter case. */
  public static int find(List<String> names, String name) {
    int exact = names.indexOf(name);
    if (exact >= 0) {
      return exact;
    }
    int[] alike =
        IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name.strip()))
            .toArray();
    Checks.require(
        alike.length == 1, "Nothing is named %s: choose from %s.", quote(name), list(names));
    return alike[0];
  }

  /** For loops, where {@link Checks#require} would prepare its message for every row. */
  public static IllegalArgumentException refusal(String format, Object... arguments) {
    return new IllegalArgumentException(Text.format(format, arguments));
  }

  /** In quotation marks, cut short and without control characters. */
  public static String quote(String text) {
    String shown =
        text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "…" : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }

  /** The first few, quoted. */
  public static String list(List<String> names) {
    String first =
        names.stream().limit(MOST_LISTED).map(Names::quote).collect(Collectors.joining(", "));
    int more = names.size() - MOST_LISTED;
    return more > 0 ? first + " and " + more + " more" : first;
  }
}
