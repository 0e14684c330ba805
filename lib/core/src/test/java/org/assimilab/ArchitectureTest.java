package org.assimilab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShouldConjunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final int MOST_FILES = 25;

  /** In a larger package: those that need package-private access to a public type. */
  private static final int MOST_HELPERS = 2;

  private static final List<String> LOWEST_FIRST =
      List.of(
          "internal",
          "progress",
          "math",
          "diff",
          "space",
          "nn",
          "model",
          "observe",
          "reports",
          "score",
          "filter",
          "nongaussian",
          "variational",
          "kalman",
          "reservoir",
          "analog",
          "experiment",
          "io",
          "bridge");
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.assimilab");

  private static String[] packages(int from, int to) {
    return LOWEST_FIRST.subList(from, to).stream()
        .map(name -> "org.assimilab." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(packages(0, LOWEST_FIRST.size())).check(LIBRARY);
  }

  @Test
  void noLayerUsesAHigherOne() {
    for (int split = 1; split < LOWEST_FIRST.size(); split++) {
      ClassesShouldConjunction rule =
          noClasses()
              .that()
              .resideInAnyPackage(packages(0, split))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(packages(split, LOWEST_FIRST.size()));
      rule.check(LIBRARY);
    }
  }

  /**
   * Public types cannot move, so a package of them may be larger. Its machinery lives elsewhere.
   */
  @Test
  void everyPackageOfEveryModuleIsARoomThatCanBeTakenIn() throws IOException {
    Map<Path, List<Path>> rooms =
        sources().stream().collect(Collectors.groupingBy(Path::getParent));
    assertThat(rooms).hasSizeGreaterThan(LOWEST_FIRST.size());
    for (var room : rooms.entrySet()) {
      if (room.getValue().size() > MOST_FILES) {
        List<Path> machinery = new ArrayList<>();
        for (Path file : room.getValue()) {
          if (file.toString().contains("internal")
              || !Files.readString(file).contains("\npublic ")) {
            machinery.add(file.getFileName());
          }
        }
        assertThat(machinery)
            .as(
                "%s has over %d files: move a subject to an internal package",
                room.getKey(), MOST_FILES)
            .hasSizeLessThanOrEqualTo(MOST_HELPERS);
      }
    }
  }

  private static List<Path> sources() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String module : List.of("core", "notebook", "labs", "papers", "spark", "bench")) {
      try (Stream<Path> all = Files.walk(Path.of("..", module, "src", "main", "java"))) {
        all.filter(file -> file.getFileName().toString().matches("\\w+\\.java"))
            .forEach(files::add);
      }
    }
    return files;
  }
}
