package org.assimilab.notebook.internal.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import jdk.jshell.EvalException;

/** An exception with the calls that led to it, less those of the kernel itself. */
final class Trace {
  private static final Pattern MACHINERY =
      Pattern.compile(
          "(org\\.dflib\\.jjava|jdk\\.jshell|jdk\\.internal\\.reflect|java\\.lang\\.(reflect|invoke)"
              + "|org\\.assimilab\\.notebook\\.internal)\\..*|java\\.lang\\.Thread"
              + "|java\\.util\\.concurrent\\.(FutureTask|ThreadPoolExecutor|Executors).*");
  private static final Pattern WRAPPER = Pattern.compile("REPL\\.\\$JShell\\$\\w+\\$?");
  private static final int MOST_FRAMES = 8;
  private static final int MOST_CAUSES = 5;
  private static final int MOST_CHARACTERS = 10_000;

  private Trace() {}

  static String className(Throwable thrown) {
    return plain(
        thrown instanceof EvalException inCell
            ? inCell.getExceptionClassName()
            : thrown.getClass().getName());
  }

  static String message(Throwable thrown) {
    String said = plain(Objects.toString(thrown.getMessage(), ""));
    if (said.length() > MOST_CHARACTERS) {
      return said.substring(0, MOST_CHARACTERS) + "…";
    }
    return said.equals("null") ? "" : said;
  }

  static String headline(Throwable thrown) {
    return className(thrown) + (message(thrown).isEmpty() ? "" : ": " + message(thrown));
  }

  /**
   * The lines below the headline.
   *
   * @param sources the source of a snippet by its id, or an empty text
   */
  static List<String> below(Throwable thrown, Function<String, String> sources) {
    List<String> lines = new ArrayList<>(frames(thrown, sources));
    Throwable cause = thrown.getCause();
    for (int i = 0; cause != null && i < MOST_CAUSES; i++) {
      lines.add("Caused by: " + headline(cause));
      frames(cause, sources).stream().filter(line -> !lines.contains(line)).forEach(lines::add);
      cause = cause.getCause();
    }
    return lines;
  }

  /** Each call once, since one that never ends repeats a thousand times. */
  private static List<String> frames(Throwable thrown, Function<String, String> sources) {
    List<String> lines = new ArrayList<>();
    int ofLibraries = 0;
    int ofCells = 0;
    for (StackTraceElement frame : Arrays.stream(thrown.getStackTrace()).distinct().toList()) {
      String file = Objects.toString(frame.getFileName(), "");
      if (file.startsWith("#") || WRAPPER.matcher(frame.getClassName()).find()) {
        if (++ofCells <= MOST_FRAMES) {
          lines.add(ofCell(frame, file.startsWith("#") ? sources.apply(file.substring(1)) : ""));
        }
      } else if (!MACHINERY.matcher(frame.getClassName()).matches()
          && ++ofLibraries <= MOST_FRAMES) {
        lines.add("  at " + frame);
      }
    }
    return lines;
  }

  private static String ofCell(StackTraceElement frame, String source) {
    String method = frame.getMethodName().replaceFirst("^do_it.*", "");
    String owner = plain(frame.getClassName());
    String place = owner.isEmpty() ? method : owner + "." + method;
    if (method.isEmpty() || method.startsWith("lambda$")) {
      place = method.isEmpty() ? "the cell" : "a lambda";
    }
    // A magic has become a call of JJava's, which the user never wrote.
    List<String> lines = source.contains("NotebookStatics.") ? List.of() : source.lines().toList();
    int number = frame.getLineNumber();
    return "  in "
        + place
        + (number < 1 || number > lines.size() ? "" : ": " + lines.get(number - 1).strip());
  }

  /** Without the names of the classes in which JShell wraps a cell's code. */
  static String plain(String text) {
    return WRAPPER.matcher(text).replaceAll("");
  }
}
