package org.assimilab.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.assimilab.internal.Vectors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Grid;
import org.junit.jupiter.api.Test;

class BilinearTest {
  private static final Grid GRID = new Grid(2, 4, 6);

  private static double surface(int layer, double row, double column) {
    return 100 * layer + 3 * row - 2 * column + row * column;
  }

  private static double observe(Bilinear.Site site, double[] state) {
    double[] observed = new double[1];
    Bilinear.at(GRID, List.of(site)).apply(state, observed);
    return observed[0];
  }

  @Property(tries = 50, seed = "1")
  void isExactOnABilinearSurface(
      @ForAll @DoubleRange(max = 3) double row, @ForAll @DoubleRange(max = 5) double column) {
    double[] state = new double[GRID.size()];
    Arrays.setAll(state, p -> surface(p / 24, p / 6 % 4, p % 6));
    assertThat(observe(new Bilinear.Site(1, row, column), state))
        .isCloseTo(surface(1, row, column), within(1e-12));
  }

  @Test
  void wrapsRoundTheChannel() {
    double[] state = Seeds.gaussian(Seeds.stream(1, "state"), GRID.size());
    for (double column : new double[] {5.25, -0.75, 11.25}) {
      assertThat(observe(new Bilinear.Site(0, 1, column), state))
          .isCloseTo(0.75 * state[11] + 0.25 * state[6], within(1e-14));
    }
  }

  @Test
  void theAdjointIsTheTranspose() {
    var site = new Bilinear.Site(1, 2.3, 5.6);
    double[] state = Seeds.gaussian(Seeds.stream(1, "state"), GRID.size());
    double[] back = new double[GRID.size()];
    Bilinear.at(GRID, List.of(site, site)).addAdjoint(state, new double[] {1, 2}, back);
    assertThat(Vectors.dot(back, state)).isCloseTo(3 * observe(site, state), within(1e-13));
  }

  @Test
  void refusesASiteOffTheGrid() {
    assertThatThrownBy(() -> Bilinear.at(GRID, List.of(new Bilinear.Site(0, 3.5, 0))))
        .hasMessageContaining("row is 3.5");
    assertThatThrownBy(() -> Bilinear.at(GRID, List.of(new Bilinear.Site(2, 0, 0))))
        .hasMessageContaining("layer is 2");
  }
}
