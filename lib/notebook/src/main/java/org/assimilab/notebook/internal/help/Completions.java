package org.assimilab.notebook.internal.help;

import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Takes what every object has out of the way of what Tab offers. */
final class Completions {
  private static final Set<String> NEVER = Set.of("wait", "notify", "notifyAll");
  private static final Set<String> ONCE_BEGUN = Set.of("getClass", "hashCode", "clone", "finalize");
  private static final Set<String> LAST = Set.of("equals", "toString", "class");

  private Completions() {}

  /**
   * The matches worth offering.
   *
   * @param before the cell up to where a match would go
   * @param begun whether the user has typed the start of the name
   */
  static List<String> useful(List<String> matches, String before, boolean begun) {
    if (!before.stripTrailing().endsWith(".") && !before.endsWith("::")) {
      return matches; // a name on its own is the notebook's, whatever it is
    }
    return matches.stream()
        .filter(match -> !(NEVER.contains(name(match)) && isMethod(match, before)))
        .filter(match -> begun || !ONCE_BEGUN.contains(name(match)))
        .sorted(Comparator.comparing(match -> LAST.contains(name(match))))
        .toList();
  }

  private static boolean isMethod(String match, String before) {
    return match.contains("(") || before.endsWith("::");
  }

  private static String name(String match) {
    return match.replaceFirst("\\(.*", "");
  }
}
