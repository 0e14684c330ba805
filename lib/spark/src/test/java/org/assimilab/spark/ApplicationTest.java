package org.assimilab.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApplicationTest {
  /** The messages are those of Java 23, and of Java 24 and later. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "getSubject is supported only if a security manager is allowed",
        "getSubject is not supported"
      })
  void javaThatIsTooNewIsNamedAndTheMasterIsNotBlamed(String message) {
    var failure = new IllegalStateException(new UnsupportedOperationException(message));
    assertThat(Application.diagnose(failure))
        .contains("does not run on Java " + Runtime.version().feature(), "Spark 4.2")
        .doesNotContain("master", "secret");
  }

  @Test
  void otherFailuresPointAtTheMaster() {
    assertThat(Application.diagnose(new UnsupportedOperationException())).contains("master");
  }
}
