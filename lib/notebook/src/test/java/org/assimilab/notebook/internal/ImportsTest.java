package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.assimilab.notebook.chart.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportsTest {
  private final List<String> imports =
      Stream.concat(
              Imports.KERNEL_PACKAGES.stream().map(name -> name + ".*"), Imports.all().stream())
          .toList();

  @Test
  void publicPackagesAreFoundAndHiddenOnesAreNot() {
    assertThat(imports)
        .contains(
            "org.assimilab.model.*",
            "org.assimilab.notebook.chart.*",
            "org.assimilab.experiment.Row")
        .noneMatch(name -> name.contains("internal") || name.contains("papers"));
  }

  @Test
  void noSimpleNameIsAmbiguousAndTheLibraryWins() throws Exception {
    Map<String, Set<String>> meanings = new TreeMap<>();
    for (String name : imports) {
      if (name.endsWith(".*") && !name.startsWith("static ")) {
        for (Class<?> type : publicClasses(name.substring(0, name.length() - 2))) {
          meanings
              .computeIfAbsent(type.getSimpleName(), simple -> new TreeSet<>())
              .add(type.getName());
        }
      }
    }
    assertThat(meanings).containsKeys("String", "Table", "XYChart", "Ensemble", "KSTest");
    for (String name : imports) {
      if (!name.endsWith(".*")) {
        Set<String> hidden =
            meanings.remove(
                Class.forName(name, false, getClass().getClassLoader()).getSimpleName());
        if (hidden != null) {
          assertThat(hidden)
              .filteredOn(other -> other.startsWith("org.assimilab"))
              .isSubsetOf(name);
        }
      }
    }
    assertThat(meanings.values()).filteredOn(classes -> classes.size() > 1).isEmpty();
  }

  private List<Class<?>> publicClasses(String packageName)
      throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    try (StandardJavaFileManager files =
        ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, null)) {
      JavaFileManager.Location place =
          packageName.startsWith("java.")
              ? files.getLocationForModule(
                  StandardLocation.SYSTEM_MODULES,
                  packageName.endsWith("prefs") ? "java.prefs" : "java.base")
              : StandardLocation.CLASS_PATH;
      for (JavaFileObject file :
          files.list(place, packageName, Set.of(JavaFileObject.Kind.CLASS), false)) {
        String name = files.inferBinaryName(place, file);
        if (!name.contains("$") && !name.endsWith("-info")) {
          classes.add(Class.forName(name, false, getClass().getClassLoader()));
        }
      }
    }
    return classes.stream().filter(type -> Modifier.isPublic(type.getModifiers())).toList();
  }

  @Test
  void theManualsExamplesRunWithTheseImportsAlone(@TempDir Path folder) throws Exception {
    String cells =
        Pattern.compile("(?s)```java\\R(.*?)\\R```")
            .matcher(Files.readString(Path.of("../../docs/charts.md")))
            .results()
            .map(block -> block.group(1))
            .map(
                cell ->
                    cell.endsWith(";") || cell.endsWith("}")
                        ? cell
                        : cell.replaceFirst("(?sm)\\A(.*)^(\\w.*)\\z", "$1shown.add($2);"))
            .collect(Collectors.joining("\n"));
    String source =
        imports.stream().map(name -> "import " + name + ";").collect(Collectors.joining())
            + "public class Manual { public static void run(List<Figure> shown) {"
            + cells
            + "}}";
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
    List<Figure> shown = new ArrayList<>();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Manual").getMethod("run", List.class).invoke(null, shown);
    }
    assertThat(shown)
        .hasSizeGreaterThan(10)
        .allSatisfy(
            figure -> assertThat(figure.svg()).contains("<text").doesNotContain("Nothing to draw"));
  }
}
