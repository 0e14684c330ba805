package org.assimilab.bridge.internal.program;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.NumberText;

/** What one start of a program is told. Double braces leave a script's own braces alone. */
record Placeholders(int member, double start, double end, int steps, double timeStep) {
  private static final Pattern ANY = Pattern.compile("\\{\\{ *(\\w+) *}}");
  private static final List<String> NAMES =
      List.of("start", "end", "duration", "steps", "dt", "member");

  /** The names in a text, which {@code where} names for the refusal of an unknown one. */
  static Set<String> in(String text, Object where) {
    Set<String> names =
        ANY.matcher(text).results().map(match -> match.group(1)).collect(Collectors.toSet());
    for (String name : names) {
      Checks.require(
          NAMES.contains(name), "%s has the placeholder {{%s}}: use one of %s.", where, name, NAMES);
    }
    return names;
  }

  /** Whether a program that is told these can take many steps in one start. */
  static boolean giveLength(Set<String> names) {
    return names.contains("steps") || names.contains("duration") || names.contains("end");
  }

  /** Whether a program that is told these knows the time. */
  static boolean giveTime(Set<String> names) {
    return names.contains("start") || names.contains("end");
  }

  String fill(String text) {
    return ANY.matcher(text).replaceAll(match -> NumberText.write(value(match.group(1))));
  }

  private double value(String name) {
    return switch (name) {
      case "start" -> start;
      case "end" -> end;
      case "duration" -> steps * timeStep;
      case "steps" -> steps;
      case "dt" -> timeStep;
      default -> member;
    };
  }
}
