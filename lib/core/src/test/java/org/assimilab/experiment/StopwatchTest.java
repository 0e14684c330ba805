package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.assimilab.filter.Etkf;
import org.assimilab.model.Lorenz63;
import org.junit.jupiter.api.Test;

class StopwatchTest {
  private final Twin twin = Twin.of(Lorenz63.standard()).cycles(9).seed(1);

  @Test
  void theCostIsTheMedianOfWholeBlocksAfterTheWarmUp() {
    // Cycles 2 to 7 make blocks of 3, 50 and 5 seconds; cycle 8 is left over.
    PrimitiveIterator.OfLong seconds =
        Arrays.stream(new long[] {100, 200, 201, 203, 204, 253, 255, 258, 900}).iterator();
    Stopwatch watch = new Stopwatch(() -> 1_000_000_000 * seconds.nextLong());
    twin.assimilate(Etkf.members(5), watch);
    assertThat(watch.coreSeconds(2, 2)).isEqualTo(5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> watch.coreSeconds(8, 2))
        .withMessageContaining("9 cycles");
    assertThatIllegalArgumentException().isThrownBy(() -> watch.coreSeconds(0, 2));
  }

  @Test
  void itTimesOneRun() {
    Stopwatch watch = new Stopwatch();
    twin.assimilate(Etkf.members(5), watch);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> twin.assimilate(Etkf.members(5), watch))
        .withMessageContaining("new one");
  }
}
