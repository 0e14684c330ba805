package org.assimilab.notebook.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.spi.SPIResolutionException;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/**
 * Says which name a cell's method has misspelt. JShell accepts such a method, since a later cell
 * may define the name, and when it is called JJava shows a long trace that does not give the name.
 */
public final class UnknownNames {
  private static volatile JShell shell;

  private UnknownNames() {}

  /** From now on, a cell that fails in this way is told the names, above its trace. */
  static void watch(BaseKernel kernel) {
    try {
      shell = (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
    } catch (ReflectiveOperationException e) {
      System.err.println("With this version of JJava, misspelt names are not explained: " + e);
      return;
    }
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
    return shell
        .snippets()
        .filter(snippet -> snippet.id().equals(String.valueOf(unresolved.id())))
        .map(snippet -> explain((DeclarationSnippet) snippet))
        .findFirst();
  }

  private static String explain(DeclarationSnippet declaration) {
    List<String> unknown = shell.unresolvedDependencies(declaration).sorted().toList();
    return "In %s, Java does not know the %s. %s"
        .formatted(
            declaration.name(),
            String.join(" or the ", unknown),
            unknown.stream().map(UnknownNames::remedy).distinct().collect(Collectors.joining(" ")));
  }

  /** For a dependency as JShell words it: "variable x" or "method f(double)". */
  private static String remedy(String dependency) {
    String name = dependency.replaceAll("^\\w+ |\\(.*", "");
    if (dependency.startsWith("method ")
        && Arrays.stream(Math.class.getMethods()).anyMatch(m -> m.getName().equals(name))) {
      return "For a number, write Math." + name + "(...).";
    }
    return switch (name) {
      case "len" -> "The length of an array a is a.length.";
      case "np", "math" -> "Java's functions of numbers are in Math, as in Math.sqrt(x).";
      default ->
          "Check the spelling. A new variable needs its type, as in double x = 0; and a name from"
              + " another cell needs that cell to have run.";
    };
  }
}
