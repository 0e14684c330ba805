package org.assimilab.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApplicationTest {
  @ParameterizedTest
  @CsvSource({"4.0.0, 23", "4.0.1, 25", "4.1.0-preview2, 25"})
  void javaThatIsTooNewIsNamedAndTheMasterIsNotBlamed(String spark, int java) {
    assertThat(Application.diagnose(spark, java))
        .contains("Spark " + spark + " does not support Java " + java, "Spark 4.2 or later")
        .doesNotContain("master", "secret");
  }

  @ParameterizedTest
  @CsvSource({"4.0.1, 21", "4.2.0, 25", "4.10.0, 25"})
  void otherwiseTheMasterIsSuspected(String spark, int java) {
    assertThat(Application.diagnose(spark, java)).contains("master").doesNotContain("Java");
  }
}
