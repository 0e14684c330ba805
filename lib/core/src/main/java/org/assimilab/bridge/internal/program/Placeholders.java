package org.assimilab.bridge.internal.program;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assimilab.io.internal.NumberText;

/** What one start of a program is told. Double braces leave a script's own braces alone. */
record Placeholders(int member, double start, double end, int steps, Program program) {
  private static final Pattern ANY = Pattern.compile("\\{\\{ *(\\w+) *}}");
  static final List<String> NAMES = List.of("start", "end", "duration", "steps", "dt", "member");

  /** The names in a text. */
  static List<String> in(String text) {
    return ANY.matcher(text).results().map(match -> match.group(1)).toList();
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
    return ANY.matcher(text).replaceAll(match -> Matcher.quoteReplacement(text(match.group(1))));
  }

  /** The same for a file's bytes, one a character, among which a value stands as UTF-8. */
  String fillBytes(String bytes) {
    return ANY.matcher(bytes)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    new String(
                        text(match.group(1)).getBytes(StandardCharsets.UTF_8),
                        StandardCharsets.ISO_8859_1)));
  }

  private String text(String name) {
    return NAMES.contains(name)
        ? NumberText.write(value(name))
        : program.values.getOrDefault(name, "");
  }

  private double value(String name) {
    return switch (name) {
      case "start" -> start;
      case "end" -> end;
      case "duration" -> steps * program.timeStep;
      case "steps" -> steps;
      case "dt" -> program.timeStep;
      default -> member;
    };
  }
}
