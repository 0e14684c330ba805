package org.assimilab.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class DerivativeTest {
  private static final double TINY = 1e-20;

  private static double[] added(BiConsumer<double[], double[]> adjoint) {
    return Derivative.addedBy(adjoint, new double[] {0.5, -2}).apply(new double[] {TINY});
  }

  @Test
  void anAdjointThatAddsKeepsItsDigitsInTinyUnits() {
    assertThat(added((s, sum) -> sum[0] += s[0]))
        .containsExactly(new double[] {TINY, 0}, within(1e-15 * TINY));
  }

  @Test
  void anAdjointThatOverwritesIsSeen() {
    assertThat(added((s, sum) -> sum[0] = s[0])[0]).isCloseTo(TINY / 2, within(1e-15 * TINY));
  }

  @Test
  void anAdjointThatWipesWhatItDoesNotReachIsSeen() {
    double[] result =
        added(
            (s, sum) -> {
              sum[0] += s[0];
              sum[1] = 0;
            });
    assertThat(result[1]).isCloseTo(2 * TINY, within(1e-15 * TINY));
  }
}
