package org.assimilab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Arrays;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.CorrectedModel;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Model;
import org.junit.jupiter.api.Test;

/**
 * A method may ask what a model can do, through {@link Model} or an interface that anybody can
 * implement. It may not name a class of model, since a user's own would then be treated otherwise.
 */
class MethodsKnowNoModelTest {
  private static final String[] METHODS = {
    "org.assimilab.filter",
    "org.assimilab.nongaussian",
    "org.assimilab.variational",
    "org.assimilab.kalman"
  };

  private static final ArchRule RULE =
      noClasses()
          .should()
          .dependOnClassesThat(
              DescribedPredicate.describe(
                  "are particular models", MethodsKnowNoModelTest::isParticular));

  /** A corrected model is what 4D-Var makes of any model and the correction that it has fitted. */
  private static boolean isParticular(JavaClass type) {
    return type.isAssignableTo(Model.class)
        && !type.isInterface()
        && !type.isEquivalentTo(CorrectedModel.class)
        && Arrays.stream(METHODS).noneMatch(type.getPackageName()::startsWith);
  }

  @Test
  void noFilterOrVariationalMethodNamesAClassOfModel() {
    RULE.check(
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(METHODS));
  }

  @Test
  void aMereInstanceofIsCaught() {
    assertTrue(breaksTheRule(KnowsAClass.class));
    assertFalse(breaksTheRule(AsksForAnAbility.class));
  }

  private static boolean breaksTheRule(Class<?> type) {
    return RULE.evaluate(new ClassFileImporter().importClasses(type)).hasViolation();
  }

  private interface KnowsAClass {
    default boolean branches(Model model) {
      return model instanceof AugmentedModel;
    }
  }

  private interface AsksForAnAbility {
    default boolean branches(Model model) {
      return model instanceof DrivenModel;
    }
  }
}
