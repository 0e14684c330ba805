package org.assimilab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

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
}
