package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.assimilab.notebook.chart.Figure;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the Java examples of each page of the manual in order, with a blank notebook's imports
 * alone. An example that opens with an import is a whole program, which CI builds apart.
 */
class ManualTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\\R(?!import )(.*?)\\R```");
  private static final Pattern METHOD =
      Pattern.compile("(?m)^\\w[\\w<>\\[\\], ]* \\w+\\([^=\\n]*\\{\\R(?s:.*?)^}$");

  static List<String> pages() throws IOException {
    List<String> pages = new ArrayList<>();
    for (Path page : entries(ROOT.resolve("docs"))) {
      if (page.toString().endsWith(".md") && EXAMPLE.matcher(Files.readString(page)).find()) {
        pages.add("docs/" + page.getFileName());
      }
    }
    pages.add("README.md");
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRun(String page, @TempDir Path folder) throws Exception {
    String text = Files.readString(ROOT.resolve(page));
    compile(cells(text), folder);
    List<Object> shown = new ArrayList<>();
    List<Path> before = entries(Path.of(""));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Manual").getMethod("run", List.class).invoke(null, shown);
    } finally {
      // A JVM cannot change its working folder, so the files that the examples save land here.
      for (Path file : entries(Path.of(""))) {
        if (!before.contains(file) && text.contains(file.toString()) && Files.isRegularFile(file)) {
          Files.delete(file);
        }
      }
    }
    assertThat(shown).as("values shown: end an example with an expression").isNotEmpty();
    for (Object value : shown) {
      if (value instanceof Figure figure) {
        assertThat(figure.svg()).contains("<text").doesNotContain("Nothing to draw");
      } else {
        assertThat(value.toString()).doesNotContain("NaN", "diverged", "fails");
      }
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** The examples as statements, each one's last value added to {@code shown}. */
  private static String cells(String page) {
    return EXAMPLE
        .matcher(page)
        .results()
        .map(block -> block.group(1).replaceFirst("(?<=[;}]) +//.*\\z", ""))
        .map(
            cell ->
                cell.endsWith(";") || cell.endsWith("}")
                    ? cell
                    : cell.replaceFirst("(?sm)\\A(.*)^(\\w.*)\\z", "$1shown.add($2\n);"))
        .collect(Collectors.joining("\n"));
  }

  private static void compile(String cells, Path folder) {
    String source =
        Imports.statements()
            + "public class Manual {"
            + METHOD
                .matcher(cells)
                .results()
                .map(method -> "static " + method.group())
                .collect(Collectors.joining())
            + "public static void run(List<Object> shown) throws Exception {"
            + METHOD.matcher(cells).replaceAll("")
            + "\n}}";
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Manual.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    List<String> options = List.of("-proc:none", "-d", folder.toString());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, options, null, List.of(file))
                .call())
        .isTrue();
  }
}
