package org.assimilab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShouldConjunction;
import java.util.List;
import org.assimilab.model.OdeModel;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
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

  @Test
  void filtersKnowNoParticularModel() {
    noClasses()
        .that()
        .resideInAPackage("org.assimilab.filter..")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(OdeModel.class)
        .check(LIBRARY);
  }
}
