package org.assimilab.notebook.internal.advice;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.spi.SPIResolutionException;
import org.assimilab.notebook.internal.Message;
import org.assimilab.notebook.internal.engine.Snippets;

/**
 * Says which name a cell's method has misspelt. JShell accepts such a method, since a later cell
 * may define the name, and complains only when it is called.
 */
public final class UnknownNames {
  private static volatile JShell shell;

  private UnknownNames() {}

  /** From now on, a cell that fails in this way is told the names, above its trace. */
  public static void watch(JShell watched) {
    shell = watched;
    shell.onSnippetEvent(
        event -> {
          if (event.exception() instanceof UnresolvedReferenceException unresolved) {
            new Message(explain(unresolved.getSnippet()), Map.of()).show();
          }
        });
  }

  /** The names and a remedy, if a cell's method threw this because it uses unknown names. */
  public static Optional<String> behind(Throwable thrown) {
    if (shell == null || !(thrown instanceof SPIResolutionException unresolved)) {
      return Optional.empty();
    }
    // The exception's id is no snippet's: all versions of the method share it.
    return declarations()
        .filter(declaration -> Snippets.key(declaration) == unresolved.id())
        .findFirst()
        .map(UnknownNames::explain);
  }

  private static Stream<DeclarationSnippet> declarations() {
    return shell == null
        ? Stream.empty()
        : shell
            .snippets()
            .filter(
                snippet ->
                    shell.status(snippet).isActive() && snippet instanceof DeclarationSnippet)
            .map(DeclarationSnippet.class::cast);
  }

  private static String explain(DeclarationSnippet declaration) {
    List<String> unknown = shell.unresolvedDependencies(declaration).sorted().toList();
    if (unknown.isEmpty()) {
      return "%s does not fit what it uses, which has changed. Run its cell again to see how."
          .formatted(declaration.name());
    }
    return "In %s, Java does not know the %s. %s"
        .formatted(
            declaration.name(),
            String.join(" or the ", unknown),
            unknown.stream()
                .map(dependency -> ofSpelling(dependency, declaration.source()))
                .distinct()
                .collect(Collectors.joining(" ")));
  }

  /** For a name as the compiler words it, "variable x" or "method f(double)", in this source. */
  static String remedy(String dependency, String source) {
    return declarations()
        .filter(declared -> shell.status(declared) == Snippet.Status.RECOVERABLE_NOT_DEFINED)
        .filter(declared -> declared.name().equals(name(dependency)))
        .findFirst()
        .map(UnknownNames::explain)
        .orElseGet(() -> ofSpelling(dependency, source));
  }

  private static String name(String dependency) {
    return dependency.replaceAll("^\\w+ |\\(.*", "");
  }

  private static String ofSpelling(String dependency, String source) {
    String name = name(dependency);
    if (dependency.startsWith("method ")) {
      if (Arrays.stream(Math.class.getMethods()).anyMatch(m -> m.getName().equals(name))) {
        return "For a number, write Math." + name + "(...).";
      }
      if (isNumber(name, source)) {
        return "Java needs a * in every product: write " + name + " * (...).";
      }
    }
    return switch (name) {
      case "len" -> "The length of an array a is a.length.";
      case "np", "numpy", "math" -> "Java's functions of numbers are in Math, as in Math.sqrt(x).";
      case "ln" -> "The natural logarithm is Math.log(x).";
      case "pi", "PI" -> "Write Math.PI.";
      case "print", "println" -> "Write System.out.println(...).";
      case "True", "False" -> "Write " + name.toLowerCase(Locale.ROOT) + ", in small letters.";
      case "None" -> "Write null.";
      default ->
          asProduct(name, source)
                  .map(product -> "Java needs a * in every product: write " + product + ". ")
                  .orElse("")
              + "Check the spelling. A new variable needs its type, as in double x = 0; and a name"
              + " from another cell needs that cell to have run.";
    };
  }

  private static Optional<String> asProduct(String name, String source) {
    return IntStream.range(1, name.length())
        .filter(i -> isNumber(name.substring(0, i), source) && isNumber(name.substring(i), source))
        .mapToObj(i -> name.substring(0, i) + " * " + name.substring(i))
        .findFirst();
  }

  /** Whether the source seems to declare a number of this name. */
  private static boolean isNumber(String name, String source) {
    String declared = "(?:\\b(?:double|int|var)\\s+%1$s\\s*[=,;:)]|,\\s*%1$s\\s*=[^=])";
    return Pattern.compile(declared.formatted(Pattern.quote(name)))
        .matcher(Source.bare(source))
        .find();
  }
}
