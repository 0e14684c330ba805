package org.assimilab.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.assimilab.Reference;
import org.junit.jupiter.api.Test;

class MultiscaleLorenz96ReferenceTest {
  private static final MultiscaleLorenz96 FULL = MultiscaleLorenz96.standard().timeStep(0.01);

  @Test
  void matchesAtFullSize() {
    assertMatches(FULL, "model_paper", 20);
  }

  @Test
  void matchesOnASmallRing() {
    assertMatches(FULL.coarsePoints(9).refinement(8), "model_small", 50);
  }

  @Test
  void largeScalesKeepWave20AndDropWave21() {
    double[] kept = IntStream.range(0, 2624).mapToDouble(i -> 1 + wave(20, i)).toArray();
    double[] both = IntStream.range(0, 2624).mapToDouble(i -> kept[i] + wave(21, i)).toArray();
    assertThat(FULL.largeScales(both)).containsExactly(kept, within(1e-12));
  }

  @Test
  void refusesAnEvenNumberOfCoarsePoints() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FULL.coarsePoints(40))
        .withMessageContaining("is 40: give an odd number");
  }

  private static double wave(int number, int node) {
    return Math.sin(2 * Math.PI * number * node / 2624 + 0.3);
  }

  private static void assertMatches(MultiscaleLorenz96 model, String name, int steps) {
    Reference fine = Reference.read("multiscale-l96/" + name + ".csv");
    Reference coarse = Reference.read("multiscale-l96/" + name + "_large.csv");
    double[] x = fine.column("x");
    assertThat(model.coarse(x)).containsExactly(coarse.column("Tx"), within(1e-10));
    assertThat(model.tendency(x)).containsExactly(fine.column("tendency"), within(1e-10));
    assertThat(model.advance(x, steps)).containsExactly(fine.column("x_after"), within(1e-10));
  }
}
