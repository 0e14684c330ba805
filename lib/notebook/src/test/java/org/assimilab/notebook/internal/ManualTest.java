package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a page's Java examples in order, with a blank notebook's imports alone. */
class ManualTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/charts.md",
        "docs/experiments.md",
        "docs/filters.md",
        "docs/reservoirs.md",
        "docs/variational.md"
      })
  void examplesRun(String page, @TempDir Path folder) throws Exception {
    compile(cells(Files.readString(Path.of("../..", page))), folder);
    List<Object> shown = new ArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Manual").getMethod("run", List.class).invoke(null, shown);
    }
    assertThat(shown).isNotEmpty();
    for (Object value : shown) {
      if (value instanceof Figure figure) {
        assertThat(figure.svg()).contains("<text").doesNotContain("Nothing to draw");
      } else {
        assertThat(value.toString()).doesNotContain("NaN", "diverged", "fails");
      }
    }
  }

  /** The examples as statements, each one's last value added to {@code shown}. */
  private static String cells(String page) {
    return Pattern.compile("(?s)```java\\R(.*?)\\R```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .map(
            cell ->
                cell.endsWith(";") || cell.endsWith("}")
                    ? cell
                    : cell.replaceFirst("(?sm)\\A(.*)^(\\w.*)\\z", "$1shown.add($2\n);"))
        .collect(Collectors.joining("\n"));
  }

  private static void compile(String cells, Path folder) {
    String source =
        Stream.concat(
                    Imports.KERNEL_PACKAGES.stream().map(name -> name + ".*"),
                    Imports.all().stream())
                .map(name -> "import " + name + ";")
                .collect(Collectors.joining())
            + "public class Manual { public static void run(List<Object> shown) throws Exception {"
            + cells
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
